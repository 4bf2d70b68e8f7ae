"""Readers of wells and seismic data. Whatever they return is in SI units."""
