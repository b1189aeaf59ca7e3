"""YAML to a tree of text.

PyYAML only parses here. Its own typing would read ``010`` as 8, ``1:5`` as 65 and ``no`` as false, and
keep the last of two equal keys; and since no object is ever constructed, a file cannot run code.
"""

import re
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import yaml

from partproof.design import limits
from partproof.design.text import read_text
from partproof.design.tree import Mapping, Node, Scalar, Sequence, collisions, merged, nested
from partproof.errors import InputError, Place, Problem

_PLAIN_TAGS = {None, "!", *(f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "map", "seq"))}
_SYNTAX_REMEDY = "Check the indentation, put a space after each colon, and quote text that holds ': '."


def read_mapping(path: Path, problems: list[Problem]) -> Mapping:
    """The file's top-level mapping. Mistakes that do not stop the reading are added to ``problems``."""
    return mapping_in(read_text(path, limits.FILE_BYTES), path, problems)


def mapping_in(text: str, path: Path, problems: list[Problem], may_be_empty: bool = False) -> Mapping:
    try:
        node, found = _parsed(text, str(path))
    except InputError as error:
        raise InputError(*problems, *error.problems) from None
    problems += found
    if node is None and may_be_empty:
        return Mapping({}, Place(str(path), 1))
    if not isinstance(node, Mapping):
        fault = "the file is empty" if node is None else "the file is not a list of 'key: value' lines"
        raise InputError(*problems, Problem(fault, "Write one 'key: value' to a line.", Place(str(path), 1)))
    return node


@lru_cache(maxsize=64)
def _parsed(text: str, file: str) -> tuple[Node | None, list[Problem]]:
    """A study reads the same texts at every point."""
    problems: list[Problem] = []
    return parse(text, file, problems), problems


def parse(text: str, file: str, problems: list[Problem]) -> Node | None:
    """The tree of one YAML document, or None if there is none."""
    tabbed = [number for number, line in enumerate(text.split("\n"), 1) if re.match(r" *\t\s*[^\s#]", line)]
    if not tabbed:
        return _parse(text, file, problems)
    problems += (Problem("a tab is used for indentation", "Use spaces.", Place(file, n)) for n in tabbed[:10])
    # Read on, to find the other mistakes too, with a tab taken as the file's own step of indentation.
    step = min(map(len, re.findall(r"^ +(?=[^\s#])", text, re.MULTILINE)), default=2)
    try:
        return _parse(text.expandtabs(min(step, 8)), file, problems)
    except InputError:
        raise InputError(*problems) from None


def _parse(text: str, file: str, problems: list[Problem]) -> Node | None:
    try:
        return _Reader(text.replace("\t", " "), file, problems).document()
    except yaml.MarkedYAMLError as error:
        unfinished = error.context_mark and re.search("simple key|quoted|flow", error.context or "")
        mark = error.context_mark if unfinished else error.problem_mark
        place = Place(file, mark.line + 1 if mark else None)
        raise InputError(*problems, Problem(f"not valid YAML: {error.problem}", _SYNTAX_REMEDY, place)) from None
    except yaml.reader.ReaderError as error:
        place = Place(file, text.count("\n", 0, error.position) + 1)
        raise InputError(Problem("holds a control character", "Save it as plain text.", place)) from None
    except (ValueError, OverflowError):
        raise InputError(Problem("holds a bad escape sequence", "Use single quotes.", Place(file))) from None


