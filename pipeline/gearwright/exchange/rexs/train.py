"""Finds the drive in a model: its shafts in space, its gears, and what meshes with what."""

from dataclasses import dataclass, field
from math import dist

import numpy as np

from gearwright.errors import InputError
from gearwright.exchange.rexs.model import CHANGED, CORRECT_IT, Component, Model
from gearwright.exchange.rexs.positions import ALONG, NEAR, frame, gear_middle

MOST_PARTS = 400  # shafts, gears or stages
BEARINGS = (
    "rolling_bearing_with_catalog_geometry",
    "rolling_bearing_with_detailed_geometry",
    "concept_bearing",
    "hydrodynamic_radial_plain_bearing",
    "slide_bearing",
)
JOINTS = (
    "coupling",
    "feather_key_connection",
    "cylindrical_interference_fit",
    "tapered_interference_fit",
    "involute_spline_connection",
)
ONLY_PARALLEL = "Gearwright imports external spur, helical and herringbone gears on parallel axes."
_REFUSED = {
    "a worm stage": ("worm_stage", "worm_gear", "worm_wheel"),
    "a bevel stage": ("bevel_stage", "bevel_gear"),
    "a planetary stage": ("planetary_stage", "planet_carrier"),
    "an internal stage": ("ring_gear",),
}


@dataclass(eq=False)
class Axle:
    """Holds a shaft of the model. `sense` is 1 if its u runs along the drive's z, and else -1."""

    component: Component
    axis: tuple[float, float]
    origin: float
    sense: int
    host: "Axle | None" = None  # of a hub: the shaft on which it sits
    clutch: Component | None = None  # of a loose hub
    name: str = ""  # in the design file

    @property
    def shaft(self) -> "Axle":
        """The shaft on which this hub sits, or the axle itself if it is no hub."""
        return self.host or self

    def z(self, part: Component, key: str = ALONG) -> float:
        """Give the z at which a part stands on this shaft."""
        # The part's frame says the same, so it counts as read.
        part.read |= {"support_vector", "u_axis_vector", "w_axis_vector"}
        part.read.add("reference_component_for_position")
        return self.origin + self.sense * part.needed(key)


@dataclass(eq=False)
class Wheel:
    """Holds a gear of the model: one helix, or the two helices of a herringbone."""

    helices: list[Component]
    carrier: Axle
    name: str = ""

    @property
    def shaft(self) -> Axle:
        """The shaft that the gear is on."""
        return self.carrier.shaft

    @property
    def z(self) -> float:
        """The z of the gear's middle."""
        return sum(map(self.carrier.z, self.helices)) / len(self.helices)

    @property
    def last(self) -> Component:
        """The helix of highest z, whose values stand for the whole gear."""
        return max(self.helices, key=self.carrier.z)


@dataclass(eq=False)
class Pair:
    """Holds a mesh of the model, with the REXS stage of each of its helices."""

    stages: list[Component]
    gears: tuple[Wheel, Wheel]
    name: str = ""

    @property
    def shafts(self) -> tuple[Axle, Axle]:
        """The shafts of the mesh's two gears."""
        return self.gears[0].shaft, self.gears[1].shaft


@dataclass
class Train:
    """Holds a model's drive. `axles` includes the hubs; `joins` are clutches between two shafts."""

    axles: dict[Component, Axle]
    pairs: list[Pair] = field(default_factory=list)
    joins: dict[Component, tuple[Axle, Axle]] = field(default_factory=dict)

    @property
    def gears(self) -> list[Wheel]:
        """Every gear that meshes, each listed once."""
        return list(dict.fromkeys(gear for pair in self.pairs for gear in pair.gears))

    @property
    def shafts(self) -> list[Axle]:
        """The shafts that carry a gear."""
        return list(dict.fromkeys(gear.shaft for gear in self.gears))

    def turn_round(self) -> None:
        """Turn the drive half a turn about w, which changes no gear's hand."""
        for axle in self.axles.values():
            axle.axis = -axle.axis[0], axle.axis[1]
            axle.origin = -axle.origin
            axle.sense = -axle.sense


def _axles(model: Model) -> dict[Component, Axle]:
    """Place every shaft in the first shaft's frame, and refuse any that is not parallel to it."""
    frames = {shaft: frame(model, shaft) for shaft in model.all("shaft")}
    axles = {}
    for shaft, (origin, axes) in frames.items():
        common = next(iter(frames.values()))[1]
        z, x, y = common.T @ origin
        along = common.T @ axes[:, 0]
        if np.hypot(*along[1:]) > 1e-4:
            raise shaft.error("its axis is not parallel to the first shaft's.", ONLY_PARALLEL)
        axles[shaft] = Axle(shaft, (float(x), float(y)), float(z), 1 if along[0] > 0 else -1)
    return axles


def sides(model: Model, part: Component) -> list[Component]:
    """Give the parts that a bearing or a coupling lies between: the inner, then the outer."""
    return model.related("side", part, "inner_part") + model.related("side", part, "outer_part")


