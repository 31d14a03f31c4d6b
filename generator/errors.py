"""Expected failures. Each message gives the cause and the remedy; each class carries its exit status."""


class IapError(Exception):
    """The job could not be done."""

    exit_status = 3


class UsageError(IapError):
    """The request itself is wrong, such as a form that does not exist."""

    exit_status = 2


class UnreadableFileError(IapError):
    """One input file cannot be used. Callers turn this into a finding and carry on."""


class ReadError(IapError):
    """A file or folder that may well be there cannot be read just now. It must never be taken for absent."""


class ProgramError(IapError):
    """A fault of this program, which no change to the input should have been able to cause."""
