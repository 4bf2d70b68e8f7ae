"""Habits of a notebook that must not give a wrong or a wrongly labelled result."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from seisbench import configure, execute
from seisbench.optimizers import Adam

SMALL = ("problem=sinc", "budget=10", "trials=1", "figures=false")


class Shifted:
    def __init__(self, in_place):
        self.in_place = in_place

    def bind(self, task):
        return lambda model: float(np.sum(np.subtract(model, 1, out=model if self.in_place else None) ** 2))


def test_a_prior_that_works_in_place_leaves_the_stored_answer_alone():
    runs = (replace(configure(*SMALL), prior=Shifted(in_place)) for in_place in (False, True))
    careful, careless = (execute(run, f"{number}", figures=False) for number, run in enumerate(runs))
    np.testing.assert_array_equal(careless.models, careful.models)
    assert careless.summary["start"] == careful.summary["start"]


def test_a_replaced_part_loses_its_name_and_the_others_keep_theirs():
    run = configure("problem=avo", "optimizer=vfsa")
    assert replace(run, optimizer=Adam()).names == run.names | {"optimizer": "adam"}
    assert replace(run, optimizer=Adam(), names=run.names | {"optimizer": "mine"}).names["optimizer"] == "mine"


def test_an_open_npz_file_counts_by_its_content():
    identities = set()
    for number, value in enumerate((1, 1, 2)):
        np.savez(f"{number}.npz", value=value)
        with np.load(f"{number}.npz") as archive:
            identity = replace(configure(*SMALL), prior=Shifted(archive)).identify()
        assert not identity.doubts
        identities.add(identity.name)
    assert len(identities) == 2


def test_a_data_file_that_a_plug_in_reads_on_import_is_read_again():
    Path("fixed.py").write_text(
        "import numpy as np\nPOINT = np.loadtxt('point.txt')\n"
        "class Fixed:\n    def minimize(self, objective, rng):\n        objective(POINT)\n"
    )
    for point in ([1, 2], [3, 4.5]):
        np.savetxt("point.txt", point, fmt="%g")
        assert execute(configure(*SMALL, "optimizer=fixed.py:Fixed")).models.tolist() == [point]
