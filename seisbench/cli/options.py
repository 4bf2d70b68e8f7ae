"""The options that `run`, `study` and `submit` share."""

from argparse import SUPPRESS, ArgumentParser, Namespace
from datetime import datetime
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from seisbench.configuration.composition import Composer


def declare_configs(parser: ArgumentParser) -> None:
    """Add Hydra's options that say where configs are."""
    parser.add_argument("-cd", "--config-dir", metavar="DIR", help="a folder with configs of your own")
    parser.add_argument("-cn", "--config-name", metavar="NAME", help="a top config of your own, in place of `config`")
    parser.add_argument("-cp", "--config-path", metavar="DIR", help="like --config-dir, but wins over bundled configs")
    # In the scripts of `submit`, so that a requeued job finds its directory again and does not force its own work.
    parser.add_argument("--submitted", type=datetime.fromisoformat, help=SUPPRESS)


def composer_of(arguments: Namespace) -> "Composer":
    """The composer that those options ask for."""
    from seisbench.configuration.composition import Composer

    return Composer(arguments.config_dir, arguments.config_name, arguments.config_path, arguments.submitted)
