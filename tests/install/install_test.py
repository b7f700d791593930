"""Runs the examples outside the checkout, from each way of getting covtour. COVTOUR_BUILD is the build folder."""

import ctypes
import os
import shlex
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
BUILD = Path(os.environ["COVTOUR_BUILD"])
PRINTS = {"mobile_clinics.c": "3 clinics drive", "relief_depots.f90": "4 trucks drive"}


def run(*command, cwd=None, **environment):
    clean = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    clean["CMAKE_BUILD_PARALLEL_LEVEL"] = str(os.cpu_count())
    result = subprocess.run(command, cwd=cwd, env=clean | environment, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture(scope="module", params=["install", "deb"])
def prefix(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    if request.param == "install":
        run("cmake", "--install", BUILD, "--prefix", folder / "first")
        return (folder / "first").rename(folder / "moved")
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", folder, cwd=folder)
    (package,) = folder.glob("covtour_*.deb")
    dependencies = run("dpkg-deb", "--field", package, "Depends")
    assert all(name in dependencies for name in ("libcbc", "libtbb", "libfmt", "libzip", "libpugixml"))
    run("dpkg-deb", "--extract", package, folder / "root")
    return folder / "root/usr"


@pytest.fixture(scope="module")
def git_url(tmp_path_factory):
    """A repository of the files as they are now, committed or not."""
    folder = tmp_path_factory.mktemp("repository")
    for name in run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    run("git", "init", "-b", "main", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "test", cwd=folder)
    return folder.as_uri()


def build_consumer(folder, example, library, *more):
    source = shutil.copytree(ROOT / "tests/install/consumer", folder / "source")
    shutil.copy(ROOT / "examples" / example, source)
    language = "C" if example.endswith(".c") else "Fortran"
    settings = f"-DLANGUAGE={language}", f"-DSOURCE={example}", f"-DLIBRARY={library}", *more
    run("cmake", "-S", source, "-B", folder / "build", *settings)
    run("cmake", "--build", folder / "build")
    assert PRINTS[example] in run(folder / "build/job")
    return run("readelf", "-d", folder / "build/job")


def test_the_command_solves_an_installed_example(prefix):
    example = prefix / "share/doc/covtour/examples/town.vrp"
    assert "50 customers served" in run(prefix / "bin/covtour", "solve", example, "--time-limit", "0.2")


def test_the_licences_are_installed(prefix):
    docs = prefix / "share/doc/covtour"
    assert "The covtour authors" in (docs / "copyright").read_text()
    assert "Niels Lohmann" in (docs / "notices/nlohmann-json3-dev.txt").read_text()


@pytest.mark.parametrize(
    ("compiler", "example", "package"),
    [("cc", "mobile_clinics.c", "covtour"), ("gfortran", "relief_depots.f90", "covtour-fortran")],
)
def test_by_pkg_config(prefix, tmp_path, compiler, example, package):
    folder = next(prefix.rglob("covtour.pc")).parent
    flags = shlex.split(run("pkg-config", "--cflags", "--libs", package, PKG_CONFIG_PATH=str(folder)))
    run(compiler, shutil.copy(ROOT / "examples" / example, tmp_path), *flags, "-o", "job", cwd=tmp_path)
    assert PRINTS[example] in run(tmp_path / "job", LD_LIBRARY_PATH=str(folder.parent))


def test_static_by_pkg_config(prefix, tmp_path):
    folder = next(prefix.rglob("covtour.pc")).parent
    flags = run("pkg-config", "--cflags", "--libs", "--static", "covtour", PKG_CONFIG_PATH=str(folder))
    flags = shlex.split(flags.replace("-lcovtour", "-l:libcovtour.a"))
    run("cc", shutil.copy(ROOT / "examples/mobile_clinics.c", tmp_path), *flags, "-o", "job", cwd=tmp_path)
    assert PRINTS["mobile_clinics.c"] in run(tmp_path / "job")


@pytest.mark.parametrize(
    ("example", "library", "component"),
    [
        ("mobile_clinics.c", "covtour::covtour", ""),
        ("mobile_clinics.c", "covtour::covtour_static", "static"),
        ("relief_depots.f90", "covtour::fortran", "fortran"),
    ],
)
def test_by_cmake(prefix, tmp_path, example, library, component):
    needed = build_consumer(tmp_path, example, library, f"-DCMAKE_PREFIX_PATH={prefix}", f"-DCOMPONENT={component}")
    assert ("libcovtour.so.0" in needed) == (component != "static")


def test_by_fetch_content_and_without_workbooks(git_url, tmp_path):
    settings = f"-DGIT_URL={git_url}", "-DBUILD_TESTING=ON", "-DCOVTOUR_XLSX=OFF"
    build_consumer(tmp_path, "relief_depots.f90", "covtour::fortran", *settings)
    targets = run("cmake", "--build", tmp_path / "build", "--target", "help")
    assert "covtour_static" in targets
    assert not any(word in targets for word in ("unit_tests", "covtour_command", "install"))
    (path,) = (tmp_path / "build").rglob("libcovtour.so")
    needed = run("readelf", "-d", path)
    assert "libCbc" in needed
    assert not any(name in needed for name in ("libzip", "libpugixml"))
    library = ctypes.CDLL(str(path))
    library.covtour_last_error.restype = ctypes.c_char_p
    assert library.covtour_instance_read(bytes(ROOT / "examples/deliveries.xlsx"), ctypes.byref(ctypes.c_void_p())) != 0
    assert b"built with COVTOUR_XLSX=OFF; save it as CSV" in library.covtour_last_error()


def test_a_wheel_built_from_a_git_url(git_url, tmp_path):
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    python = tmp_path / "venv/bin/python"
    unoptimized = "--config-settings=cmake.define.CMAKE_CXX_FLAGS_RELEASE=-O0"  # in half the time
    no_command = "--config-settings=cmake.define.COVTOUR_BUILD_COMMAND=OFF"  # `./run package` checks that
    run(python, "-m", "pip", "wheel", unoptimized, no_command, f"git+{git_url}", cwd=tmp_path)
    (wheel,) = tmp_path.glob("covtour-*-py3-none-linux_*.whl")
    names = zipfile.ZipFile(wheel).namelist()
    assert {"covtour/libcovtour.so", "covtour/py.typed"} <= set(names)
    assert {"LICENSE", "NOTICE.md", "notices/libhwy-dev.txt"} <= {name.partition("/licenses/")[2] for name in names}
    run(python, "-m", "pip", "install", "--no-index", wheel)
    assert "buses drive" in run(python, shutil.copy(ROOT / "examples/school_bus.py", tmp_path), cwd=tmp_path)
