"""What a cluster needs to know about a job. slurm/site.yaml explains each key."""

import re
from dataclasses import dataclass

from seisbench.core.settings import Count, SettingError, Settings, Whole

NAME = r"\w[\w.+-]*"
FORMS = {
    "partition": (rf"{NAME}(,{NAME})*", "a name, or names between commas"),
    "account": (r"\w[\w.+@/-]*", "a name"),
    "qos": (NAME, "a name"),
    "memory": (r"[1-9]\d*[KMGT]?", "an amount such as 2G"),
    "time": (r"(\d+-)?\d+(:\d\d?){0,2}", "MINUTES, HOURS:MINUTES:SECONDS or DAYS-HOURS:MINUTES:SECONDS"),
    "mpi": (NAME, "a name from `srun --mpi=list`, such as pmi2 or pmix"),
    "logs": (r"[\w./][\w./+-]*", "a path of letters, digits and _ . / + -"),
    "modules": (r"\w[\w.+@/:-]*", "names such as openmpi/5.0"),
    "setup": (r"(?!\s*#SBATCH)[^\n\r\0]+", "single shell lines, and no #SBATCH directive"),
}
"""Text goes into the script unquoted, so none but `setup` may hold a character that sbatch or the shell acts on."""


@dataclass(frozen=True)
class Site(Settings):
    """A cluster's own settings, from which the job scripts are written."""

    partition: str | None = None
    account: str | None = None
    qos: str | None = None
    memory: str | None = None
    time: str = "1:00:00"
    nodes: Count | None = None
    ranks: Count = 1
    threads: Count = 1
    mpi: str = "pmi2"
    throttle: Count | None = None
    grace: Count = 120
    requeues: Whole = 20
    logs: str = "."
    modules: tuple[str, ...] | None = None
    setup: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        for key, (form, wording) in FORMS.items():
            value = getattr(self, key)
            for text in (value,) if isinstance(value, str) else value or ():
                if not re.fullmatch(form, text, re.ASCII):
                    raise SettingError(f"{key} must be {wording}, not {text!r}")
        if self.seconds < 60:
            raise SettingError(f"time must be a minute or more, not {self.time} (Slurm reads A:B as minutes:seconds)")
        if self.nodes and self.nodes > self.ranks:
            raise SettingError(f"nodes is {self.nodes}, but ranks, which counts those of all nodes, is {self.ranks}")

    @property
    def seconds(self) -> int:
        """The time limit, as sbatch reads it."""
        days, _, clock = self.time.rpartition("-")
        parts = list(map(int, clock.split(":")))
        units = (3600, 60, 1) if days or len(parts) == 3 else (60, 1)
        return 86400 * int(days or 0) + sum(part * unit for part, unit in zip(parts, units, strict=False))

    @property
    def warning(self) -> int:
        """Seconds before the limit at which the job is told to stop. A short job must still get work done."""
        return min(self.grace, self.seconds // 4, 65535)  # the last is the most that sbatch takes
