from partproof.model import Assembly, Component, Placement
from parts.ring import Ring


class PressedBush(Assembly):
    bush: Ring
    hub: Ring

    def components(self):
        return [Component(name, getattr(self, name), [Placement().moved(z=7)]) for name in ("bush", "hub")]
