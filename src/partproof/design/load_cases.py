"""A load case, as it stands under ``fem:`` in a design file. Vectors are in the design's frame."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Literal

from pydantic import Field

from partproof.design.material import Material
from partproof.design.parameters import Conflict, Parameters
from partproof.design.quantities import Angle, Count, Force, Length, Number, Offset, RotationSpeed, Torque, Unit

Names = tuple[str, ...]
DIRECTIONS = ("hold_along", "turn_about", "axis")  # these keys also take x, y or z for a vector


class _Entry(Parameters):
    def _one_of(self, *names: str) -> Iterator[Conflict]:
        if len(given := [name for name in names if getattr(self, name) not in (None, ())]) != 1:
            message = f"has {' and '.join(given) or 'none of its kinds'}"
            yield Conflict(given or [""], message, f"Give each entry one of: {', '.join(names)}.")

    def _vectors(self, *names: str) -> Iterator[Conflict]:
        for name in names:
            vector: Sequence[float] | None = getattr(self, name)
            if vector is not None and len(vector) != 3:
                yield Conflict([name], f"has {len(vector)} numbers", "Write [x, y, z], with a space after each comma.")
            elif vector is not None and name in DIRECTIONS and not any(vector):
                yield Conflict([name], "has no direction", "Give x, y, z or a vector that is not zero.")

    def _only_with(self, kind: str, *names: str) -> Iterator[Conflict]:
        for name in names:
            if getattr(self, name) is not None and getattr(self, kind) is None:
                yield Conflict([name], f"means something only with '{kind}'", "Remove it.")


class Support(_Entry):
    faces: Names = Field(default=(), description="The named faces that are held")
    edge_of: Names = Field(default=(), description="Or two names, to hold only the edge where they meet")
    hold: tuple[Literal["all", "x", "y", "z"], ...] = ()
    hold_along: tuple[Number, ...] | None = Field(default=None, description="The one direction that is held")
    turn_about: tuple[Number, ...] | None = Field(default=None, description="Held, but free to turn about this axis")
    through: tuple[Offset, ...] | None = Field(default=None, description="A point of it; the faces' centroid if none")

    def conflicts(self) -> Iterator[Conflict]:
        yield from self._one_of("faces", "edge_of")
        yield from self._one_of("hold", "hold_along", "turn_about")
        yield from self._vectors("hold_along", "turn_about", "through")
        yield from self._only_with("turn_about", "through")
        if len(self.edge_of) not in (0, 2):
            yield Conflict(["edge_of"], f"has {len(self.edge_of)} names", "Give the two that meet in the edge.")


class Load(_Entry):
    faces: Names = ()
    force: tuple[Force, ...] | None = Field(default=None, description="In all, spread evenly over the faces")
    torque: tuple[Torque, ...] | None = Field(default=None, description="In all, about the faces' centroid")
    pressure: Annotated[float, Unit("MPa")] | None = Field(default=None, description="Positive into the metal")
    rotation_speed: RotationSpeed | None = Field(default=None, description="Of the whole model")
    axis: tuple[Number, ...] | None = None
    through: tuple[Offset, ...] | None = Field(default=None, description="A point of the axis; the origin if none")

    def conflicts(self) -> Iterator[Conflict]:
        yield from self._one_of("force", "torque", "pressure", "rotation_speed")
        yield from self._vectors("force", "torque", "axis", "through")
        yield from self._only_with("rotation_speed", "axis", "through")
        if self.rotation_speed and (self.faces or self.axis is None):
            yield Conflict(["rotation_speed"], "acts on the whole model, about an axis", "Give 'axis' and no 'faces'.")
        elif not self.rotation_speed and not self.faces:
            yield Conflict([""], "has no faces to act on", "Add 'faces: NAME'.")


class Contact(_Entry):
    between: Names = Field(description="Two named faces, of different parts, that coincide in the model")
    overlap: Offset = Field(default=0, description="At right angles to the faces: half a diametral interference")
    friction: Annotated[Number, Field(ge=0, le=2)] = 0
    bonded: bool = False

    def conflicts(self) -> Iterator[Conflict]:
        if len(self.between) != 2:
            yield Conflict(["between"], f"has {len(self.between)} names", "Give one face of each part.")
        if self.bonded and (self.overlap or self.friction):
            yield Conflict(["bonded"], "a bond has no overlap or friction", "Remove one or the other.")


class Weaker(Parameters):
    """Faces whose stress is also judged against another material's yield strength."""

    faces: Names
    material: Material


class Spot(_Entry):
    at: tuple[Offset, ...]
    size: Length = Field(description="The longest edge within three such lengths of that point")

    def conflicts(self) -> Iterator[Conflict]:
        return self._vectors("at")


class Meshing(Parameters):
    size: Length | None = Field(default=None, description="The longest edge; a twentieth of the diagonal if none")
    arc: Annotated[Angle, Field(ge=2, le=90)] = Field(default=45, description="How much of a curve one edge spans")
    finer: tuple[Spot, ...] = ()


class Case(Parameters):
    title: str = ""
    parts: Names = Field(default=(), description="The components of an assembly to mesh")
    mesh: Meshing = Meshing()
    supports: tuple[Support, ...] = ()
    loads: tuple[Load, ...] = ()
    contacts: tuple[Contact, ...] = ()
    also_judge: tuple[Weaker, ...] = ()
    frequencies: Annotated[Count, Field(le=50)] = Field(default=0, description="How many of the lowest to find")

    def conflicts(self) -> Iterator[Conflict]:
        if not (self.loads or self.frequencies or any(contact.overlap > 0 for contact in self.contacts)):
            yield Conflict(["loads"], "the case has nothing to solve", "Give it 'loads' or 'frequencies'.")
        if self.frequencies and not all(contact.bonded for contact in self.contacts):
            yield Conflict(["frequencies"], "need a linear model", "Bond the contacts, or ask in another case.")
