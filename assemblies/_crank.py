"""What both cranks share: the pin, the rod, and the balance."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import atan2, degrees
from typing import ClassVar

from assemblies._crank_loads import LoadStudy, Running
from assemblies._cylinder import Cylinder
from assemblies._mounting import Mounting
from assemblies._rod_reduction import ReducedRod
from partproof.mechanics import balance
from partproof.mechanics.placement import Vector
from partproof.mechanics.slider_crank import CrankTrain, SliderCrank
from partproof.model import (
    Assembly,
    BoughtPart,
    Component,
    Conflict,
    CrossCheck,
    Field,
    Finding,
    Mass,
    MeasuredAssembly,
    MeasuredPart,
    Placement,
    Result,
    RotationSpeed,
    Rule,
    Section,
    Y,
    Z,
)
from parts.bought_ring import BoughtRing
from parts.crank_web import CrankWeb
from parts.plain_pin import PinBlank
from parts.racing_web import RacingWeb

UNBALANCED = ("web", "counterweight", "insert", "screw", "slug")  # a part counts in U if its name has one of these
PIN_GROUP = ("crank_pin", "big_end_bearing")
Scales = Callable[..., tuple[float, Vector]]  # the mass and centre of the named components together


@dataclass(frozen=True)
class Balance:
    """A crank's first moments in g·mm, away from the pin and along +X, and the masses that hang on its pin."""

    unbalance: float
    sideways: float
    rotating_mass: float
    reciprocating_mass: float
    rod_shares: tuple[float, float]
    factor: float


