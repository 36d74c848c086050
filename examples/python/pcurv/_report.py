"""Showing a report, at a prompt and in a notebook."""
import re
from html import escape
from typing import Any, Dict

COLOURS = {"proved": "#2e8b57", "conditional": "#2e8b57", "evidence": "#3b7dd8", "guess": "#c07a12"}
CELL = "text-align: left; vertical-align: top; padding: 0.2em 0.6em"
# A longer formula scrolls in its cell.
FORMULA = "max-height: 9em; overflow-y: auto; overflow-wrap: anywhere; font-family: serif"


def formula_html(text: str) -> str:
    """Raise the powers and hide the * signs, but so that a selection still copies as the text."""
    unseen = '<span style="font-size: 0">{}</span>'
    html = re.sub(r"\^(\d+)", unseen.format("^") + r"<sup>\1</sup>", escape(text))
    spaced = '<span style="font-size: 0; margin-left: 0.15rem">*</span>'
    return f'<div style="{FORMULA}">{html.replace("*", spaced)}</div>'


def row_html(line: Dict[str, str], starts_part: bool) -> str:
    standing = "proved*" if line["standing"] == "conditional" else line["standing"]
    colour = COLOURS.get(line["standing"], "gray")
    content = escape(line["words"]) + (formula_html(line["formula"]) if line["formula"] else "")
    if "command" in line:
        content += " To wait for it, pass seconds=3600."
    return (f'<tr><th style="{CELL}">{escape(line["title"]) if starts_part else ""}</th>'
            f'<td style="{CELL}; color: {colour}">{standing}</td>'
            f'<td style="{CELL}">{content}</td></tr>')


class Report(Dict[str, Any]):
    """The JSON form of a report. It prints as the command does, and is a table in a notebook."""

    def __repr__(self) -> str:
        return str(self["text"]).rstrip("\n")

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_html_(self) -> str:
        lines = self["lines"]
        rows = [row_html(line, not k or lines[k - 1]["part"] != line["part"])
                for k, line in enumerate(lines)]
        is_conditional = any(line["standing"] == "conditional" for line in lines)
        note = "<p>* if the guessed operator is right</p>" if is_conditional else ""
        return f"<table>{''.join(rows)}</table>{note}"
