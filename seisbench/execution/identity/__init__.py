"""Telling runs apart by all that decides their results: settings, code, input files and libraries."""
