"""Different runs never share an identity, and the same run has one in every process."""

import importlib
import os
import subprocess
import sys
from pathlib import Path

import pytest

from seisbench import InputError, Run, execute
from seisbench.execution.identity import identity
from seisbench.problems.functions import Sinc

HEAD = """
import dataclasses, enum, functools, logging, os, threading, typing
import numpy as np, pandas as pd, scipy.sparse, scipy.stats
class Holder:
    def __init__(self, held=None): self._held = held
    def minimize(self, objective, rng): objective(objective.start)
    def get(self): return self._held
def closure(x): return lambda: x
"""
HELD = [
    "@",
    "closure(@)",
    "lambda: @",
    "lambda x=@: x",
    "functools.partial(max, @)",
    "Holder(@).get",
    "np.arange(5000) == 2000 + @",
    "np.arange(@).dot",
    "np.ma.array([1, 2], mask=[0, @ - 1])",
    "{'a', 'b', 'c', 'd@'}",
    "scipy.sparse.eye_array(3, format='csr') * @",
    "pd.DataFrame({'a': [1, @], 'b': ['x', 'y']})",
    "pd.Series([1], index=['a@'])",
    "np.random.default_rng(@)",
    "scipy.stats.norm(0, @)",
    "functools.cache(closure(@))",
    "np.vectorize(closure(@))",
    "enum.Enum('Kind', {'a': @}).a",
    "dataclasses.make_dataclass('Made', [], namespace={'x': @})()",
    "[threading.Lock(), logging.getLogger('a'), np.sin, np.mean, @]",
]
CASES = [f"part = Holder({held})" for held in HELD] + [
    "class A(Holder):\n __slots__ = ('x',)\npart = A(); part.x = @",
    "class A(Holder):\n step = @\npart = A()",
    "class A(Holder):\n step = property(lambda self: @)\nclass B(A): pass\npart = B()",
    "STEP = @\ndef f(): return [STEP for _ in 'a']\nclass A(Holder):\n def g(self): return f()\npart = A()",
    "@dataclasses.dataclass\nclass A(Holder):\n x: typing.Literal[1, 2] | None = @\npart = A()",
    "part = Holder(); part.me = [part, @]",
]


def at_a_prompt(text, value):
    exec(
        HEAD + text.replace("@data", "\0").replace("@", str(value)).replace("\0", "@data"),
        names := {"__name__": "cell"},
    )
    return Run(Sinc(), names["part"], budget=5)


@pytest.mark.parametrize("text", CASES)
def test_a_change_anywhere_is_another_run(text):
    first, same, other = (at_a_prompt(text, value).identify() for value in (1, 1, 2))
    assert first.name == same.name != other.name
    assert not first.doubts


def test_the_identity_is_the_same_in_another_process():
    script = (
        f"import runpy; t = runpy.run_path({__file__!r})\nfor c in t['CASES']: print(t['at_a_prompt'](c, 1).identity)"
    )
    printed = subprocess.check_output(
        [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": "7"}, text=True
    )
    assert printed.split() == [at_a_prompt(text, 1).identity for text in CASES]


@pytest.fixture
def load(monkeypatch, tmp_path):
    """Imports the plug-in as a new process would."""
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)

    def forget():
        for name in ("plug", "plug_near", "plug_far"):
            sys.modules.pop(name, None)
        importlib.invalidate_caches()

    yield lambda: forget() or Run(Sinc(), importlib.import_module("plug").Mine(), budget=5)
    forget()


@pytest.mark.parametrize("body", ["import plug_near; plug_near.step()", "from plug_near import step; step()"])
def test_an_imported_module_counts_as_it_is_loaded_and_as_it_is_on_disk(load, body):
    Path("plug.py").write_text(f"class Mine:\n def minimize(self, objective, rng):\n  {body}")
    Path("plug_near.py").write_text("import jinja2, plug_far\ndef step(): return plug_far.STEP")
    Path("plug_far.py").write_text("STEP = 1")
    before = load().identity
    assert (run := load()).identity == before and "jinja2" in run.identify().libraries
    Path("plug_far.py").write_text("STEP = 2")
    assert len({before, run.identity, load().identity}) == 3


def test_a_memo_and_a_log_do_not_make_another_run(load):
    Path("plug.py").write_text(
        "MEMO = {}\nclass Mine:\n def minimize(self, objective, rng):\n  MEMO[1] = 2\n  open('log', 'a').write('x')"
    )
    run = load()
    assert execute(run, "run", quiet=True).summary["identity"] == run.identity


@pytest.mark.parametrize("held", ["{'a': [closure('in/put.txt')]}", "lambda: np.loadtxt('in/put.txt')", "'in'"])
def test_an_input_file_counts_at_any_depth(held):
    Path("in").mkdir()
    run, found = at_a_prompt(f"part = Holder({held})", 0), set()
    for content in "121":
        Path("in/put.txt").write_text(content)
        found.add(run.identity)
    assert len(found) == 2


def test_reuse_is_announced_and_a_changed_part_or_library_is_refused(capsys, monkeypatch):
    run = at_a_prompt("part = Holder(@)", 1)
    assert {"numpy", "cma", "pymoo", "moocore", "lasio"} <= execute(run, "run").summary["code"].keys()
    assert "reused" not in capsys.readouterr().out
    execute(run, "run")
    assert "reused; force=true computes it again" in capsys.readouterr().out
    run.optimizer._held = 2
    with pytest.raises(InputError, match=r"optimizer\.held is 1 there and 2 here"):
        execute(run, "run")
    run.optimizer._held = 1
    libraries = identity.bundled_libraries() | {"cma": "99"}
    monkeypatch.setattr(identity, "bundled_libraries", lambda: libraries)
    with pytest.raises(InputError, match=r"cma is .* there and 99 here"):
        execute(run, "run")


def test_state_that_trials_share_is_pointed_out():
    text = "class A:\n calls = 0\n def minimize(self, objective, rng):\n  @.calls += 1\npart = A()"
    own, shared = (execute(at_a_prompt(text, owner), owner, quiet=True).summary["notes"] for owner in ("self", "A"))
    assert own == shared[:-1] and "changed during the run" in shared[-1]


def test_what_has_no_checksum_is_computed_again():
    first, second = (execute(at_a_prompt("part = Holder(x for x in [@])", n), "run", quiet=True) for n in (1, 2))
    assert second.summary["replaces"] == [first.summary["id"]]
    assert "optimizer._held is a generator" in second.summary["notes"][-1]
