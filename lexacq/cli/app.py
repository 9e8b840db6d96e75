"""The application object, and the options that commands share."""

import os
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

import lexacq
from lexacq.settings_file import VARIABLE

#: The commands under their headings, as `lexacq --help` and the manual list them.
GROUPS = {
    "Grow a lexicon": ("ingest", "feeds", "init", "relearn", "undo"),
    "Consult and review it": ("lookup", "review", "notebooks", "stats", "export", "import"),
    "Search the news": ("search", "concordance", "collocations", "serve", "dictionary", "index"),
    "Tag text": ("tag", "explain", "tokenize"),
    "Look after it": ("runs", "report", "backup", "dump", "restore"),
    "Train the models": ("train", "evaluate"),
}


def _use_settings(path: str | None) -> None:
    if path:
        os.environ[VARIABLE] = path


def _config_option() -> Any:
    """Made by Typer from a signature, since the constructors of its options differ between releases."""
    holder = typer.Typer(add_completion=False, rich_markup_mode=None)

    @holder.command()
    def _(
        config: str | None = typer.Option(
            None,
            metavar="FILE",
            callback=_use_settings,
            expose_value=False,
            help="The settings. [default: $LEXACQ_CONFIG, then lexacq.toml]",
        ),
    ) -> None: ...

    return typer.main.get_command(holder).params[0]


class _Root(TyperGroup):
    """Gives every command `--config`, and lists the commands by group."""

    def __init__(self, **arguments: Any) -> None:
        super().__init__(**arguments)
        option = _config_option()
        commands: list[Any] = [self]
        for command in commands:
            command.params.append(option)
            commands += getattr(command, "commands", {}).values()

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, self.commands))
        for heading, names in GROUPS.items():
            with formatter.section(heading):
                formatter.write_dl([(name.ljust(width), _first_sentence(self.commands[name].help)) for name in names])


def _first_sentence(text: str | None) -> str:
    paragraph = " ".join((text or "").partition("\n\n")[0].split())
    return paragraph.partition(". ")[0].rstrip(".") + "."


app = typer.Typer(
    cls=_Root, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
)

Db = Annotated[
    str | None,
    typer.Option("--db", metavar="PATH|URL", help="The lexicon. [default: $LEXACQ_DB, the settings, then lexicon.db]"),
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
    float | None, typer.Option("--wait", metavar="SECONDS", min=0, help="How long to wait for another run to end.")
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
    """Tags Arabic news and grows a lexicon from it.

    Begin with `lexacq ingest FILE`. `lexacq COMMAND --help` has a command's options and an example.
    """
