"""Reflections from flat elastic layers: coefficients, convolutional gathers and the reflectivity method."""
