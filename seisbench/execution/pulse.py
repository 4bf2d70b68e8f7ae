"""How a run is getting on, kept in its directory, so that any process can show it while it runs."""

import json
import math
import threading
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path

from seisbench.core.ledger import LedgerView
from seisbench.execution.journal import FileJournal

SECONDS = 2.0
"""Between two looks at a search."""

FOLLOWED_TRIALS = 8
"""The trials of a run that are followed one by one."""


@dataclass
class Pulse:
    """What some ranks have done on a run: their `evaluations` and finished `trials`, and the `lowest` cost.

    `followed` has the evaluations, the best cost and the latest misfit of each of the first few trials, by its number.
    Only the misfit moves during a stage that has a cost of its own, such as one band of frequencies.
    """

    evaluations: int = 0
    trials: int = 0
    lowest: float = math.inf
    followed: dict[str, tuple[int, float, float]] = field(default_factory=dict)

    def __add__(self, other: "Pulse") -> "Pulse":
        counts = self.evaluations + other.evaluations, self.trials + other.trials
        return Pulse(*counts, min(self.lowest, other.lowest), self.followed | other.followed)

    @classmethod
    def of(cls, trial: int, ledger: LedgerView, journal: FileJournal, ended: bool) -> "Pulse":
        """That of one trial."""
        spent, cost = ledger.spent, float(ledger.trajectory[-1])
        followed = {str(trial): (spent, cost, float(journal.latest))} if trial < FOLLOWED_TRIALS else {}
        return cls(spent, int(ended), math.inf if math.isnan(cost) else cost, followed)


def read_pulse(directory: Path) -> Pulse | None:
    """That of all ranks of the latest launch of the run in `directory`; None if none has told yet."""
    found = []
    with suppress(OSError):
        for file in (directory / "unfinished" / "pulse").glob("*.json"):
            with suppress(OSError, ValueError, TypeError):
                found.append(Pulse(**json.loads(file.read_bytes())))
    return sum(found, Pulse()) if found else None


class PulseWriter:
    """A thread looks at the ledger of this `rank`'s search, so that the search itself does nothing for display."""

    def __init__(self, rank: int) -> None:
        self._rank = rank
        self._ended: dict[Path, Pulse] = {}
        # The directory, its ended trials and the running one: replaced whole, so that the thread sees no mixture.
        self._state: tuple[Path, Pulse, tuple[int, LedgerView, FileJournal] | None] | None = None
        self._closed = threading.Event()
        self._thread = threading.Thread(target=self._watch, daemon=True)
        self._thread.start()

    def trial_began(self, directory: Path, trial: int, ledger: LedgerView, journal: FileJournal) -> None:
        """Watch this `ledger` and `journal` from now on."""
        self._state = directory, self._ended.get(directory, Pulse()), (trial, ledger, journal)

    def trial_ended(self) -> None:
        """Count the trial as finished."""
        assert self._state and self._state[2]
        directory, before, running = self._state[0], self._state[1], self._state[2]
        self._ended[directory] = before + Pulse.of(*running, ended=True)
        self._state = directory, self._ended[directory], None

    def close(self) -> None:
        """Stop the thread."""
        self._closed.set()
        self._thread.join()

    def _watch(self) -> None:
        before = None
        told: dict[Path, str] = {}
        while not self._closed.wait(SECONDS):
            if not self._state:
                continue
            directory, pulse, running = self._state
            pulses = {path: self._ended[path] for path in told if path != directory}  # the last word on those left
            if directory == before:  # a run that takes a moment is not worth a file
                pulses[directory] = pulse + Pulse.of(*running, ended=False) if running else pulse
            texts = {path: json.dumps(asdict(pulse)) for path, pulse in pulses.items()}
            for path, text in texts.items() - told.items():
                file = path / "unfinished" / "pulse" / f"{self._rank}.json"
                with suppress(OSError):
                    file.parent.mkdir(exist_ok=True)
                    file.with_suffix(".new").write_text(text, encoding="utf-8")
                    file.with_suffix(".new").replace(file)
            before, told = directory, {path: text for path, text in texts.items() if path == directory}
