"""Errors that a user can mend."""


class InputError(ValueError):
    """A file or setting cannot be used. The message names the cause and the remedy."""


class IncompatibleError(InputError):
    """Two parts of a configuration cannot work together."""


class MissingDataError(InputError):
    """A public data set is not on this machine."""


class TooLargeError(InputError):
    """A job would not fit in memory."""
