"""Download public data sets into the cache and verify them. With no NAME, list them.

The cache is SEISBENCH_CACHE, or else ~/.cache/seisbench. Files under SEISBENCH_DATA are used where they are.
An override refers to a file as '${data:FOLDER/FILE}'.
"""

from argparse import ArgumentParser, Namespace

from seisbench.core.errors import InputError
from seisbench.io.public import HOST, at_hand, data_sets, fetch


def declare(parser: ArgumentParser) -> None:
    """Add the arguments of `seisbench fetch`."""
    parser.add_argument("names", nargs="*", metavar="NAME")
    parser.add_argument("--mirror", default=HOST, metavar="URL", help="a server of OWNER/REPOSITORY/COMMIT/PATH")


def perform(arguments: Namespace) -> None:
    """Download the named data sets, or list them all."""
    known = data_sets()
    if unknown := [name for name in arguments.names if name not in known]:
        raise InputError(f"there is no data set {unknown[0]!r}; choose from {', '.join(known)}")
    if not arguments.mirror.startswith(("http://", "https://")):
        raise InputError(f"--mirror takes an http:// or https:// address, not {arguments.mirror!r}")
    for name in arguments.names:
        print(f"{name}: {known[name].notice}", flush=True)
        for path in fetch(name, arguments.mirror):
            print(f"  verified {path}")
    if not arguments.names:
        for name, data_set in known.items():
            print(f"{name:18}{data_set.description}{' (terms are second-hand)' if data_set.second_hand else ''}")
            for file in data_set.files:
                print(f"{'':20}{file}{' (at hand)' if at_hand(file) else ''}")
