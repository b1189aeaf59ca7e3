"""Read a text file however an editor or a spreadsheet saved it."""

import codecs
import re
import unicodedata
from pathlib import Path

from partproof.errors import InputError, Place, Problem, closest

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Ø before a number, ², ³, ¼, ½, ¾, and letters that Czech, Slovak and German do not have.
_WESTERN = re.compile(rb"[\xd8\xf8] ?\d|(?<=[ms])[\xb2\xb3]|(?<![A-Za-z])[\xbc-\xbe]|[\xe0\xe3\xf1]")
_LINE_ENDS = re.compile("\r\r\n|[\r\x85\u2028\u2029]\n?")
_SPACES = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\ufeff\u200b-\u200f\u2060\xad]|\x1a$")


def read_text(path: Path, max_bytes: int) -> str:
    """The file's text, with plain spaces and line ends."""
    place = Place(str(path))
    if not path.is_file():
        raise InputError(missing_file(path))
    try:
        with path.open("rb") as file:
            data = file.read(max_bytes + 1)
    except OSError as error:
        raise InputError(Problem(f"cannot be read ({error.strerror})", "Check its access.", place)) from None
    if len(data) > max_bytes:
        raise InputError(Problem(f"is larger than the limit of {max_bytes // 1000} kB", "Split it.", place))
    try:
        return tidy(data.decode(_encoding(data)))
    except UnicodeError:
        raise InputError(Problem("is not text in a known encoding", "Save it as UTF-8.", place)) from None


def missing_file(path: Path, place: Place | None = None, parameter: str = "") -> Problem:
    """The message for a file that is not there, with its likeliest neighbour."""
    try:
        match = closest(path.name, (entry.name for entry in path.parent.iterdir() if entry.is_file()))
    except (OSError, ValueError):
        match = None
    remedy = f"Did you mean '{match}'?" if match else "Check the path."
    return Problem(f"there is no file {Place(str(path))}", remedy, place, parameter)


def tidy(text: str) -> str:
    """Replace the characters that only look like a space or a line end."""
    text = _SPACES.sub(" ", _LINE_ENDS.sub("\n", _INVISIBLE.sub("", text)))
    return unicodedata.normalize("NFC", text)


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data.count(0) > len(data) / 4:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # The two code pages agree on digits and signs, so a wrong guess can spoil a title but not a number.
        return "cp1252" if _WESTERN.search(data) else "cp1250"
    return "utf-8"


def relative_to(place: Place, text: str) -> Path:
    """A path as written at ``place``: relative to that file, or on the command line to the working folder."""
    return (Path(place.file).parent / text.replace("\\", "/")).absolute()


def is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # such as a name too long for the file system
        return False
