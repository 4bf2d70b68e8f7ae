"""Readers of wells, seismic data and grids. Whatever they return is in SI units."""
