"""Which processors give the same bits."""

import os
from functools import cache

import numpy as np


@cache
def processor_kind() -> str:
    """What the compiler, BLAS and NumPy choose their instructions by. Processes that agree on it round alike."""
    from llvmlite.binding import get_host_cpu_name
    from threadpoolctl import threadpool_info

    libraries = [library for library in threadpool_info() if library["user_api"] == "blas"]
    numpys = [library for library in libraries if "numpy" in library["filepath"]]  # others come and go with imports
    blas = sorted({library.get("architecture") or library["internal_api"] for library in numpys or libraries})
    vectors = np.show_config(mode="dicts").get("SIMD Extensions", {}).get("found") or ["baseline"]
    compiler = os.environ.get("NUMBA_CPU_NAME") or get_host_cpu_name()
    return f"{compiler} with BLAS for {'+'.join(blas) or 'any'} and NumPy for {vectors[-1]}"
