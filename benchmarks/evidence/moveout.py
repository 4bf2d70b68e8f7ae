"""The moveout that is picked at the true velocity, under dips and lateral gradients (docs/physics/migration.md)."""

import numpy as np

from benchmarks.evidence import print_table
from seisbench.core.arrays import Array
from seisbench.operators import Acoustic, Shot, SplitStep, WaveSurvey, pick_moveout, ricker, scan_moveout

SPACING, MIDDLE, DEPTH = 20.0, 2000.0, 800.0  # m
X, Z = SPACING * np.arange(201), SPACING * np.arange(76)
SHOTS = tuple(
    Shot(np.array([source, SPACING]), np.array([[x, SPACING] for x in X if 0 < abs(x - source) <= 1500]))
    for source in np.arange(100, 4000, 300)
)
SURVEY = WaveSurvey((X.size, Z.size), SPACING, SHOTS, 0.01, 200, ricker(10), 1700, 3300, 22)
CASES = [  # the dip in degrees, and the lateral gradient in 1/s
    ("0°", 0, 0),
    ("20°", 20, 0),
    ("30°", 30, 0),
    ("0°", 0, 0.4),
    ("30°, down toward the fast side", 30, 0.4),
    ("30°, down toward the slow side", -30, 0.4),
]


def picked_ratios(dip: float, gradient: float) -> list[str]:
    """The range of the picks along the middle of a step in density, with gathers mixed along the dip and level."""

    def velocity(x: Array, z: Array) -> Array:
        return np.outer(2500 + gradient * (x - MIDDLE), np.ones(z.size))

    def reflector(x: Array) -> Array:
        return np.maximum(DEPTH + np.tan(np.radians(dip)) * (x - MIDDLE), 200)

    density = 1 + 0.3 * np.clip((Z - reflector(X)[:, None]) / SPACING + 0.5, 0, 1)
    waves = Acoustic().bind(SURVEY)
    total, direct = waves.record(velocity(X, Z), density), waves.record(velocity(X, Z))
    reflections = [shot - without for shot, without in zip(total, direct, strict=True)]
    ranges = []
    for operator in SplitStep(), SplitStep(mix_along="level"):
        migration = operator.bind(SURVEY, reflections)
        gathers = migration(velocity(migration.x, migration.z))
        scans, depths, ratios = scan_moveout(gathers), reflector(gathers.positions), []
        for index in np.flatnonzero(abs(gathers.positions - MIDDLE) < 320):
            picks = pick_moveout(scans[index], gathers.z)
            ratios.append(picks.ratios[np.argmin(abs(picks.depths - depths[index]))])
        ranges.append(f"{min(ratios):.3f} to {max(ratios):.3f}")
    return ranges


if __name__ == "__main__":
    print_table(
        ["Dip", "Lateral gradient of velocity", r"$\gamma$", r"$\gamma$ with `mix_along=level`"],
        ([name, f"{gradient} /s" if gradient else "0", *picked_ratios(dip, gradient)] for name, dip, gradient in CASES),
    )
