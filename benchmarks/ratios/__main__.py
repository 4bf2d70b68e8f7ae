"""Prints a Markdown table. Name modules of this folder to run only those."""

import os
import pkgutil
import sys
from importlib import import_module
from pathlib import Path

os.environ.update(dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "NUMBA_NUM_THREADS"), "1"))

from benchmarks.ratios.measure import unmeasured
from seisbench.core.errors import MissingDataError
from seisbench.execution.provenance import machine

found = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]
print("{processor}, {cores} cores, {system}, Python {python}\n".format(**machine()))
print("| Measurement | seisbench | Yardstick | Ratio | Target |\n|---|---|---|---|---|")
for name in sys.argv[1:] or sorted(set(found) - {"__main__", "measure"}):
    try:
        for row in import_module(f"benchmarks.ratios.{name}").rows():
            print(row, flush=True)
    except (ModuleNotFoundError, MissingDataError) as error:
        print(unmeasured(f"`{name}`", error), flush=True)
