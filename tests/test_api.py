"""The public API is declared, loads lazily, and is documented."""

import ast
import inspect
import pkgutil
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import seisbench
from seisbench import bundled

ROOT = Path(__file__).parents[1]
PARTS = ("problems", "operators", "optimizers", "priors", "io", "misfits")
PACKAGES = ("seisbench", *(f"seisbench.{name}" for name in PARTS))
FOLDERS = sorted(path.parent.name for path in ROOT.glob("seisbench/*/__init__.py"))


def exported(package):
    module = import_module(package)
    return {name: getattr(module, name) for name in module.__all__}


@pytest.mark.parametrize("package", PACKAGES)
def test_completion_shows_the_public_names_and_no_others(package):
    assert sorted(dir(import_module(package))) == sorted(exported(package))
    with pytest.raises(AttributeError, match="Ledger"):
        import_module(package).Ledger  # noqa: B018


def test_importing_the_packages_loads_no_numpy():
    code = f"import sys, {', '.join(PACKAGES)}; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_manual_imports_only_public_names():
    text = "".join(page.read_text(encoding="utf-8") for page in ROOT.glob("docs/**/*.md"))
    lines = re.findall(r"^from (seisbench\S*) import (.+)", text, re.M)
    private = [
        f"{package}.{name}"
        for package, names in lines
        for name in names.split(", ")
        if package not in PACKAGES or name not in import_module(package).__all__
    ]
    assert lines and not private


def test_every_target_in_the_configs_is_a_public_class():
    text = "".join(path.read_text(encoding="utf-8") for path in bundled.folder("conf").rglob("*.yaml"))
    targets = set(re.findall(r"_target_: (seisbench\S*)", text))
    assert targets
    for target in targets:
        assert target.rpartition(".")[0] in PACKAGES and inspect.isclass(pkgutil.resolve_name(target)), target


@pytest.mark.parametrize("package", PACKAGES)
def test_the_docstring_of_every_export_has_an_entry_for_each_parameter(package):
    missing = []
    for name, thing in exported(package).items():
        if inspect.isfunction(thing) or (inspect.isclass(thing) and not issubclass(thing, BaseException)):
            section = (inspect.getdoc(thing) or "").partition("Parameters\n----------\n")[2]
            entries = {word for line in re.findall(r"^\S.*", section, re.M) for word in re.findall(r"\w+", line)}
            named = [item.name for item in inspect.signature(thing).parameters.values() if item.kind not in (2, 4)]
            missing += [f"{name}({parameter})" for parameter in named if parameter not in entries]
    assert not missing


@pytest.mark.parametrize("folder", FOLDERS)
def test_every_class_function_and_method_with_a_public_name_has_a_docstring(folder):
    def bare(nodes):
        for node in nodes:
            if isinstance(node, ast.ClassDef | ast.FunctionDef) and not node.name.startswith("_"):
                if not ast.get_docstring(node):
                    yield node.name
                if isinstance(node, ast.ClassDef):
                    yield from (f"{node.name}.{name}" for name in bare(node.body))

    sources = sorted((Path(seisbench.__file__).parent / folder).rglob("*.py"))
    assert not [f"{path.stem}.{name}" for path in sources for name in bare(ast.parse(path.read_bytes()).body)]
