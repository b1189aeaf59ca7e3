"""The text of a STEP file: strings, and the last edits that make its bytes repeatable."""

import re
from collections.abc import Sequence
from itertools import count

from partproof import __version__

Colour = tuple[float, float, float]


def encoded(text: str) -> str:
    """``text`` in the escapes of ISO 10303-21, to stand between apostrophes."""

    def escape(match: re.Match[str]) -> str:
        wide = ord(match[0]) > 0xFFFF
        return f"\\X4\\{ord(match[0]):08X}\\X0\\" if wide else f"\\X2\\{ord(match[0]):04X}\\X0\\"

    # Comment marks and semicolons are legal in a string, but throw simple readers off.
    return re.sub(r"[^ -~]|['\\;*#]", escape, text)


class Strings:
    """Stand-ins for the user's text. The kernel writes raw UTF-8 and breaks long strings, so it sees none."""

    def __init__(self) -> None:
        self._texts: list[str] = []

    def token(self, text: str) -> str:
        self._texts.append(text)
        return f"@{len(self._texts) - 1}@"

    def restored(self, step: str) -> str:
        return re.sub(r"@(\d+)@", lambda match: encoded(self._texts[int(match[1])]), step)


def repeatable(step: str, name: str) -> str:
    """Remove the clock, the process-wide counters and negative zero."""
    header = f"FILE_NAME('{name}','2000-01-01T00:00:00',(''),(''),'Open CASCADE','partproof {__version__}','');"
    step = re.sub(r"FILE_NAME\(.*?\);", lambda _: header, step, count=1, flags=re.DOTALL)
    step = re.sub(r"-0\.(?<=[(,\s]-0\.)(?=[,)])", "0.", step)  # a literal first, which is found quickly
    numbers = count(1)
    step = re.sub(r"(NEXT_ASSEMBLY_USAGE_OCCURRENCE\(\s*)'\d+'", lambda m: f"{m[1]}'{next(numbers)}'", step)
    # Line breaks fall where a line fills up, which the counters' widths have moved.
    return re.sub(r"\n +", "", step)


def with_density_unit(step: str) -> str:
    """The kernel writes the unit of a density as g³·cm². Make it g/cm³."""
    for unit, wrong, right in ((r"\$,\.GRAM\.", "3", "1"), (r"\.CENTI\.,\.METRE\.", "2", "-3")):
        element = rf"(DERIVED_UNIT_ELEMENT\((#\d+),){wrong}(\.\);\n\2 = [^;]*SI_UNIT\({unit}\))"
        step = re.sub(element, rf"\g<1>{right}\3", step)
    return step


def coloured(step: str, colours: Sequence[Colour]) -> str:
    """Give each solid, in the file's order, a colour. The kernel would order these by memory address."""
    # Each pattern starts with a literal, which is found far more quickly than the start of a line.
    solids = re.findall(r"\n(#\d+) = (?:MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS)\(", step)
    shapes = re.findall(r" = ADVANCED_BREP_SHAPE_REPRESENTATION\('[^']*',\(([^)]*)\),(#\d+)\)", step)
    contexts = {item: context for items, context in shapes for item in items.split(",")}
    last = int(step[step.rindex("\n#") + 2 :].partition(" ")[0])  # the kernel numbers them in order
    lines = []
    for solid, (red, green, blue) in zip(solids, colours, strict=True):
        for entity in (
            f"COLOUR_RGB('',{red:.4f},{green:.4f},{blue:.4f})",
            "FILL_AREA_STYLE_COLOUR('',{})",
            "FILL_AREA_STYLE('',({}))",
            "SURFACE_STYLE_FILL_AREA({})",
            "SURFACE_SIDE_STYLE('',({}))",
            "SURFACE_STYLE_USAGE(.BOTH.,{})",
            "PRESENTATION_STYLE_ASSIGNMENT(({}))",
            f"STYLED_ITEM('color',({{}}),{solid})",
            f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({{}}),{contexts[solid]})",
        ):
            lines.append(f"#{last + 1} = {entity.format(f'#{last}')};\n")
            last += 1
    data, end, rest = step.rpartition("ENDSEC;")
    return data + "".join(lines) + end + rest
