"""From a study's name and overrides to its runs and its directory."""

import json
import shlex
import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from seisbench.configuration.assembly import assemble, check
from seisbench.configuration.composition import Composer
from seisbench.core.errors import IncompatibleError, InputError, MissingDataError
from seisbench.execution.directory import RunDirectory
from seisbench.execution.provenance import digest
from seisbench.execution.record import FORMAT, atomic, read_study, write_json
from seisbench.studies.file import read_study_file


@dataclass(frozen=True)
class StudyPlan:
    """Plain data, so that rank 0 can hand it to the others: `study.json`, and each runnable cell's config."""

    out: Path
    study: dict[str, Any]
    configs: dict[int, dict[str, Any]]

    def directory(self, index: int) -> RunDirectory:
        cell = self.study["cells"][index]
        membership = {key: self.study[key] for key in ("id", "name", "version")} | {"cell": cell["axes"]}
        job = assemble(self.configs[index])
        return RunDirectory(job.run, self.out / cell["directory"], membership, job.figures)

    def save(self) -> "StudyPlan":
        """Write `study.json`, keeping the id of an earlier launch. Call this under the directory's lock."""
        if (self.out / "study.json").exists():
            self.study["id"] = read_study(self.out)["id"]
        write_json(self.out / "study.json", self.study)
        return self

    def save_configs(self) -> None:
        """Write `plan.json` for the tasks of a job array. They do not track, so it holds no server's password."""
        configs = {index: {**config, "tracking": None} for index, config in self.configs.items()}
        with atomic(self.out / "plan.json") as file:
            file.write(json.dumps(configs).encode())  # not strict JSON, since a setting may be infinite

    @classmethod
    def of_cell(cls, out: Path, number: int) -> "StudyPlan":
        """One of the runnable cells that `save_configs` wrote, counted from 0. Nothing is composed or locked."""
        try:
            configs = list(json.loads((out / "plan.json").read_bytes()).items())
        except (OSError, ValueError, AttributeError):
            raise InputError(f"{out} holds no readable plan.json; `seisbench submit study --array` writes it") from None
        if not 0 <= number < len(configs):
            raise InputError(f"--cell must be from 0 to {len(configs) - 1}, not {number}")
        index, config = configs[number]
        return cls(out, read_study(out), {int(index): config})


def plan_study(name: str, words: Sequence[str], composer: Composer) -> StudyPlan:
    """Compose and check every cell. Nothing is written."""
    short_name, file = read_study_file(name)
    own = dict(word.split("=", 1) for word in words if word.startswith(("size=", "out=")))
    overrides = [word for word in words if not word.startswith(("size=", "out="))]
    size = own.get("size", "quick")
    values_of = partial(composer.values, multirun=True)
    wanted = file.cells(size, overrides, values_of)
    cells, configs, runs = [], {}, {}
    for index, cell in enumerate(wanted):
        skipped = None
        try:
            if cell.skip:
                raise IncompatibleError(cell.skip)
            (config,) = composer.sweep(_last_wins(cell.overrides), False)
            # Fewer trials on the command line should not need fewer instances as well.
            if all(isinstance(config[key], int) for key in ("instances", "trials")):
                config["instances"] = min(config["instances"], config["trials"])
            run = assemble(config).run
            check(run)
            configs[index], runs[index] = config, run
        except (IncompatibleError, MissingDataError) as error:
            skipped = str(error)
        except InputError as error:
            raise InputError(f"{error} (in the cell {', '.join(cell.axes.values())})") from None
        cells.append({"axes": cell.axes, "directory": cell.directory, "skipped": skipped})
    if not configs:
        raise InputError(f"no cell of {name} can run: {cells[0]['skipped'] if cells else 'none is selected'}")

    default = Path("runs", f"{short_name}-{size}-{digest([run.identity for run in runs.values()])[:8]}")
    out = Path(own.get("out") or default).expanduser()
    if (out / "summary.json").exists() or ((out / "study.json").exists() and read_study(out)["name"] != short_name):
        raise InputError(f"{out} holds a different run or study; choose another out=")
    if (out / "study.json").exists() and (earlier := read_study(out)["version"]) != file.version:
        raise InputError(
            f"{out} holds version {earlier} of {short_name}, and this is version {file.version}; choose another out="
        )
    for index, run in runs.items():
        RunDirectory(run, out / str(cells[index]["directory"])).existing()
    compare = file.compare or next(iter(file.grid[0]))
    listed = {cell.axes.get(compare) for cell in file.cells(size, [], values_of)}
    study = {
        "format": FORMAT,
        "id": uuid.uuid4().hex,
        "name": short_name,
        "size": size,
        "command": shlex.join(["seisbench", "study", name, *(word for word in words if "uri=" not in word)]),
        "compare": compare,
        "added": sorted({cell.axes[compare] for cell in wanted if cell.axes.get(compare) not in {None, *listed}}),
        "altered": file.alterations(overrides) if file.version else [],
        **{key: getattr(file, key) for key in ("title", "notes", "version")},
        "scores": file.scores or (),
        "claims": file.claims or (),
        "cells": cells,
    }
    return StudyPlan(out, study, configs)


def _last_wins(overrides: Sequence[str]) -> list[str]:
    return list({override.partition("=")[0]: override for override in overrides}.values())
