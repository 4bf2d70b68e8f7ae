"""The public API is a promise: names may be added to it, but not taken away."""

import ast
import inspect
import pkgutil
import re
from pathlib import Path

import pytest

import seisbench
from seisbench import bundled

PROMISED = {
    *("Run", "execute", "Parallel", "Mlflow", "Record", "compare", "InputError"),
    *("Objective", "Answer", "search"),
    *("Instance", "Task", "Bounds", "Grid"),
    *("DataMisfit", "Function", "Objectives", "Evaluation", "LinearForward", "dot_test"),
}


def test_the_public_names_are_the_promised_ones():
    assert sorted(seisbench.__all__) == sorted(PROMISED)
    with pytest.raises(AttributeError, match="no attribute 'Ledger'"):
        seisbench.Ledger  # noqa: B018


def test_type_checkers_see_what_is_loaded():
    imports = [node for node in ast.walk(ast.parse(inspect.getsource(seisbench))) if isinstance(node, ast.ImportFrom)]
    seen = {alias.name: node.module for node in imports if node.module.startswith("seisbench") for alias in node.names}
    assert seen == {name: getattr(seisbench, name).__module__ for name in PROMISED}


def test_the_manual_imports_only_public_names_from_the_package():
    text = "".join(page.read_text(encoding="utf-8") for page in Path(__file__).parents[1].glob("docs/*.md"))
    used = {name for line in re.findall(r"^from seisbench import (.+)", text, re.M) for name in line.split(", ")}
    assert used and used <= PROMISED


def test_every_target_in_the_configs_resolves():
    text = "".join(path.read_text(encoding="utf-8") for path in bundled.folder("conf").rglob("*.yaml"))
    targets = set(re.findall(r"_target_: (seisbench\S*)", text))
    assert targets
    for target in targets:
        assert inspect.isclass(pkgutil.resolve_name(target)), target
