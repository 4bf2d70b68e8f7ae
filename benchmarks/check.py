"""Runs every asv benchmark once, and imports every ratio. asv itself would start a process for each."""

import itertools
import pkgutil
from importlib import import_module
from pathlib import Path

from asv_runner.discovery import disc_benchmarks

HERE = Path(__file__).parent

benchmarks = list(disc_benchmarks(str(HERE / "history")))
assert benchmarks, "asv finds no benchmark"
for benchmark in benchmarks:
    for index, _ in enumerate(itertools.product(*benchmark.params)):
        benchmark.set_param_idx(index)
        assert not benchmark.do_setup(), f"{benchmark.name} is skipped"
        benchmark.func(*benchmark._current_params)
        benchmark.do_teardown()
for module in pkgutil.iter_modules([str(HERE / "ratios")]):
    if module.name not in ("__main__", "measure"):
        assert callable(import_module(f"benchmarks.ratios.{module.name}").rows)
print(f"All {len(benchmarks)} benchmarks ran.")