class Crank(ReducedRod, Cylinder, Assembly):
    """The crank axis is Z, and z = 0 is the rod's plane. It stands at top dead centre, with the pin on +Y."""

    web: CrankWeb | RacingWeb
    crank_pin: PinBlank = Field(description="The crank pin, without its bearing; it is as long as the webs are wide")
    big_end_bearing: BoughtPart = Field(description="Rollers and cage; they fill the rod's big end")
    piston_group_mass: Mass | None = Field(description="Piston, rings, pin, clips and any small-end bearing")
    speed: RotationSpeed = Field(description="The speed at which forces are reported")
    study: LoadStudy = Field(description="The rev range, and the balance factors to compare")
    mounting: Mounting = Field(description="The engine on its mounts")

    piston_parts: ClassVar[tuple[str, ...]] = ()  # the components that stand in for piston_group_mass
    shaft_parts: ClassVar[tuple[str, ...]] = ()  # those that turn on the crank's axis, and so have no unbalance

    def conflicts(self) -> Iterator[Conflict]:
        yield from super().conflicts()
        if not (self.piston_group_mass or self.piston_parts):
            yield Conflict(["piston_group_mass"], "a crank has no piston of its own to weigh", "Give its mass.")
        if self.web_gap <= 0:
            yield Conflict(["crank_pin.length", "web.thickness"], "the webs leave the rod no gap", "Lengthen the pin.")
        if self.crank_pin.bore + 1 > self.web.pin_diameter:
            yield Conflict(["crank_pin.bore", "web.pin_diameter"], "the crank pin has no wall", "Reduce its bore.")
        if self.web.pin_diameter + 1 > self.rod.big_end.bore:
            names = ["web.pin_diameter", "rod.big_end.bore"]
            yield Conflict(names, "the big end has no room for its bearing", "Enlarge the big end, or reduce the pin.")
        if self.rod.length < 2 * self.web.crank_radius:
            yield Conflict(["rod.length", "web.crank_radius"], "the rod is shorter than the stroke", "Lengthen it.")
        else:
            yield from self.gas_conflicts(self.motion)

    @property
    def motion(self) -> SliderCrank:
        return SliderCrank(self.web.crank_radius, self.rod.length)

    @property
    def web_gap(self) -> float:
        return self.crank_pin.length - 2 * self.web.thickness

    def halves(self, x: float = 0, y: float = 0, z: float = 0) -> list[Placement]:
        """A point of the web's own frame: in the half on +Z, and in the other, which is turned about Y."""
        first = Placement().moved(x, y, z + self.web_gap / 2)
        return [first, first.turned(Y, 180)]

    def components(self) -> Iterator[Component]:
        self.gas(self.motion)  # a faulty pressure trace is refused before anything is built
        on_pin, eye = Placement().moved(y=self.web.crank_radius), self.rod.big_end
        pin = self.crank_pin.sized(self.web.pin_diameter)
        bearing = BoughtRing(**dict(self.big_end_bearing), bore=pin.diameter, outer_diameter=eye.bore, length=eye.width)
        yield Component("crank_pin", pin, [on_pin.moved(z=-pin.length / 2)], "#5d6670")
        yield Component("big_end_bearing", bearing, [on_pin.moved(z=-eye.width / 2)], "#c9a54a")
        yield Component("connecting_rod", self.weighed_rod(), [on_pin], "#b9784f")

    def balance(self, measured: MeasuredAssembly, scales: Scales | None = None) -> Balance:
        """From the solids, unless other ``scales`` are given."""

        def solids(*names: str) -> tuple[float, Vector]:
            body = measured.body(*names)
            return body.mass, body.centre

        weigh, radius = scales or solids, self.web.crank_radius
        mass, centre = weigh(*_unbalanced(measured))
        rod_mass, rod_centre = weigh("connecting_rod")
        small_end, big_end = self.rod_shares(rod_mass, rod_centre[1] - radius)
        rotating = weigh(*PIN_GROUP)[0] + big_end
        reciprocating = (self.piston_group_mass or weigh(*self.piston_parts)[0]) + small_end
        unbalance = -mass * centre[1]
        factor = balance.balance_factor(unbalance, rotating, reciprocating, radius)
        return Balance(unbalance, mass * centre[0], rotating, reciprocating, (small_end, big_end), factor)

    def review(self, measured: MeasuredAssembly) -> Iterator[Finding]:
        state, rod = self.balance(measured), measured["connecting_rod"]
        yield from self._balance_results(measured, state)
        yield from self._recommendations()
        yield from self.rod_results(rod)
        yield from self._cross_checks(measured, state)
        room = self.web_gap - self.rod.big_end.width
        remedy = "Lengthen crank_pin.length, or reduce web.thickness or rod.big_end.width."
        yield Rule("big end's side clearance", room, "mm", minimum=0.2, remedy=remedy)
        remedy = "Leave the bearing out of crank_pin.weighed_mass, or bring crank_pin.bore in line with it."
        yield from weighed_against_solid(measured["crank_pin"], remedy)
        yield Section("Along the crank and the rod", (0, 0, 0), right=Z, up=Y)
        two_masses = state.rod_shares[0] * state.rod_shares[1] / rod.body.mass * self.rod.length**2
        train = CrankTrain(self.motion, state.reciprocating_mass, state.factor, self.rod_inertia(rod) - two_masses)
        yield from Running(train, self.gas(self.motion), self.bore, self.speed, self.study, self.mounting).findings()

    def _balance_results(self, measured: MeasuredAssembly, state: Balance) -> Iterator[Result]:
        radius = self.web.crank_radius
        turning = measured.body(*_unbalanced(measured), *PIN_GROUP, *self.shaft_parts)
        inertia = turning.inertia_about((0, 0, 0))[2, 2] / 1000
        angle = degrees(atan2(round(state.sideways, 3) + 0.0, state.unbalance))  # without the kernel's noise
        hung = state.factor * state.reciprocating_mass - state.rod_shares[0]
        force = state.reciprocating_mass / 1000 * float(self.motion.acceleration(0, self.speed))
        yield Result("balance_factor", state.factor, "", "K: the share of the reciprocating mass that is balanced")
        yield Result("crank_unbalance", state.unbalance, "g·mm", "U: first moment away from the pin, without the pin")
        yield Result("rotating_mass", state.rotating_mass, "g", "Crank pin, its bearing and the rod's big end")
        yield Result("reciprocating_mass", state.reciprocating_mass, "g", "Piston group and the rod's small end")
        yield Result("balance_angle", angle, "°", "How far U is from opposite the pin, towards +X")
        yield Result("crank_inertia", inertia, "kg·mm²", "About its axis, with the pin and bearing but no rod")
        yield Result("bob_weight", state.unbalance / radius, "g", "At the pin, it balances the bare webs")
        yield Result("small_end_weight", hung, "g", "Hung from the small end, it balances the assembled crank")
        yield Result("stroke", 2 * radius, "mm")
        yield Result("reciprocating_force", force, "N", f"At top dead centre and {self.speed:g} rpm")

    def _recommendations(self) -> Iterator[Result]:
        ratio, mounts = self.motion.rod_ratio, self.mounting.mounts.values()
        mounted = balance.recommended_for_mounts(sum(m.along for m in mounts), sum(m.across for m in mounts))
        yield Result("recommended_k_linear", balance.recommended_linear(ratio), "", "0.50 + 0.36 λ")
        yield Result("recommended_k_quadratic", balance.recommended_quadratic(ratio), "", "0.50 + 0.41 λ − 0.17 λ²")
        yield Result("recommended_k_mounts", mounted, "", "From the mounts' stiffness along and across the cylinder")

    def _cross_checks(self, measured: MeasuredAssembly, state: Balance) -> Iterator[CrossCheck]:
        def formulas(*names: str) -> tuple[float, Vector]:
            found = measured.analytic_mass(*names)
            assert found
            return found

        expected = self.balance(measured, formulas).factor if measured.analytic_mass() else None
        yield CrossCheck("analytic balance factor", state.factor, expected, "", 1e-5)


def weighed_against_solid(part: MeasuredPart, remedy: str) -> Iterator[Rule]:
    """A weighed mass does not follow the dimensions, so warn when the two have parted."""
    if weighed := part.part.weighed_mass:
        name, miss = f"{part.name.replace('_', ' ')} weighed against modelled", abs(weighed / part.solid_mass - 1)
        yield Rule(name, 100 * miss, "%", maximum=5, remedy=remedy, advisory=True)


def _unbalanced(measured: MeasuredAssembly) -> list[str]:
    return [name for name in measured if any(word in name for word in UNBALANCED)]
