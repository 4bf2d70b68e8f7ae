"""The shape of every kernel's benchmark."""

from collections.abc import Callable
from typing import Any


class _Kernel:
    """A subclass gives `params`, `param_names` and `prepare`, which returns the call to measure."""

    timeout = 300

    def prepare(self, *parameters: Any) -> Callable[[], object]:
        raise NotImplementedError

    def setup(self, *parameters: Any) -> None:
        self.call = self.prepare(*parameters)
        self.call()

    def time_call(self, *parameters: Any) -> None:
        self.call()

    def peakmem_call(self, *parameters: Any) -> None:
        self.call()
