"""Errors that a user can mend, and the two ways in which a search is ended."""


class InputError(ValueError):
    """A file or setting cannot be used. The message names the cause and the remedy."""

    on_every_rank = False  # true once it has been handed to all ranks, so that one of them can speak for the rest


class IncompatibleError(InputError):
    """Two parts of a configuration cannot work together."""


class MissingDataError(InputError):
    """A public data set is not on this machine."""


class TooLargeError(InputError):
    """A job would not fit in memory."""


class DivergedError(ArithmeticError):
    """The search has left the finite numbers. Its trial is recorded as diverged, and the run goes on."""


class BudgetSpent(BaseException):
    """Ends a search. It is no `Exception`, so that a library's `except Exception` cannot swallow it."""
