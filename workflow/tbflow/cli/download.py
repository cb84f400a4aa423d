"""`tbflow download`: fetch the WHO and World Bank files into data/raw."""

import argparse
from datetime import date
from pathlib import Path

from tbflow.config import load_config
from tbflow.errors import InputError, suggest
from tbflow.surveillance.download import DownloadError, download
from tbflow.surveillance.options import DownloadSettings

_CONFIG = Path("config.yaml")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help="which of the addresses to fetch (default: all)"
    )
    parser.add_argument(
        "--config", type=Path, metavar="FILE", help=f"the project's settings (default: {_CONFIG})"
    )


def run(arguments: argparse.Namespace) -> None:
    config = arguments.config or _CONFIG
    given = arguments.config or config.exists()
    settings = load_config(config).download if given else DownloadSettings()
    for name in arguments.names:
        if name not in settings.addresses:
            raise InputError(f'{config}: no address "{name}". {suggest(name, settings.addresses)}')
    failures = []
    for name in arguments.names or settings.addresses:
        try:
            result = download(name, settings, config.parent, date.today())
        except DownloadError as error:
            failures.append(str(error))
        else:
            print(f"{name}: {'saved as' if result.is_new else 'unchanged since'} {result.path}")
    if failures:
        raise DownloadError("\n".join(failures))
