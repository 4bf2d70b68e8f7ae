"""Rayleigh and Love waves in flat layers."""
