"""The identity of a run, as its parts are at one moment."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from seisbench.core.settings import as_config
from seisbench.execution.identity.fingerprint import Fingerprint
from seisbench.execution.identity.modules import bundled_libraries, with_imports
from seisbench.execution.provenance import checksum, code_checksum, digest


@dataclass(frozen=True, eq=False)
class Identity:
    """What decides a run's result.

    Parameters
    ----------
    config
        The parts and numbers as plain data, by key.
    parts
        The fingerprint of each, by the same keys.
    sources
        The SHA-256 sums of the user's own source files.
    libraries
        The versions of the libraries that the bundled code and the user's import.
    """

    config: dict[str, Any]
    parts: dict[str, Fingerprint]
    sources: dict[str, str]
    libraries: dict[str, str]

    @classmethod
    def of(cls, settings: Mapping[str, Any]) -> "Identity":
        """That of a run's parts and numbers, given by key."""
        parts = {key: Fingerprint(value, key) for key, value in settings.items()}
        sources: dict[str, str] = {}
        libraries = dict(bundled_libraries())
        for key, part in parts.items():
            files, used = with_imports(part.modules)
            sources |= {f"{key}.source.{module}": checksum(files[module]) for module in sorted(files)}
            libraries |= used
        return cls({key: as_config(value) for key, value in settings.items()}, parts, sources, libraries)

    @property
    def digests(self) -> dict[str, str]:
        """A short checksum of each part and number."""
        return {key: digest(part.digest) for key, part in self.parts.items()}

    @property
    def name(self) -> str:
        """A checksum of everything."""
        return digest([self.digests, self.sources, self.libraries, code_checksum()])

    @property
    def inputs(self) -> dict[str, str]:
        """The SHA-256 sum of each input file, by the setting that names it, and of each of the user's modules."""
        return {key: value for part in self.parts.values() for key, value in part.files.items()} | self.sources

    @property
    def doubts(self) -> list[str]:
        """What has no checksum, in words. If there is any, an equal `name` does not prove that two runs are equal."""
        return list(dict.fromkeys(doubt for part in self.parts.values() for doubt in part.doubts))

    @property
    def keys(self) -> dict[str, str]:
        """Runs can be compared if their `instances` agree, and their costs if `cost` agrees too."""
        instances = self.of_keys("problem", "operator", "seed", "instances")
        cost = self.of_keys(*(key for key in ("operator", "prior", "misfit") if key in self.parts))
        return {"instances": instances, "cost": cost}

    def of_keys(self, *keys: str) -> str:
        """A checksum of some settings, whatever the version of seisbench and the paths of the files."""
        content = {}
        for key in keys:
            part, config = self.parts[key], self.config[key]
            files = {where.removeprefix(f"{key}."): value for where, value in part.files.items()}
            content[key] = part.digest if part.modules else _with_files(config, files)
        return digest(content)


def _with_files(config: Any, files: dict[str, str], where: str = "") -> Any:
    if isinstance(config, dict):
        return {key: _with_files(value, files, f"{where}{key}.") for key, value in config.items()}
    if isinstance(config, list) and files:
        return [_with_files(value, files, f"{where}{index}.") for index, value in enumerate(config)]
    return files.get(where[:-1], config)
