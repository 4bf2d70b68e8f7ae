"""Readers of wells, seismic data, picks, dispersion curves and grids. Whatever they return is in SI units."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
