"""Adds to an unpacked wheel the notices of the libraries that auditwheel bundled, and fails if one has none.

The arguments are the library as it was built, and the wheel's folder. The notices come from Debian's packages.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

COMMON_LICENSES = Path("/usr/share/common-licenses")
HEADING = """# Bundled libraries

These files of `covtour.libs` come from Debian's packages. Their complete source is in the source package that is named
here: on Debian, `apt-get source NAME=VERSION` fetches it. `../NOTICE.md` has the projects' own addresses.

| file | source package | notice |
| --- | --- | --- |
"""


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def linked_libraries(library: Path) -> dict[str, Path]:
    """The files that the library loads, by their names."""
    paths = [Path(name).resolve() for name in re.findall(r"=> (/\S+)", output_of("ldd", library))]
    return {path.name: path for path in paths}


def owning_package(file: Path) -> str:
    # dpkg knows some files of /usr/lib as those of /lib.
    for name in (str(file), str(file).removeprefix("/usr")):
        found = subprocess.run(["dpkg-query", "--search", name], capture_output=True, text=True, check=False)
        if found.returncode == 0:
            return found.stdout.split(": ")[0]
    sys.exit(f"{file} is bundled, but has no notice: it is of no Debian package")


def copy_notice(file: Path, notices: Path) -> tuple[str, str]:
    """Returns the file's source package with its version, and the name of the copy."""
    fields = "--showformat=${Package} ${source:Package}=${source:Version}"
    package, source = output_of("dpkg-query", "--show", fields, owning_package(file)).split()
    notice = Path("/usr/share/doc", package, "copyright")
    if not notice.is_file():
        sys.exit(f"{file} is bundled, but has no notice: {notice} is missing")
    return source, shutil.copyfile(notice, notices / f"{package}.txt").name


def add_notices(library: Path, wheel: Path) -> None:
    (notices,) = wheel.glob("*.dist-info/licenses/notices")
    originals = linked_libraries(library)
    rows = []
    for bundled in sorted((wheel / "covtour.libs").iterdir()):
        original = originals.get(re.sub(r"(-[0-9a-f]{8})+(?=\.)", "", bundled.name))  # auditwheel adds a hash
        if original is None:
            sys.exit(f"{bundled.name} is bundled, but has no notice: {library} does not load it")
        source, notice = copy_notice(original, notices)
        rows.append(f"| `{bundled.name}` | `{source}` | `{notice}` |\n")
    (notices / "BUNDLED.md").write_text(HEADING + "".join(rows))
    # Debian's notices leave out the long licences, and cite them by a path or only by name.
    shutil.copytree(COMMON_LICENSES, notices / COMMON_LICENSES.name)


if __name__ == "__main__":
    add_notices(Path(sys.argv[1]), Path(sys.argv[2]))
