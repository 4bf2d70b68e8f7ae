"""What the exact derivatives of the suite's problems cost in time, against what they are charged."""

import time
from collections.abc import Callable
from pathlib import Path

from benchmarks.suite.computing import TUNING_SEED, problem_run
from seisbench import Objective


def measure(name: str, runs: Path) -> None:
    """Print the time of a gradient and of a Jacobian in forward solves. The prior is free, so it is left out."""
    run = problem_run(name, TUNING_SEED, 1)
    prepared, basis = run.prepare(0), run.basis(0)
    with Objective(prepared.instance.task, 10**12).stage(basis=basis) as objective:
        model, calls = objective.start, {"solve": (objective, 1)}
        calls["gradient"] = objective.gradient, objective.gradient_work
        if "residuals" in objective.offers and objective.jacobian_work < 1000:
            calls["Jacobian"] = objective.sensitivities, objective.jacobian_work
        # The least of many short turns, so that other work on the machine does not count.
        turns = [{kind: _seconds(call, model) for kind, (call, _) in calls.items()} for _ in range(7)]
        least = {kind: min(turn[kind] for turn in turns) for kind in calls}
        found = [f"{kind} {least[kind] / least['solve']:.1f} (charged {work})" for kind, (_, work) in calls.items()]
        print(f"{name}: a solve takes {1e3 * least['solve']:.3g} ms; " + ", ".join(found[1:]))


def _seconds(call: Callable[[object], object], model: object) -> float:
    began, count = time.process_time(), 0
    while (spent := time.process_time() - began) < 0.02:
        call(model)
        count += 1
    return spent / count
