"""The folders that ship with the package."""

from pathlib import Path


def folder(name: str) -> Path:
    """`conf`, for instance: inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).resolve().parent
    inside = package / "_bundled" / name
    return inside if inside.is_dir() else package.parent / name
