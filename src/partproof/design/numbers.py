"""Numbers as people type them."""

import re

from partproof.design.units import BadValue

NUMBER = re.compile(
    r"""(?:(?P<whole>\d+)[ ])?(?P<numerator>\d+)/(?P<denominator>\d+)(?=\s*(?:[A-Za-z"″°%]))(?![eE][-+]?\d)
      | (?P<digits>(?:[1-9]\d{0,2}(?:[ ]\d{3})+(?!\d)|\d+)(?:[.,]\d+)*\.?|\.\d+)(?P<exponent>[eE][-+]?\d+)?""",
    re.VERBOSE | re.ASCII,
)
_TYPOGRAPHY = str.maketrans(
    {"−": "-", "–": "-", "‑": "-", "×": "*", "÷": "/", "⁄": "/", "½": " 1/2", "¼": " 1/4", "¾": " 3/4"}
)


def plain_signs(text: str) -> str:
    """``text`` with a keyboard's minus and times signs, and without diameter signs."""
    return re.sub(r"[Øø⌀∅]\s*(?=\d)", "", text.translate(_TYPOGRAPHY)).strip()


def value_of(number: re.Match[str]) -> float:
    """The value of a match of ``NUMBER``."""
    if number["numerator"]:
        return float(number["whole"] or 0) + float(number["numerator"]) / float(number["denominator"])
    digits = number["digits"]
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits) and not number["exponent"]:
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise BadValue(f"'{digits}' is ambiguous: it may mean {whole} or {decimal}", "Write one of those.")
    if len(re.findall("[.,]", digits)) > 1:
        raise BadValue(f"'{digits}' has more than one separator", "Leave out thousands separators.")
    return float(digits.replace(" ", "").replace(",", ".") + (number["exponent"] or ""))
