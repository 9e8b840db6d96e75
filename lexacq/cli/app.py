"""The application object, and the options that commands share."""

from pathlib import Path
from typing import Annotated

import typer

import lexacq

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)

Db = Annotated[
    str | None, typer.Option("--db", metavar="PATH|URL", help="The lexicon. [default: $LEXACQ_DB, then lexicon.db]")
]
RulesOnly = Annotated[
    bool,
    typer.Option(
        "--rules-only", help="The first step of the cascade that answers decides; no trained weights are loaded."
    ),
]
Rules = Annotated[
    Path | None,
    typer.Option(
        "--rules", metavar="FOLDER", help="Rule files that extend the built-in ones. [default: $LEXACQ_RULES]"
    ),
]
Weights = Annotated[Path | None, typer.Option("--weights", metavar="FOLDER", help="Weights from `lexacq train`.")]
Encoding = Annotated[
    str | None, typer.Option("--encoding", metavar="NAME", help="The files' encoding, where it cannot be detected.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Wait = Annotated[
    float, typer.Option("--wait", metavar="SECONDS", min=0, help="How long to wait for another run to end.")
]


def _version(wanted: bool) -> None:
    if wanted:
        print(f"lexacq {lexacq.__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Tags Arabic news and grows a lexicon from it."""
