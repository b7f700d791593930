import pytest

import compile_alone
from build_units import Unit, succeeds


@pytest.mark.parametrize("leaning", ["b.cpp", "b.hpp"])
def test_a_file_that_leans_on_another_fails_alone(tmp_path, leaning):
    files = {
        "a.hpp": "#include <vector>\n",
        "a.cpp": '#include "a.hpp"\n',
        "b.hpp": "",
        "b.cpp": '#include <array>\n#include "b.hpp"\n',
        "unity.cxx": f'#include "{tmp_path}/a.cpp"\n#include "{tmp_path}/b.cpp"\n',
    }
    files[leaning] += "std::vector<int> numbers;\n"
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    unit = Unit(tmp_path / "unity.cxx", "c++", [])
    assert succeeds(["c++", "-fsyntax-only", str(unit.file)])
    checked = compile_alone.files_to_check([unit])
    failing = {file.name for file in checked if not succeeds(compile_alone.command(file, unit))}
    assert failing == {leaning, "b.cpp"}
