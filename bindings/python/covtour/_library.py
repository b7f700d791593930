"""Loads the C library and calls it."""

import ctypes
import sys
import threading
import weakref
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from . import _abi
from ._errors import BY_CODE, InternalError

CFunction = Callable[..., Any]

_FILE_NAME = {"win32": "libcovtour.dll", "darwin": "libcovtour.dylib"}.get(sys.platform, "libcovtour.so")


def _load(loader: type[ctypes.CDLL]) -> SimpleNamespace:
    try:
        library = loader(str(Path(__file__).with_name(_FILE_NAME)))
    except OSError as error:
        raise ImportError(f"covtour cannot load its C library, which needs CBC, oneTBB and fmt: {error}") from error
    functions = {}
    for name, (result, *arguments) in _abi.PROTOTYPES.items():
        functions[name] = function = library[f"covtour_{name}"]
        function.restype, function.argtypes = result, arguments
    return SimpleNamespace(**functions)


# Calls through `c` hold the GIL, which gives a call that changes a handle the handle alone. Calls through `slow`
# release it, and get only handles that no other thread can change.
c = _load(ctypes.PyDLL)
slow = _load(ctypes.CDLL)

# As `failure`, an exception on its way from the host's rule, through the C library, to `call`.
raised_by_rule = threading.local()


def call(function: CFunction, *arguments: object) -> None:
    if (code := function(*arguments)) != _abi.OK:
        if "failure" in vars(raised_by_rule):
            raise vars(raised_by_rule).pop("failure")
        message = c.last_error().decode(errors="replace") or c.error_name(code).decode()
        raise BY_CODE.get(code, InternalError)(message)


def _get(kind: type[Any], function: CFunction, *arguments: object) -> Any:
    result = kind()
    call(function, *arguments, ctypes.byref(result))
    return result.value


def get_int(function: CFunction, *arguments: object) -> int:
    return int(_get(ctypes.c_int32, function, *arguments))


def get_real(function: CFunction, *arguments: object) -> float:
    return float(_get(ctypes.c_double, function, *arguments))


def get_text(function: CFunction, *arguments: object) -> str:
    """For text that the library keeps."""
    return bytes(_get(ctypes.c_char_p, function, *arguments)).decode()


def take_text(function: CFunction, *arguments: object) -> str:
    """For text that the caller must free."""
    address = _get(ctypes.c_void_p, function, *arguments)
    try:
        return ctypes.string_at(address).decode()
    finally:
        c.text_destroy(address)


class Handle:
    """Owns what a function makes in its last argument. ctypes takes it for the pointer."""

    def __init__(self, destroy: CFunction, make: CFunction, *arguments: object) -> None:
        self._as_parameter_ = ctypes.c_void_p()
        # What is made shares the rule of its instance, which is the last handle among the arguments.
        sources = [each for each in arguments if isinstance(each, Handle)]
        self.rule: tuple[Callable[..., Any], object] | None = (
            sources[-1].rule if sources else None
        )  # and its C callback
        # Not at exit: a daemon thread may still be solving then.
        weakref.finalize(self, destroy, self._as_parameter_).atexit = False
        call(make, *arguments, ctypes.byref(self._as_parameter_))


def names(prefix: str) -> dict[int, str]:
    """The constants with a prefix, by value, named in lower case without it."""
    return {value: name.removeprefix(prefix).lower() for name, value in vars(_abi).items() if name.startswith(prefix)}


def version() -> str:
    return str(c.version().decode())


def version_info() -> tuple[int, int, int]:
    major, minor, patch = ctypes.c_int32(), ctypes.c_int32(), ctypes.c_int32()
    c.get_version(major, minor, patch)
    return major.value, minor.value, patch.value
