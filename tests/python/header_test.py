"""The bindings, the reference, the exported symbols and the stored ABI keep up with covtour.h."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import c_header
import check_abi
import covtour
import write_bindings

ROOT = c_header.ROOT
LIBRARY = Path(covtour.__file__).with_name("libcovtour.so").resolve()
FUNCTIONS = {function.name for function in c_header.functions()}
# Python and C++ raise their own exceptions.
ONLY_FOR_BINDINGS_WITH_CODES = {"covtour_set_last_error"}


def text_of(pattern, without=""):
    return "\n".join(file.read_text() for file in ROOT.glob(pattern) if file.name != without)


def output_of(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def test_the_parser_sees_all_that_the_compiler_sees():
    code = output_of("cc", "-E", "-P", c_header.HEADER)
    assert set(re.findall(r"\b(covtour_\w+)\(", code)) == FUNCTIONS
    assert set(re.findall(r"\bCOVTOUR_\w+", code)) == set(check_abi.abi_constants())
    assert covtour.version_info == tuple(
        c_header.constants()[f"COVTOUR_VERSION_{n}"] for n in ("MAJOR", "MINOR", "PATCH")
    )


def test_the_generated_layers_have_every_function_and_constant():
    for path, text in write_bindings.layers().items():
        assert path.read_text() == text, "run tools/write_bindings.py"


def test_python_uses_every_function_and_constant():
    code = text_of("bindings/python/covtour/*.py", without="_abi.py")
    used = {f"covtour_{name}" for name in re.findall(r"\b(?:c|slow)\.(\w+)", code)}
    assert FUNCTIONS - used == ONLY_FOR_BINDINGS_WITH_CODES
    groups = tuple(f"COVTOUR_{prefix}" for prefix in re.findall(r'names\("(\w+)"\)', code))
    named = {f"COVTOUR_{name}" for name in re.findall(r"_abi\.(\w+)", code)}
    assert [name for name in check_abi.abi_constants() if name not in named and not name.startswith(groups)] == [
        "COVTOUR_HOST_THREAD_SAFE"  # Python runs one rule at a time
    ]


def test_fortran_offers_every_function(tmp_path):
    if not (modules := LIBRARY.parent / "bindings/fortran/modules").exists():
        pytest.skip("the build has no Fortran module")
    names = sorted({*FUNCTIONS, *c_header.constants()} - {"covtour_text_destroy"})  # strings free themselves
    (source := tmp_path / "all.f90").write_text("".join(f"use covtour, only: {name}\n" for name in names) + "end\n")
    result = subprocess.run(["gfortran", "-fsyntax-only", f"-I{modules}", source], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def test_the_cpp_wrapper_uses_every_function():
    assert FUNCTIONS - set(re.findall(r"\w+", text_of("include/covtour/*.hpp"))) == ONLY_FOR_BINDINGS_WITH_CODES


def test_the_reference_has_every_function_and_constant():
    assert {*FUNCTIONS, *c_header.constants()} - set(re.findall(r"\w+", text_of("docs/reference.md"))) == set()


def test_exactly_the_headers_functions_are_exported_each_with_a_version():
    symbols = [line.split()[1:] for line in output_of("nm", "-D", "--defined-only", LIBRARY).splitlines()]
    exported = {name for kind, name in symbols if kind != "A"}
    assert {re.sub(r"@@COVTOUR_[0-9.]+$", "", name) for name in exported} == FUNCTIONS
    assert not exported & FUNCTIONS
    assert "soname: [libcovtour.so.0]" in output_of("readelf", "-d", LIBRARY)


@pytest.fixture(scope="module")
def description():
    return check_abi.describe(LIBRARY)


def test_the_build_keeps_the_stored_abi_and_the_store_is_whole(description):
    assert check_abi.breaks(description, check_abi.STORED) == []
    stored = set(re.findall(r"<function-decl name='(covtour_\w+)'", text_of("capi/abi/functions.abi")))
    assert stored == FUNCTIONS, "run tools/check_abi.py --update"
    assert json.loads(text_of("capi/abi/constants.json")) == check_abi.abi_constants()


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("functions.abi", "covtour_solver_clear_cancel", "covtour_solver_forget", "covtour_solver_forget"),
        ("functions.abi", "name='double' size-in-bits='64'", "name='float' size-in-bits='32'", "solver_set_real"),
        ("constants.json", '"COVTOUR_STOP_CALLBACK": 8', '"COVTOUR_STOP_CALLBACK": 9', "was 9 and is 8"),
        ("constants.json", "COVTOUR_NONE", "COVTOUR_NOTHING", "COVTOUR_NOTHING was -1 and is gone"),
    ],
)
def test_a_removed_or_changed_function_or_constant_is_a_break(description, tmp_path, file, old, new, words):
    stored = shutil.copytree(check_abi.STORED, tmp_path / "abi")
    (stored / file).write_text((stored / file).read_text().replace(old, new))
    assert words in "\n".join(check_abi.breaks(description, stored))
