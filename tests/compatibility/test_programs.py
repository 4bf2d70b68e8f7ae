"""A program written against the release keeps working: its imports, calls, commands and config keys."""

import json
import os
import pkgutil
import re
import runpy
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from seisbench.configuration.assembly import assemble
from seisbench.configuration.composition import Composer
from seisbench.execution.directory import flatten

INTERFACE = Path(__file__).with_name("interface.py")
CONFIGS = """
import json
from seisbench.cli.catalogue import options
from seisbench.cli.composition import Composer
words = [[f"problem={name}"] for name in options("problem")]
words += [["problem=sinc", f"{group}={name}"] for group in ("optimizer", "prior", "representation", "parallel")
          for name in options(group)]
words += [[f"problem={problem}", f"operator={name}"] for name in options("operator")
          for problem in [p for p in options("problem") if name in options("problem")[p].operators][:1]]
composer = Composer()
print(json.dumps([[overrides, composer.resolve(overrides)] for overrides in words]))
"""


def text_of(folder, pattern):
    return "\n".join(path.read_text(encoding="utf-8") for path in sorted(folder.rglob(pattern)))


@pytest.fixture(scope="module")
def promised(release, released_python):
    """The dotted names of `__all__`, of every `_target_`, and of all that the manual imports or mentions."""
    manual, names = text_of(release / "docs", "*.md"), set()
    exported = released_python("-c", "import seisbench; print(*seisbench.__all__)", cwd=release.parent)
    names |= {f"seisbench.{name}" for name in exported.split()}
    names |= set(re.findall(r"_target_: (seisbench\S*)", text_of(release / "conf", "*.yaml")))
    names |= set(re.findall(r"`(seisbench(?:\.\w+)+)", manual))
    for module, imported in re.findall(r"^from (seisbench\S*) import (.+)", manual, re.M):
        names |= {f"{module}.{name}" for name in imported.split(", ")}
    return json.loads(released_python(INTERFACE, *sorted(names), cwd=release.parent))


def accepts(now, before):
    """Whether every call that fits the parameters `before` fits those `now`. Each is [name, kind, has a default]."""
    by_name, positional = {item[0]: item for item in now}, [item[0] for item in before if item[1] < 2]
    return (
        [item[0] for item in now[: len(positional)] if item[1] < 2] == positional
        and all(name in by_name and by_name[name][2] >= optional for name, _, optional in before)
        and all(optional or kind in (2, 4) or name in [old[0] for old in before] for name, kind, optional in now)
    )


def test_the_check_of_signatures_can_fail():
    before = [["a", 1, False], ["b", 1, True]]
    assert accepts([*before, ["c", 1, True]], before)
    for now in (before[::-1], before[:1], [*before, ["c", 3, False]], [before[0], ["b", 1, False]]):
        assert not accepts(now, before)


def test_every_promised_name_takes_the_same_arguments(promised):
    described, broken = runpy.run_path(str(INTERFACE))["described"], []
    assert len(promised) > 100
    for name, before in promised.items():
        now = described(name)
        if not accepts(now["parameters"], before["parameters"]):
            broken.append(name)
        for member, parameters in before["members"].items():
            if member not in now["members"] or not accepts(now["members"][member], parameters):
                broken.append(f"{name}.{member}")
    assert not broken


def test_every_module_still_imports(release):
    for path in (release / "seisbench").rglob("*.py"):
        if path.name != "__main__.py":
            name = ".".join(path.relative_to(release).with_suffix("").parts).removesuffix(".__init__")
            assert import_module(name).__name__.startswith("seisbench")
    assert import_module("seisbench.operators.rays").Rays is pkgutil.resolve_name("seisbench.operators.Rays")


def test_every_config_key_takes_its_released_value(released_python):
    composer = Composer()
    for chosen, config in json.loads(released_python("-c", CONFIGS)):
        group = chosen[-1].partition("=")[0]
        keys = {key: value for key, value in flatten(config).items() if key.startswith(f"{group}.") or "." not in key}
        settings = [
            f"{key}={json.dumps(value)}"
            for key, value in keys.items()
            if not key.endswith("_target_") and not isinstance(value, dict) and key.count(".") == 1
        ]
        assemble(composer.resolve([*chosen, *settings, *(f"{key}={config[key] or 0}" for key in ("budget", "seed"))]))


def test_every_config_file_and_study_is_still_there(release):
    root = Path(__file__).parents[2]
    for path in [*(release / "conf").rglob("*.yaml"), *(release / "experiments").glob("*.yaml")]:
        assert (root / path.relative_to(release)).is_file(), path


def test_the_released_manuals_plug_ins_run(release, launcher):
    launcher(2)
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    page = (release / "docs" / "extending.md").read_text(encoding="utf-8")
    for language, code in re.findall(r"^```(\w*)\n(.*?)^```", page, re.DOTALL | re.M):
        if name := re.match(r"# (\w+\.\w+)\n", code):
            Path(name[1]).write_text(code, encoding="utf-8")
        elif language == "sh":
            ended = subprocess.run(
                ["bash", "-ec", code], env=environment, capture_output=True, text=True, stdin=subprocess.DEVNULL
            )
            assert ended.returncode == 0, code + ended.stdout + ended.stderr
    assert Path("runs/steps-report/report.html").exists()
