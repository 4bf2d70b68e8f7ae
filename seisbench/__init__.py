"""A benchmark suite for seismic inversion methods.

The public API is the names of this package and of its subpackages `problems`, `operators`, `optimizers`, `priors`,
`misfits` and `io`. Each lists them in its `__init__.pyi`. They load on first use, so that the command line starts
quickly and can limit threads before NumPy loads.
"""

import sys

import lazy_loader

from seisbench.execution.kernel_cache import place_kernel_cache
from seisbench.moved import MovedModules

__version__ = "0.1.0"

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
sys.meta_path.insert(0, MovedModules())
place_kernel_cache()
