"""Fills in the man page from the program's own help, so that the two cannot differ.

usage: make-man.py GROMA TEMPLATE OUTPUT DOCS_FOLDER
"""
import os
import re
import subprocess
import sys
import time
from pathlib import Path

groma, template, output, docs = sys.argv[1:]


def ask(*arguments):
    return subprocess.run([os.path.abspath(groma), *arguments], check=True, stdout=subprocess.PIPE,
                          encoding="utf-8").stdout


def escape(text):
    text = text.replace("\\", r"\e").replace("-", r"\-")
    text = re.sub(r"`(.+?)`", r"\\fB\1\\fR", text, flags=re.S)
    text = re.sub(r"[^\x00-\x7f]", lambda match: rf"\[u{ord(match[0]):04X}]", text)
    return re.sub(r"^(?=[.'])", r"\\&", text, flags=re.M)


def items(lines):
    """Rows of a name and a text, which may go on in further lines that are indented more."""
    for line in lines:
        if line.startswith("   "):
            yield from (".br", escape(line.strip()))
            continue
        name, text = re.fullmatch(r" *(\S*) *(.*)", line).groups()
        flag, equals, value = name.partition("=")
        yield from (".TP", rf"\fB{escape(flag)}\fR" + (equals and rf" \fI{escape(value)}\fR"),
                    escape(text))


def subcommand(name):
    usage, *paragraphs = ask(name, "--help").strip().split("\n\n")
    yield ".SS " + escape(re.sub(r" \[OPTION.*?\]", "", usage.splitlines()[1].strip()))
    previous = None
    for heading, *rows in (paragraph.strip("\n").splitlines() for paragraph in paragraphs):
        if heading == "Help Options:":
            continue
        if heading == "Application Options:":
            yield from items(rows)
        else:
            if previous is not None:
                yield ".PP"
            if rows and rows[0].startswith("  "):
                yield from (escape(heading), ".RS", *items(rows), ".RE")
            else:
                yield escape("\n".join([heading, *rows]))
        previous = heading


overview, commands = ask("--help").split("Script commands:\n")
names = re.findall(r"^  groma ([a-z][a-z-]*) ", overview, re.M)
when = time.gmtime(int(os.environ.get("SOURCE_DATE_EPOCH", time.time())))
parts = {
    "DATE": time.strftime("%Y-%m-%d", when),
    "VERSION": ask("--version").strip(),
    "SUBCOMMANDS": "\n".join(line for name in names for line in subcommand(name)),
    "COMMANDS": "\n".join(items(commands.splitlines())),
    "DOCS": escape(docs),
}
page = re.sub(r"@([A-Z]+)@", lambda match: parts[match[1]], Path(template).read_text("utf-8"))
Path(output).write_text(page, "utf-8")
