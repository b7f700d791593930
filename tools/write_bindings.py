"""Writes the lowest layer of each binding from covtour.h. Run it after a change to the header."""

import textwrap
from pathlib import Path

from c_header import ROOT, Function, Parameter, constants, functions

NOTICE = "Made from covtour.h by tools/write_bindings.py. Do not edit."
FORTRAN_NUMBERS = {
    "covtour_error": "integer(c_int32_t)",
    "int32_t": "integer(c_int32_t)",
    "int64_t": "integer(c_int64_t)",
    "double": "real(c_double)",
}
PYTHON_TYPES = {
    "void": "None",
    "covtour_error": "INT",
    "int32_t": "INT",
    "int64_t": "LONG",
    "double": "REAL",
    "int32_t*": "INTS",
    "double*": "REALS",
    "const char*": "TEXT",
    "const char**": "TEXTS",
    "const char* const*": "TEXTS",
}
PYTHON_PREAMBLE = """
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_void_p
from typing import Any, Final

INT, LONG, REAL, TEXT, ANY = c_int32, c_int64, c_double, c_char_p, c_void_p
INTS, REALS, TEXTS = POINTER(INT), POINTER(REAL), POINTER(TEXT)
"""


def python_type(c_type: str) -> str:
    return PYTHON_TYPES.get(c_type, PYTHON_TYPES.get(c_type.removeprefix("const "), "ANY"))


def python_layer() -> str:
    lines = [f'"""{NOTICE}"""', PYTHON_PREAMBLE]
    lines += [f"{name.removeprefix('COVTOUR_')}: Final = {value}" for name, value in constants().items()]
    lines += ["", "# The result, then the arguments.", "PROTOTYPES: Final[dict[str, list[Any]]] = {"]
    for function in functions():
        types = [function.result, *(parameter.type for parameter in function.parameters)]
        lines.append(f'    "{function.name.removeprefix("covtour_")}": [{", ".join(map(python_type, types))}],')
    return "\n".join([*lines, "}", ""])


def fortran_declaration(parameter: Parameter) -> str:
    """An array, or an output that may be null, is passed as an address."""
    if parameter.type in FORTRAN_NUMBERS:
        return f"{FORTRAN_NUMBERS[parameter.type]}, value :: {parameter.name}"
    if parameter.type == "const char*":
        return f"character(kind=c_char), intent(in) :: {parameter.name}(*)"
    if parameter.type in ("covtour_callback", "covtour_host_rule", "covtour_release"):
        return f"type(c_funptr), value :: {parameter.name}"
    if parameter.type.endswith("**"):
        return f"type(c_ptr), intent(out) :: {parameter.name}"
    return f"type(c_ptr), value :: {parameter.name}"


def fortran_interface(function: Function) -> list[str]:
    kind = "subroutine" if function.result == "void" else "function"
    name = function.name.replace("covtour_", "c_")
    # Pure, so that the length of a function's result can depend on it.
    purity = "pure " if function.result == "const char*" else ""
    arguments = ", ".join(parameter.name for parameter in function.parameters)
    body = ["import", *map(fortran_declaration, function.parameters)]
    if kind == "function":
        body.append(f"{FORTRAN_NUMBERS.get(function.result, 'type(c_ptr)')} :: {name}")
    head = f"{purity}{kind} {name}({arguments}) &"
    return [head, f'    bind(c, name="{function.name}")', *(f"  {line}" for line in body), f"end {kind}"]


def fortran_layer() -> str:
    lines = [f"! {NOTICE}", "module covtour_constants", "  use, intrinsic :: iso_c_binding, only: c_int32_t"]
    lines += ["  implicit none", "  private :: c_int32_t"]
    lines += [f"  integer(c_int32_t), parameter :: {name} = {value}" for name, value in constants().items()]
    lines += [
        "end module",
        "",
        "module covtour_c",
        "  use, intrinsic :: iso_c_binding",
        "  implicit none",
        "  interface",
    ]
    lines += [textwrap.indent("\n".join(fortran_interface(function)), "    ") for function in functions()]
    return "\n".join([*lines, "  end interface", "end module", ""])


def layers() -> dict[Path, str]:
    return {
        ROOT / "bindings/python/covtour/_abi.py": python_layer(),
        ROOT / "bindings/fortran/covtour_c.f90": fortran_layer(),
    }


if __name__ == "__main__":
    for path, text in layers().items():
        path.write_text(text)