def _seat_hubs(model: Model, train: Train) -> None:
    """Find the gears' hubs, and the clutches that join two shafts.

    A hub is a shaft that has no bearing in the casing, and is coupled to a shaft that has one.
    """
    housed = set[Component]()
    for ends in (sides(model, bearing) for bearing in model.all(*BEARINGS)):
        if any(each.type == "gear_casing" for each in ends):
            housed.update(ends)
    for joint in model.all(*JOINTS, "switchable_coupling"):
        ends = sides(model, joint)
        is_clutch = joint.type == "switchable_coupling"
        if len(ends) != 2 or not all(each in train.axles for each in ends):
            if is_clutch:
                raise joint.error("it does not lie between two shafts.", "Model it so.")
            continue
        ends.sort(key=lambda end: end not in housed)  # a shaft in the casing comes first
        first = train.axles[ends[0]]
        second = train.axles[ends[1]]
        if dist(first.axis, second.axis) > NEAR:
            raise joint.error("the shafts that it couples are not on one axis.")
        if first.component in housed and second.component not in housed and not second.host:
            second.host = first
            second.clutch = joint if is_clutch else None
        elif is_clutch and second.component in housed:
            train.joins[joint] = first, second
        elif is_clutch or second.clutch or second.host is not first:
            cause = "it couples two shafts in a way that a design file cannot describe."
            raise joint.error(cause, "Model them as one shaft, or as a gear's hub on its shaft.")


def _mirrored(first: Wheel, second: Wheel) -> bool:
    """Say whether two gears are the two helices of one herringbone."""
    one, *more = first.helices
    other, *others = second.helices
    if more or others or first.carrier is not second.carrier:
        return False
    helix = [each.number("helix_angle_reference_diameter") or 0.0 for each in (one, other)]
    keys = ("number_of_teeth", "normal_module", "face_width")
    alike = all(abs(one.needed(key) - other.needed(key)) < 1e-6 for key in keys)
    return alike and helix[0] != 0 and abs(sum(helix)) < 1e-6


def _pairs(model: Model, axles: dict[Component, Axle]) -> list[Pair]:
    """Find the meshes, and merge each two mirrored helical stages into one herringbone mesh."""
    gears: dict[Component, Wheel] = {}
    pairs: list[Pair] = []
    for stage in model.all("cylindrical_stage"):
        both = model.related("stage", stage, "gear_1") + model.related("stage", stage, "gear_2")
        if [each.type for each in both] != ["cylindrical_gear"] * 2:
            raise stage.error("no stage relation gives it two cylindrical gears.")
        for gear in both:
            if gear.needed("number_of_teeth") < 0:
                raise gear.error("its teeth are negative: it is an internal gear.", ONLY_PARALLEL)
            if not gear.needed("number_of_teeth"):
                raise gear.error("it has no teeth.")
            on = model.related("assembly", gear, "assembly", "shaft")
            if not (on := on or model.related("side", gear, "inner_part", "shaft")):
                raise gear.error("it is on no shaft.")
            if gear not in gears:
                gear.attributes[ALONG] = gear_middle(model, gear, on[0]), "mm"
                gears[gear] = Wheel([gear], axles[on[0]])
        pairs.append(Pair([stage], (gears[both[0]], gears[both[1]])))
    merged: list[Pair] = []
    herringbone_of: dict[Wheel, Wheel] = {}  # each herringbone's second helix, by its first
    for pair in pairs:
        for earlier in (each for each in merged if len(each.stages) == 1):
            level = pair.gears if pair.shafts == earlier.shafts else pair.gears[::-1]
            if all(map(_mirrored, earlier.gears, level)):
                earlier.stages += pair.stages
                herringbone_of |= dict(zip(earlier.gears, level, strict=True))
                break
        else:
            merged.append(pair)
    for first, second in herringbone_of.items():
        first.helices += second.helices
    return merged


def find_train(model: Model) -> Train:
    """Find a model's drive, and refuse by name each kind of stage that Gearwright does not size."""
    for kind, types in _REFUSED.items():
        if found := sorted(model.all(*types), key=lambda each: types.index(each.type)):
            raise found[0].error(f"the model has {kind}, which cannot be imported.", ONLY_PARALLEL)
    if len(model.all("gear_unit")) != 1 or not model.all("cylindrical_stage"):
        raise InputError(f"a model needs one gear_unit and a cylindrical_stage.\n{CORRECT_IT}")
    for types in (("shaft",), ("cylindrical_stage",), BEARINGS, JOINTS, ("switchable_coupling",)):
        if len(model.all(*types)) > MOST_PARTS:
            raise InputError(f"it has over {MOST_PARTS} of {types[0]}.\nImport one gearbox alone.")
    train = Train(_axles(model))
    _seat_hubs(model, train)
    train.pairs = _pairs(model, train.axles)
    for pair in train.pairs:
        if len(pair.stages) == 2:
            model.note(CHANGED, f"{' and '.join(map(str, pair.stages))} are one herringbone mesh.")
    return train
