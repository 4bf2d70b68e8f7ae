"""Records that exist only in memory, with as much as a claim reads."""

from dataclasses import asdict

import numpy as np

from seisbench import Record


def record(entries, models, definitions, instances, leaking=False):
    summary = {"trials": entries, "start": entries[0]["start"], "facts": {"leaks_truth": leaking}}
    summary["definitions"] = {name: asdict(score) for name, score in definitions.items()}
    made = type("InMemory", (Record,), {"models": np.array(models)})(None, summary)
    made.__dict__["config"] = {"budget": 2, "instances": instances}
    return made
