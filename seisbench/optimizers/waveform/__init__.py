"""Workflows of waveform inversion."""
