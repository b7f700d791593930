"""An exception for each error code of the ABI."""

from . import _abi


class Error(Exception):
    """The base of covtour's exceptions."""


class ArgumentError(Error, ValueError):
    """An index or a number is out of range."""


class InstanceError(Error, ValueError):
    """The parts of an instance do not fit together."""


class OptionError(Error, ValueError):
    """An unknown option, or a value that it does not take."""


class FileError(Error, OSError):
    """A file cannot be read or written."""


class FormatError(Error, ValueError):
    """A file's content is wrong."""


class UnsupportedError(Error, ValueError):
    """A feature that the method or the format cannot honour."""


class StateError(Error, RuntimeError):
    """A call at the wrong time."""


class OutOfMemoryError(Error, MemoryError):
    """The library could not allocate memory."""


class InternalError(Error, RuntimeError):
    """A fault in covtour itself."""


class HostRuleError(Error, ValueError):
    """The host's rule gave a result that it may not give."""


BY_CODE: dict[int, type[Error]] = {
    _abi.ERROR_ARGUMENT: ArgumentError,
    _abi.ERROR_INSTANCE: InstanceError,
    _abi.ERROR_OPTION: OptionError,
    _abi.ERROR_FILE: FileError,
    _abi.ERROR_FORMAT: FormatError,
    _abi.ERROR_UNSUPPORTED: UnsupportedError,
    _abi.ERROR_STATE: StateError,
    _abi.ERROR_MEMORY: OutOfMemoryError,
    _abi.ERROR_INTERNAL: InternalError,
    _abi.ERROR_HOST_RULE: HostRuleError,
}
