"""Requests to stop, turned into an exception that unwinds the search."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

STOPPING = (signal.SIGINT, signal.SIGTERM, signal.SIGUSR1)


class Interrupted(KeyboardInterrupt):
    """A signal has asked the launch to stop."""

    def __init__(self, number: int) -> None:
        super().__init__(f"interrupted by {signal.Signals(number).name}")
        self.status = 128 + number


class Signals:
    """While entered, a stopping signal is noted. It raises `Interrupted` only inside `interruptible`."""

    def __init__(self) -> None:
        self._received: int | None = None
        self._armed = False
        self._earlier: dict[int, Any] = {}

    def __enter__(self) -> "Signals":
        if threading.current_thread() is threading.main_thread():
            self._earlier = {number: signal.signal(number, self._handle) for number in STOPPING}
        return self

    def __exit__(self, *_: object) -> None:
        for number, handler in self._earlier.items():
            signal.signal(number, signal.SIG_DFL if handler is None else handler)

    @contextmanager
    def interruptible(self) -> Iterator[None]:
        """The part of a launch in which a signal raises `Interrupted`."""
        self._armed = True
        try:
            yield
        except BaseException:
            self._armed = False
            if self._received:  # compiled code may have turned the exception into another
                raise Interrupted(self._received) from None
            raise
        finally:
            self._armed = False

    def _handle(self, number: int, _: object) -> None:
        self._received = self._received or number
        if self._armed:
            # Python discards an exception raised in a finalizer or a C callback, so ask again until it arrives.
            again = threading.Timer(1.0, self._repeat, [number])
            again.daemon = True
            again.start()
            raise Interrupted(self._received)

    def _repeat(self, number: int) -> None:
        if self._armed:
            signal.raise_signal(number)
