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
    "mpi": (NAME, "auto, or a name from `srun --mpi=list`, such as pmi2 or pmix"),
    "logs": (r"[\w./][\w./+-]*", "a path of letters, digits and _ . / + -"),
    "modules": (r"\w[\w.+@/:-]*", "names such as openmpi/5.0"),
    "setup": (r"(?!\s*#SBATCH)[^\n\r\0]+", "single shell lines, and no #SBATCH directive"),
    "constraint": (r"[\w\[(][\w&|,*\[\]().:+-]*", "features of nodes, such as zen3 or [zen3|zen4]"),
    "options": (r"(--)?[a-z][a-z-]*(=[^\x00-\x1f\x7f\"\\]+)?", "long options of sbatch, such as --gres=gpu:1"),
}
"""Only `setup` reaches the shell as it is. No other value can begin a directive or a command of its own."""

OWN_OPTIONS = {
    "ntasks": "set ranks",
    "cpus-per-task": "set threads",
    "time": "set time",
    "signal": "set grace",
    "output": "set logs",
    "array": "use --array",
    "wrap": "leave it out",
}
"""Options of sbatch that the scripts depend on, and what to do instead."""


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
    mpi: str = "auto"
    throttle: Count | None = None
    grace: Count = 120
    requeues: Whole = 20
    logs: str = "."
    modules: tuple[str, ...] | None = None
    setup: tuple[str, ...] | None = None
    constraint: str | None = None
    options: tuple[str, ...] | None = None
    array_size: Count | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        for key, (form, wording) in FORMS.items():
            value = getattr(self, key)
            for text in (value,) if isinstance(value, str) else value or ():
                if not re.fullmatch(form, text, re.ASCII):
                    raise SettingError(f"{key} must be {wording}, not {text!r}")
        for option in self.options or ():
            if (name := option.removeprefix("--").partition("=")[0]) in OWN_OPTIONS:
                raise SettingError(f"options cannot hold --{name}, which the job's script sets; {OWN_OPTIONS[name]}")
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
    def directives(self) -> list[str]:
        """The free `options`, as they stand after #SBATCH."""
        parts = (option.removeprefix("--").partition("=") for option in self.options or ())
        return [
            f'--{name}="{value}"' if re.search(r"[\s#']", value) else f"--{name}{equals}{value}"
            for name, equals, value in parts
        ]

    @property
    def bytes_per_rank(self) -> int | None:
        """What `memory` and `threads` give each rank; None if that is left to the cluster."""
        if not self.memory:
            return None
        unit = self.memory.lstrip("0123456789") or "M"
        return int(self.memory.rstrip("KMGT")) * 1024 ** (1 + "KMGT".index(unit)) * self.threads

    @property
    def warning(self) -> int:
        """Seconds before the limit at which the job is told to stop. A short job must still get work done."""
        return min(self.grace, self.seconds // 4, 65535)  # the last is the most that sbatch takes
