"""The command line. It parses arguments, calls one function of ``partproof``, and prints the answer."""

import io
import sys

from partproof.cli import studies
from partproof.cli.commands import app

app.add_typer(studies.app)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # an old console has no ³ or Ø
    app(prog_name="partproof")
