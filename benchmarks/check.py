"""Runs every asv benchmark once, and imports every ratio. asv itself would start a process for each."""

import itertools
import pkgutil
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from types import ModuleType


def modules(folder: str) -> Iterator[ModuleType]:
    for module in pkgutil.iter_modules([str(Path(__file__).with_name(folder))]):
        if module.name not in ("__main__", "kernel", "measure"):
            yield import_module(f"benchmarks.{folder}.{module.name}")


calls = 0
for module in modules("history"):
    classes = [item for item in vars(module).values() if hasattr(item, "params") and item.__module__ == module.__name__]
    assert classes, f"{module.__name__} holds no benchmark"
    for benchmark in (kind() for kind in classes):
        for parameters in itertools.product(*benchmark.params):
            benchmark.setup(*parameters)
            for name in dir(benchmark):
                if name.startswith(("time_", "peakmem_", "track_")):
                    getattr(benchmark, name)(*parameters)
                    calls += 1
for module in modules("ratios"):
    assert callable(module.rows)
print(f"All {calls} benchmarks ran.")
