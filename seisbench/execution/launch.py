"""Deal the trials of one or more runs to the ranks of a world."""

import errno
import math
import time
import uuid
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from seisbench.core.errors import InputError
from seisbench.core.ledger import LedgerView
from seisbench.core.objective import Objective
from seisbench.core.processor import processor_kind
from seisbench.core.team import ALONE, sharing_shots
from seisbench.execution.directory import RunDirectory
from seisbench.execution.disk import is_unseen
from seisbench.execution.journal import FileJournal
from seisbench.execution.kernel_cache import one_compiler_at_a_time
from seisbench.execution.launcher import on_a_cluster
from seisbench.execution.locks import Ownership
from seisbench.execution.lockstep import CheckedTeam
from seisbench.execution.parallel import Parallel, one_blas_thread
from seisbench.execution.pulse import PulseWriter
from seisbench.execution.record import Record
from seisbench.execution.run import Run
from seisbench.execution.signals import Interrupted, Signals
from seisbench.execution.trial import judge, timed_search
from seisbench.execution.world import World

GRACE = 15.0
"""Seconds that an interrupted rank waits for the others to save their work."""

NEWS_SECONDS = 10.0
"""How often rank 0 looks for runs that have finished."""


class Observer:
    """Hears of a launch's progress. Trials are told by the first rank of their team, the rest by rank 0."""

    def runs_found(self, reused: list[Path], resumed: list[Path]) -> None:
        """These directories hold finished results that are used as they are, and runs that are continued."""

    def run_damaged(self, path: Path) -> None:
        """The arrays of this finished run are damaged or missing, so it is computed again."""

    def launch_began(self, trials: int, split: str) -> None:
        """There are `trials` to run; `split` says in words how the ranks share them."""

    def share_known(self, trials: int) -> None:
        """Each team can expect to do this many `trials`. Every rank hears this."""

    def run_began(self, record: Record) -> None:
        """The run's directory has been opened."""

    def trial_began(self, directory: RunDirectory, index: int, ledger: LedgerView) -> None:
        """A search starts. Its `ledger` may be watched from another thread."""

    def journal_left(self, directory: RunDirectory, index: int, used: float) -> None:
        """A resumed search has asked for another model than before, after the part `used` of its journal."""

    def trial_ended(self, directory: RunDirectory, entry: dict[str, Any]) -> None:
        """The trial is saved, with this `entry` of the summary."""

    def run_ended(self, record: Record) -> None:
        """The run is done, or was interrupted."""

    def close(self) -> None:
        """The launch is over, however it ended."""


def launch(
    directories: Sequence[RunDirectory], world: World, parallel: Parallel, observers: Sequence[Observer] = ()
) -> list[Record]:
    """Run what is missing from `directories`. Every rank calls this, and gets the finished records."""
    with world.abort_on_error(), _naming_a_full_disk(), ExitStack() as stack:
        for observer in observers:
            stack.callback(observer.close)
        threads = parallel.threads_per_rank(world.ranks_on_node())
        stack.enter_context(one_blas_thread())
        stack.enter_context(sharing_shots(ALONE, threads))
        if world.size > 1 or on_a_cluster():
            stack.enter_context(one_compiler_at_a_time())
        work = _Launch(directories, world, parallel, threads, observers)
        stack.callback(work.pulse.close)
        for directory in directories:
            stack.callback(directory.run.release)
            if not world.is_root:  # rank 0 finds out in `check` whether what a run holds is out of date
                directory.run.release()
        # Interrupted ranks meet on a communicator of their own: the world's may be left halfway through a message.
        with world.split(0) as meeting, Signals() as signals:
            try:
                with signals.interruptible():
                    work.run(stack)
            except Interrupted as interruption:
                work.stop(meeting, interruption)
                raise
        return world.on_root(lambda: [work.records[run] for run in range(len(directories))])


@contextmanager
def _naming_a_full_disk() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise
        raise InputError(
            f"the disk that holds the run is full ({error.strerror}). The work so far is saved: free some space, "
            "and run the same command again to resume."
        ) from None


@dataclass(frozen=True)
class _Work:
    """What rank 0 tells the others of an unfinished run: its summary, the trials to do, and its number of blocks."""

    summary: dict[str, Any]
    trials: list[int]
    blocks: int | None