class _Reader:
    def __init__(self, text: str, file: str, problems: list[Problem]) -> None:
        self.events = yaml.parse(text, Loader=yaml.BaseLoader)
        self.file = file
        self.problems = problems
        self.anchors: dict[str, tuple[Node, int, int]] = {}  # the node, its size and its height
        self.size = 0
        self.deepest = 0

    def document(self) -> Node | None:
        root = None
        for event in self.events:
            if not isinstance(event, yaml.DocumentStartEvent):
                continue
            first = next(self.events)
            if _is_empty(first):
                continue
            if root is not None:
                raise self._stop(event, "a second document starts here", "Remove the '---' line.")
            root = self._node(first, 0)
        return root

    def _node(self, event: yaml.Event, depth: int) -> Node:
        assert isinstance(event, yaml.NodeEvent)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self._stop(event, f"the alias *{event.anchor} is not defined above", "Define it first.")
            node, size, height = self.anchors[event.anchor]
            self._spend(event, size, depth + height)
            return node
        if getattr(event, "tag", None) not in _PLAIN_TAGS:
            raise self._stop(event, "YAML tags are not allowed", "Remove the word that starts with '!'.")
        size_before, deepest_before, self.deepest = self.size, self.deepest, depth
        self._spend(event, 1, depth)
        if isinstance(event, yaml.ScalarEvent):
            node = Scalar(event.value.strip(), self._place(event))
        elif isinstance(event, yaml.SequenceStartEvent):
            node = self._sequence(event, depth + 1)
        else:
            node = self._mapping(event, depth + 1)
        if event.anchor:
            self.anchors[event.anchor] = (node, self.size - size_before, self.deepest - depth)
        self.deepest = max(self.deepest, deepest_before)
        return node

    def _sequence(self, start: yaml.Event, depth: int) -> Node:
        items, tight, previous = [], 0, start
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            tight += _split_at_decimal_comma(previous, event)
            items.append(self._value(event, depth, self._place(event), ""))
            previous = event
        if tight and not tight == len(items) - 1 >= 2:  # [0,0,1] can only be a list
            message = "a comma between digits in a [list] may be a decimal comma or a separator"
            remedy = "Write decimals with a point, and put a space after each separating comma."
            self.problems.append(Problem(message, remedy, self._place(start)))
            return Scalar(None, self._place(start))
        return Sequence(items, self._place(start))

    def _mapping(self, start: yaml.Event, depth: int) -> Mapping:
        entries: list[tuple[str, Node]] = []
        previous = start
        while not isinstance(key := next(self.events), yaml.MappingEndEvent):
            if not isinstance(key, yaml.ScalarEvent):
                raise self._stop(key, "a key must be a plain name", "Write it as 'name: value'.")
            event = next(self.events)
            if _split_at_decimal_comma(previous, key) and _is_empty(event):  # {max: 0,3 kg}
                name, whole = entries.pop()
                assert isinstance(whole, Scalar)
                entries.append((name, replace(whole, text=f"{whole.text},{key.value}")))
            else:
                name = key.value.strip()
                levels = 0 if " " in name else name.count(".")
                entries.append((name, self._value(event, depth + levels, self._place(key), name)))
            previous = event
        return self._gathered(entries, self._place(start))

    def _gathered(self, entries: list[tuple[str, Node]], place: Place) -> Mapping:
        mapping = Mapping({}, place)
        inherited: dict[str, Node] = {}
        for name, node in entries:
            if name == "<<" and isinstance(node, Mapping):
                inherited = node.items | inherited
                continue
            is_dotted = re.fullmatch(r"[A-Za-z_]\w*(\.[A-Za-z_]\w*)+", name)
            key, *rest = name.lower().split(".") if is_dotted else [name.lower()]
            node = nested(rest, node)
            if earlier := mapping.items.get(key):
                both_whole = not rest and mapping.spelling[key].lower() == key
                for twice, first, second in [(key, earlier, node)] if both_whole else collisions(earlier, node, key):
                    message = f"is given twice, here and on line {first.place.line}"
                    self.problems.append(Problem(message, "Keep one of them.", second.place, twice))
            mapping.items[key] = merged(earlier, node)
            mapping.spelling[key] = name
        return replace(mapping, items=inherited | mapping.items)

    def _value(self, event: yaml.Event, depth: int, place: Place, name: str) -> Node:
        node = replace(self._node(event, depth), place=place)
        if _is_empty(event):
            self.problems.append(Problem("has no value", "Give it one, or remove the line.", place, name))
            return Scalar(None, place)
        return node

    def _spend(self, event: yaml.Event, size: int, depth: int) -> None:
        self.size += size
        self.deepest = max(self.deepest, depth)
        if depth > limits.NESTING:
            raise self._stop(event, f"nesting is deeper than the limit of {limits.NESTING}", "Flatten it.")
        if self.size > limits.VALUES:
            message = f"with its aliases expanded, the file exceeds the limit of {limits.VALUES} values"
            raise self._stop(event, message, "Use fewer aliases.")

    def _place(self, event: yaml.Event) -> Place:
        return Place(self.file, event.start_mark.line + 1 if event.start_mark else None)

    def _stop(self, event: yaml.Event, message: str, remedy: str) -> InputError:
        return InputError(*self.problems, Problem(message, remedy, self._place(event)))


def _is_empty(event: yaml.Event) -> bool:
    return isinstance(event, yaml.ScalarEvent) and not event.style and event.value in ("", "~")


def _split_at_decimal_comma(before: yaml.Event, after: yaml.Event) -> bool:
    """Whether two items of a flow collection stand as digit, comma, digit."""
    if not (isinstance(before, yaml.ScalarEvent) and isinstance(after, yaml.ScalarEvent)):
        return False
    assert before.end_mark and after.start_mark
    adjacent = after.start_mark.index == before.end_mark.index + 1 and after.start_mark.column > 0
    plain = not (before.style or after.style)
    return adjacent and plain and before.value[-1:].isdigit() and after.value[:1].isdigit()
