"""MkDocs' hooks: the pages at the top of the repository join the manual, and the commands' help becomes a page."""

import re
from pathlib import Path

import typer.main
from mkdocs.structure.files import File

from lexacq.cli import load_app
from lexacq.cli.app import GROUPS

ROOT = Path(__file__).resolve().parents[2]
TOP_PAGES = ("README.md", "README.ar.md", "CHANGELOG.md")
COMMANDS_GO_HERE = "<!-- commands -->"
#: Arabic words with the spaces and Arabic commas between them. A tag's own text is matched too, to be passed over.
ARABIC_OR_TAG = re.compile(r"<[^>]*>|([\u0600-\u06ff]+(?: +[\u0600-\u06ff]+)*)")


def on_files(files, config):
    for name in TOP_PAGES:
        files.append(File.generated(config, name, abs_src_path=str(ROOT / name)))
    return files


def on_page_markdown(markdown, page, **_):
    """Links are written for the repository, where the top pages are one folder above the others."""
    if page.file.src_uri in TOP_PAGES:
        return markdown.replace("](docs/", "](").replace('<div dir="rtl">', '<div dir="rtl" lang="ar" markdown>')
    for name in TOP_PAGES:
        markdown = markdown.replace(f"](../{name}", f"]({name}")
    return markdown.replace(COMMANDS_GO_HERE, _commands()) if COMMANDS_GO_HERE in markdown else markdown


def on_page_content(html, page, **_):
    """In an English page, two Arabic examples with only a comma or a sign between them would change places."""
    if page.file.src_uri == "README.ar.md":
        return html
    return ARABIC_OR_TAG.sub(lambda found: f"<bdi>{found[1]}</bdi>" if found[1] else found[0], html)


def _commands():
    root = typer.main.get_command(load_app())
    context = root.make_context("lexacq", [], resilient_parsing=True, terminal_width=96)
    sections = []
    for heading, names in GROUPS.items():
        sections.append(f"## {heading}")
        for name in names:
            sections += _help(root.commands[name], name, context, level=3)
    return "\n\n".join(sections)


def _help(command, name, parent, level):
    context = command.make_context(name, [], parent=parent, resilient_parsing=True)
    sections = [f"{'#' * level} {context.command_path}", f"```text\n{command.get_help(context)}\n```"]
    for inner_name, inner in getattr(command, "commands", {}).items():
        sections += _help(inner, inner_name, context, level + 1)
    return sections
