"""Seeded families of earth models, from which problems draw their instances."""
