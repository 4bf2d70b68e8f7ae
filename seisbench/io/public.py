"""Public data sets: where they are on this machine, and how they get here. public.yaml lists them."""

import os
import stat
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from urllib.parse import quote

from seisbench.core.errors import InputError, MissingDataError

HOST = "https://raw.githubusercontent.com"


@dataclass(frozen=True)
class DataSet:
    """One entry of public.yaml.

    Parameters
    ----------
    description, credit, terms
        What the files hold, whom to credit, and their licence.
    second_hand
        Whether the terms are known only from somebody other than the owner.
    repository, commit
        The GitHub repository, as owner/name, and the commit that the files are taken from.
    files
        For each local name, its `path` in the repository and its `sha256`.
    """

    description: str
    credit: str
    terms: str
    second_hand: bool
    repository: str
    commit: str
    files: dict[str, dict[str, str]]

    @property
    def notice(self) -> str:
        """The description, source, credit and terms, as text to keep beside the files."""
        caution = "\nThese terms are second-hand: check them before you pass the data on." if self.second_hand else ""
        source = f"https://github.com/{self.repository} at {self.commit}"
        return f"{self.description}\nSource: {source}\nCredit: {self.credit}\nTerms: {self.terms}{caution}"


@cache
def data_sets() -> dict[str, DataSet]:
    """The sets of public.yaml, by name."""
    import yaml

    listed = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))
    return {name: DataSet(**entry) for name, entry in listed.items()}


def cache_folder() -> Path:
    """Where fetched files go: `SEISBENCH_CACHE`, or else `seisbench` under `XDG_CACHE_HOME` or `~/.cache`."""
    usual = Path(os.environ.get("XDG_CACHE_HOME") or _home() / ".cache", "seisbench")
    return Path(os.environ.get("SEISBENCH_CACHE") or usual)


def at_hand(file: str) -> Path | None:
    """A file in the folder that `SEISBENCH_DATA` names, or else in the cache."""
    paths = (Path(folder, file) for folder in (os.environ.get("SEISBENCH_DATA"), cache_folder()) if folder)
    return next((path for path in paths if path.is_file()), None)


def locate(file: str) -> Path:
    """A public file, such as `wells/f3_F02-1.las`. Nothing is downloaded."""
    if path := at_hand(file):
        return path
    owner = next((name for name, data_set in data_sets().items() if file in data_set.files), None)
    remedy = f"run `seisbench fetch {owner}`" if owner else "see `seisbench fetch` for the public files"
    raise MissingDataError(f"{file} is not at hand: {remedy}, or set SEISBENCH_DATA to a folder that holds it")


def fetch(name: str, host: str = HOST) -> list[Path]:
    """A set's files, verified. Those that are not at hand go to the cache, with the set's notice beside them."""
    import pooch

    pooch.get_logger().setLevel("WARNING")
    data_set, paths = data_sets()[name], []
    for file, source in data_set.files.items():
        path, cached = at_hand(file), cache_folder() / file
        if path and path != cached:
            if pooch.file_hash(str(path)) != source["sha256"]:
                raise InputError(f"{path} differs from the published file; remove it, or unset SEISBENCH_DATA")
            paths.append(path)
            continue
        url = f"{host.rstrip('/')}/{data_set.repository}/{data_set.commit}/{quote(source['path'])}"
        try:
            cached.parent.mkdir(parents=True, exist_ok=True)
            pooch.retrieve(url, f"sha256:{source['sha256']}", cached.name, cached.parent)
            notice, text = cached.parent / f"{name}_NOTICE.txt", (data_set.notice + "\n").encode()
            if not notice.is_file() or notice.read_bytes() != text:
                notice.write_bytes(text)
            with suppress(PermissionError):  # a colleague fetched it
                cached.chmod(stat.S_IMODE(notice.stat().st_mode))  # a download begins as a private temporary file
        except OSError as error:  # which includes the errors of `requests`
            raise InputError(
                f"{url} could not be saved in {cached.parent} ({error}). Check the network and SEISBENCH_CACHE, "
                "or fetch on another machine and point SEISBENCH_DATA at a copy."
            ) from None
        except ValueError as error:
            raise InputError(f"{url} was not kept: {error}") from None
        paths.append(cached)
    return paths


def _home() -> Path:
    """A container's user may have none; then a folder that cannot exist, so that nothing is cached."""
    try:
        return Path.home()
    except RuntimeError:
        return Path(os.devnull)
