"""Solvers for problems whose physics is a linear operator."""