class _Launch:
    """Teams take trials by creating a file for each, so unequal trials balance and no rank is a master.

    What a rank sees of the others' files only saves time. That work is done is known from the rank that did it.
    """

    def __init__(
        self,
        directories: Sequence[RunDirectory],
        world: World,
        parallel: Parallel,
        threads: int,
        observers: Sequence[Observer],
    ) -> None:
        self.directories, self.world, self.parallel, self.threads = directories, world, parallel, threads
        self.observers, self.pulse = observers, PulseWriter(world.rank)
        self.name = ""
        self.work: dict[int, _Work] = {}  # by run, as are the next
        self.records: dict[int, Record] = {}
        self.saved: set[tuple[int, int]] = set()  # the runs and trials that this rank has saved
        self.finished: set[int] = set()
        self.untold = list(range(len(directories)))
        self.last_news = time.monotonic()
        self.current: Run | None = None
        self.rehearsed: Run | None = None

    def run(self, stack: ExitStack) -> None:
        world = self.world
        kinds = world.gather(processor_kind())
        self.name, self.work = world.on_root(partial(self._open, stack, kinds))
        wanted = [(run, trial) for run, work in self.work.items() for trial in work.trials]
        colours = self.parallel.colours(kinds, len(wanted))
        if world.is_root and self.work:
            self._tell("launch_began", len(wanted), self._split(colours))
            for run, work in self.work.items():
                self._tell("run_began", Record(self.directories[run].path, work.summary))
        colour, teams = colours[world.rank], max(colours) + 1
        self._tell("share_known", math.ceil(len(wanted) / teams))
        with world.split(colour + 1) as team:
            claims = self._claims(colour, teams)
            while colour >= 0 and (claim := team.on_root(partial(next, claims, None))):
                self._trial(claim[0], claim[1], team)
            saved = set().union(*world.gather(self.saved))
            unclaimed = [claim for claim in wanted if claim not in saved]
            for run, trial in unclaimed[colour::teams] if colour >= 0 else ():
                self._trial(run, trial, team)
        finished = set().union(*world.gather(self.finished))
        for run, work in self.work.items():
            if work.blocks is not None:
                self._solve_blocks(self.directories[run], work.blocks)
        for run in [run for run in self.work if run not in finished][world.rank :: world.size]:
            self._finish(run, wait=True)
        self.pulse.close()
        world.wait()
        if world.is_root:
            for run, work in self.work.items():
                directory = self.directories[run]
                self.records[run] = directory.note_side_effects(directory.confirmed(work.summary["id"]))
                directory.tidy()
            self._tell_finished()

    def stop(self, meeting: World, interruption: Interrupted) -> None:
        """Mark the runs as interrupted once every rank has saved its work, or has failed to in time."""
        together = meeting.wait(GRACE)
        finished = set().union(*meeting.gather(self.finished)) if together else self.finished
        if self.world.is_root or not together:
            for run in self.work:
                with suppress(OSError):
                    directory = self.directories[run]
                    record = Record.open(directory.path) if run in finished else directory.mark_interrupted()
                    if self.world.is_root and run in self.untold:
                        self._tell("run_ended", record)
        if not together or not meeting.wait(10 * GRACE):
            self.world.abort(f"{interruption}; run the same command again to resume\n", interruption.status)

    def _open(self, stack: ExitStack, kinds: list[str]) -> tuple[str, dict[int, _Work]]:
        """Check every run before anything is written, then own the unfinished ones and list their trials."""
        for directory in self.directories:
            _ = directory.identity  # before any of the user's code runs
        openings, counts = {}, {}
        for run, directory in enumerate(self.directories):
            if directory.is_complete():
                self.records[run] = Record.open(directory.path)
            else:
                self._turn_to(directory.run)
                directory.run.check()
                openings[run] = directory.opening()
                counts[run] = blocks.count if (blocks := directory.run.prepare(0).instance.blocks) else None
        ownership = stack.enter_context(Ownership())
        for run in openings:
            ownership.take(self.directories[run].path)
        name, resumed = uuid.uuid4().hex[:8], []
        for run, opening in openings.items():
            directory = self.directories[run]
            if (earlier := directory.existing()) and earlier.done:
                if directory.is_intact(earlier):
                    self.records[run] = earlier
                    directory.tidy()
                    continue
                self._tell("run_damaged", directory.path)
                earlier = None
            resumed += [directory.path] if earlier else []
            summary = directory.begin(earlier, opening, kinds, name)
            trials = directory.missing_trials() if earlier else list(range(directory.run.trials))
            self.work[run] = _Work(summary, trials, counts[run])
        self._tell("runs_found", [record.path for record in self.records.values()], resumed)
        return name, self.work

    def _claims(self, colour: int, teams: int) -> Iterator[tuple[int, int]]:
        """Run and trial, as a team's first rank takes them: its own share, then what others have not begun."""
        place = 0
        for run, work in self.work.items():
            yield from self._take(run, work.trials[(colour - place) % teams :: teams])
            place += len(work.trials)
        for run, work in reversed(self.work.items()) if teams > 1 else ():
            taken = self.directories[run].seen_claimed(self.name)
            yield from self._take(run, [trial for trial in reversed(work.trials) if str(trial) not in taken])

    def _take(self, run: int, trials: list[int]) -> Iterator[tuple[int, int]]:
        directory, work = self.directories[run], self.work[run]
        for trial in trials:
            if directory.claim(self.name, str(trial)):
                yield run, trial
                if self.world.is_root and time.monotonic() - self.last_news > NEWS_SECONDS:
                    self._tell_finished()
        if trials and work.blocks is None:  # a run that can be seen to be complete need not wait for the launch's end
            seen = directory.seen_saved()
            complete = all(trial in seen or (run, trial) in self.saved for trial in work.trials)
            if complete and directory.claim(self.name, "finish"):
                self._finish(run, wait=False)

    def _solve_blocks(self, directory: RunDirectory, count: int) -> None:
        """This rank's share first, then what others have not begun."""
        self._turn_to(directory.run)
        order = (*range(self.world.rank, count, self.world.size), *reversed(range(count)))
        saved = set().union(*self.world.gather(directory.solve_blocks(order, self.name)))
        if unclaimed := sorted(set(range(count)) - saved)[self.world.rank :: self.world.size]:
            directory.solve_blocks(unclaimed, None)
        self.world.wait()

    def _finish(self, run: int, wait: bool) -> None:
        directory = self.directories[run]
        try:
            trials = directory.load(range(directory.run.trials), wait)
        except OSError as error:
            if wait or not is_unseen(error):
                raise
            return
        self._turn_to(directory.run)
        directory.finish(self.work[run].summary, trials)
        self.finished.add(run)

    def _turn_to(self, run: Run) -> None:
        """A rank holds the instances of one run at a time."""
        if self.current is not None and self.current is not run:
            self.current.release()
        self.current = run

    def _trial(self, number: int, index: int, team: World) -> None:
        directory = self.directories[number]
        run = directory.run
        self._turn_to(run)
        if self.rehearsed is not run:  # so that imports stay outside the clock
            run.rehearse()
            self.rehearsed = run
        prepared = run.prepare(index % run.instances)
        task = prepared.instance.task
        directory.audit_shared_state(task.audit)
        width = self.parallel.shot_ranks(team.size, task.shots)
        kinds = self.work[number].summary["processors"]
        files = directory.journals(index, len(kinds))
        own = files[kinds.index(processor_kind())]
        left = partial(self._tell, "journal_left", directory, index)
        journal = FileJournal(own, team, [file for file in files if file != own], left)
        with team.split(team.rank // width) as shots, team.split(team.rank % width) as slices:
            penalty = run.penalty(index % run.instances)
            objective = Objective(task, run.budget, penalty, CheckedTeam(slices, journal.lockstep), journal)
            if team.is_root:
                self.pulse.trial_began(directory.path, index, objective.ledger, journal)
                self._tell("trial_began", directory, index, objective.ledger)
            try:
                with sharing_shots(CheckedTeam(shots, journal.lockstep), self.threads):
                    seconds, failure, core_seconds = timed_search(run, index, objective)
                journal.lockstep.check(b"end" + objective.answer.model.tobytes())
                if team.is_root:
                    directory.audit_shared_state(task.audit)  # no later trial may be there to find what this one left
                    earlier = journal.earlier_seconds
                    trial = judge(run, index, objective, seconds + earlier, failure, core_seconds + earlier)
                    directory.save(trial, files)
                    self.saved.add((number, index))
                    self.pulse.trial_ended()
                    self._tell("trial_ended", directory, trial.entry)
            except BaseException:
                with suppress(OSError):
                    journal.flush()
                raise

    def _split(self, colours: list[int]) -> str:
        sizes = [colours.count(colour) for colour in range(max(colours) + 1)]
        self._turn_to(first := self.directories[next(iter(self.work))].run)
        shots = first.prepare(0).instance.task.shots
        width = self.parallel.shot_ranks(sizes[0], shots)
        split = f"{len(sizes)} chain(s) × {sizes[0] // width} population slice(s) × {width} over shots"
        extras = {
            f": {split}": max(sizes) > 1,
            f", {self.threads} thread(s) each": shots > 1,
            f"; {sizes.count(sizes[-1])} chain(s) have one rank more": sizes[-1] == sizes[0] + 1,
            f"; {self.world.size - sum(sizes)} idle": sum(sizes) < self.world.size,
        }
        return f"{self.world.size} rank(s)" + "".join(text for text, shown in extras.items() if shown)

    def _tell_finished(self) -> None:
        self.last_news = time.monotonic()
        for run in list(self.untold):
            record = self.records.get(run) or Record.open(self.directories[run].path)
            if record.done and (run in self.records or record.summary["id"] == self.work[run].summary["id"]):
                self.untold.remove(run)
                self._tell("run_ended", record)

    def _tell(self, event: str, *arguments: Any) -> None:
        for observer in self.observers:
            getattr(observer, event)(*arguments)
