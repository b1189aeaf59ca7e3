"""The form of the ``fem:`` section. Every command checks it; the values wait for the results that they may use."""

import re
from dataclasses import replace

from partproof.design.binding import misfits
from partproof.design.load_cases import DIRECTIONS, Case
from partproof.design.tree import Mapping, Node, Sequence
from partproof.errors import InputError, Problem

_SECTIONS = ("set", "require", "reference")  # of a case; each is read as it is at the top of a design file


def form_problems(cases: Mapping) -> list[Problem]:
    """Keys that are unknown, missing or of the wrong form."""
    problems: list[Problem] = []
    for name, node in cases.items.items():
        try:
            problems += misfits(Case, split_case(name, node)[0], f"fem.{name}")
        except InputError as error:
            problems += error.problems
    return problems


def split_case(name: str, tree: Node) -> tuple[Mapping, list[Mapping], Node | None]:
    """The keys of the ``Case``; its ``set``, ``require`` and ``reference``; and its ``results_from``."""
    prefix = f"fem.{name}"
    if not isinstance(tree, Mapping) or not re.fullmatch(r"\w[\w-]{0,60}", name):
        remedy = "Name it with letters, digits and _, and put its keys under it."
        raise InputError(Problem("is not a load case", remedy, tree.place, prefix))
    own = {key: node for key, node in tree.items.items() if key not in (*_SECTIONS, "results_from")}
    sections = [_section(tree, key, prefix) for key in _SECTIONS]
    return _with_vectors(replace(tree, items=own)), sections, tree.items.get("results_from")


def _section(tree: Mapping, key: str, prefix: str) -> Mapping:
    if not isinstance(node := tree.items.get(key, Mapping({}, tree.place)), Mapping):
        remedy = "Put indented 'name: value' lines under it."
        raise InputError(Problem("has the wrong form", remedy, node.place, f"{prefix}.{key}"))
    return node


def _with_vectors(tree: Mapping) -> Mapping:
    def spelt_out(key: str, node: Node) -> Node:
        if isinstance(node, Sequence):
            return replace(node, items=[spelt_out("", item) for item in node.items])
        if isinstance(node, Mapping):
            return _with_vectors(node)
        if key in DIRECTIONS and (letter := (node.text or "").lower()) in ("x", "y", "z"):
            return Sequence([replace(node, text=str(int(axis == letter))) for axis in "xyz"], node.place)
        return node

    return replace(tree, items={key: spelt_out(key, node) for key, node in tree.items.items()})
