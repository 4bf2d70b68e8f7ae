"""A short run through the command line, from the configuration to the figures."""

import contextlib
import io
import tempfile
from collections.abc import Callable

from seisbench.cli.main import main

from .kernel import _Kernel


class ShortRun(_Kernel):
    params, param_names = ([300, 3000],), ("budget",)

    def prepare(self, budget: int) -> Callable[[], object]:
        def run() -> None:
            with tempfile.TemporaryDirectory() as out, contextlib.redirect_stdout(io.StringIO()):
                assert main(["run", "problem=avo", "trials=2", f"budget={budget}", "tracking=none", f"out={out}"]) == 0

        return run
