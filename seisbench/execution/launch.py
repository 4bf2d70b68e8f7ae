"""Deal the trials of one or more runs to the ranks of a world."""

import shutil
import uuid
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Literal

from threadpoolctl import threadpool_limits

from seisbench.core.ledger import Ledger
from seisbench.core.objective import Objective
from seisbench.core.settings import Settings
from seisbench.execution.directory import RunDirectory, locked
from seisbench.execution.record import Record
from seisbench.execution.trial import run_trial
from seisbench.execution.world import World


@dataclass(frozen=True)
class Parallel(Settings):
    """How ranks are used. It never changes a result."""

    mode: Literal["auto", "chains", "population"] = "auto"

    def chains(self, ranks: int, trials: int) -> int:
        """How many trials run at once."""
        return 1 if self.mode == "population" else max(1, min(ranks, trials))


class Observer:
    """Hears of a launch's progress. Trials are told by the first rank of their team, the rest by rank 0."""

    def launch_began(self, trials: int, split: str) -> None: ...

    def run_began(self, record: Record) -> None: ...

    def trial_began(self, directory: RunDirectory, index: int, ledger: Ledger) -> None: ...

    def trial_ended(self, directory: RunDirectory, entry: dict[str, Any]) -> None: ...

    def run_ended(self, record: Record) -> None: ...

    def close(self) -> None: ...


def launch(
    directories: Sequence[RunDirectory], world: World, parallel: Parallel, observers: Sequence[Observer] = ()
) -> list[Record]:
    """Run what is missing from `directories`. Every rank calls this, and gets the finished records."""
    with world.abort_on_error(), one_blas_thread(), ExitStack() as stack:
        for observer in observers:
            stack.callback(observer.close)
        _Launch(directories, world, parallel, observers).run(stack)
        return world.on_root(lambda: [Record.open(directory.path) for directory in directories])


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """BLAS rounds differently with its thread count, so results would depend on the cores per rank."""
    import scipy.linalg  # noqa: F401  (a library can be limited only once it is loaded)

    with threadpool_limits(1, user_api="blas"):
        yield


class _Launch:
    """Teams take trials by creating a file for each, so unequal trials balance and no rank is a master."""

    def __init__(
        self,
        directories: Sequence[RunDirectory],
        world: World,
        parallel: Parallel,
        observers: Sequence[Observer],
    ) -> None:
        self.directories, self.world, self.parallel, self.observers = directories, world, parallel, observers
        self.untold: list[RunDirectory] = []

    def run(self, stack: ExitStack) -> None:
        self.token, missing = self.world.on_root(lambda: (uuid.uuid4().hex, self._open(stack)))
        work = [(self.directories[run], trial) for run, trials in missing.items() for trial in trials]
        chains = self.parallel.chains(self.world.size, len(work))
        if self.world.is_root and missing:
            self._tell("launch_began", len(work), f"{self.world.size} rank(s), {chains} chain(s) at a time")
            for run in missing:
                self._tell("run_began", Record.open(self.directories[run].path))
        colour = self.world.rank if self.parallel.mode == "chains" else self.world.rank * chains // self.world.size
        with self.world.split(colour) as team:
            if colour < chains:
                # A team's own share comes first; then it helps the others, from the far end of their shares.
                for directory, trial in (*work[colour::chains], *reversed(work)):
                    if team.on_root(partial(self._claim, directory, str(trial))):
                        self._trial(directory, trial, team)
        self.world.wait()
        if self.world.is_root:
            for directory in self.untold:
                if not Record.open(directory.path).done:  # its trials were all saved by an earlier launch
                    directory.finish()
            self._tell_finished()
            for run in missing:
                self.directories[run].tidy()

    def _open(self, stack: ExitStack) -> dict[int, list[int]]:
        """Check every run before anything is written, then own the unfinished ones and list their trials."""
        self.untold = list(self.directories)
        pending = [run for run, directory in enumerate(self.directories) if not _is_done(directory)]
        for run in pending:
            self.directories[run].run.prepare(0)
        for run in pending:
            stack.enter_context(locked(self.directories[run].path))
        missing = {}
        for run in pending:
            directory = self.directories[run]
            if not _is_done(directory):  # another process may have finished it before the lock was taken
                directory.begin({"ranks": self.world.size, "keys": directory.run.keys})
                shutil.rmtree(directory.unfinished / "claims", ignore_errors=True)
                (directory.unfinished / "claims").mkdir(exist_ok=True)
                missing[run] = directory.missing_trials()
        return missing

    def _claim(self, directory: RunDirectory, name: str) -> bool:
        try:
            Path(directory.unfinished, "claims", f"{name}-{self.token}").touch(exist_ok=False)
        except FileExistsError:
            return False
        return True

    def _trial(self, directory: RunDirectory, index: int, team: World) -> None:
        run = directory.run
        prepared = run.prepare(index % run.instances)
        objective = Objective(prepared.instance.task, run.budget, prepared.penalty, team)
        if team.is_root:
            self._tell("trial_began", directory, index, objective.ledger)
        trial = run_trial(run, index, objective)
        if team.is_root:
            directory.save(trial)
            self._tell("trial_ended", directory, trial.entry)
            if not directory.missing_trials() and self._claim(directory, "finish"):
                directory.finish()

    def _tell_finished(self) -> None:
        for directory in self.untold:
            self._tell("run_ended", Record.open(directory.path))

    def _tell(self, event: str, *arguments: Any) -> None:
        for observer in self.observers:
            getattr(observer, event)(*arguments)


def _is_done(directory: RunDirectory) -> bool:
    record = directory.existing()
    return record is not None and record.done
