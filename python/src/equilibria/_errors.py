"""The errors that the package raises."""


class Error(Exception):
    """The base of all errors of this package."""


class InputError(Error, ValueError):
    """The model, a file or an option is wrong. The message names the cause."""


class JavaError(Error, RuntimeError):
    """Java is missing or too old, or its process has failed. The next call starts another."""
