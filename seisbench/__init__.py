"""A benchmark suite for seismic inversion methods."""

__version__ = "0.1.0"
