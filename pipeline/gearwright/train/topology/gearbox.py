"""Plans a drive whose file names its shafts, gears and meshes, such as a shiftable gearbox."""

from dataclasses import replace

from gearwright.spec import Design
from gearwright.spec.shaft import ShaftTable
from gearwright.spec.spelling import did_you_mean
from gearwright.spec.stage import StageTable
from gearwright.train.input_log import InputLog
from gearwright.train.topology.plan import INPUT, OUTPUT, MeshPlan, Plan, ShaftPlan
from gearwright.train.topology.shared_gears import shared
from gearwright.train.topology.shifting import plan_ratios


def _mesh(number: int, stage: StageTable, log: InputLog) -> MeshPlan:
    name = stage.name or f"stage_{number}"
    place = f"stage {stage.name or number}"
    if stage.shafts is None or stage.shafts[0] == stage.shafts[1]:
        cause = "a gearbox's mesh needs two different shafts."
        raise log.error(f"{place}, shafts", cause, 'Name them, as in ["input", "output"].')
    gears = stage.gears or (f"{name}_pinion", f"{name}_wheel")
    if gears[0] == gears[1]:
        raise log.error(f"{place}, gears", f"both are named {gears[0]}.", "Use two names.")
    shafts = f"{stage.shafts[0]}_shaft", f"{stage.shafts[1]}_shaft"
    loose = stage.loose in ("pinion", "both"), stage.loose in ("wheel", "both")
    return MeshPlan(name, place, stage, gears, shafts, number, loose)


def _meshes(design: Design, log: InputLog) -> list[MeshPlan]:
    """Plan the meshes, each in its own plane in the file's order, unless they share a gear."""
    meshes: list[MeshPlan] = []
    for number, stage in enumerate(design.stage, start=1):
        mesh = _mesh(number, stage, log)
        for earlier in list(meshes):
            if earlier.name == mesh.name:
                raise log.error(f"{mesh.place}, name", "is used twice.", "Use another name.")
            if set(earlier.gears) & set(mesh.gears):
                kept, dropped = sorted((earlier.plane, mesh.plane))
                meshes = [
                    replace(each, plane=kept) if each.plane == dropped else each for each in meshes
                ]
                mesh = replace(mesh, plane=kept)
        meshes.append(mesh)
    planes = sorted({mesh.plane for mesh in meshes})
    return [replace(mesh, plane=planes.index(mesh.plane)) for mesh in shared(meshes, log)]


def _shafts(design: Design, meshes: list[MeshPlan], log: InputLog) -> list[ShaftPlan]:
    """Plan the shafts that the meshes name, with the input first and the output last."""
    names = list(dict.fromkeys(name for mesh in meshes for name in mesh.shafts))
    keys = [name.removesuffix("_shaft") for name in names]
    if not {INPUT, OUTPUT} <= set(names):
        cause = 'a gearbox needs a shaft "input" and a shaft "output", each with a gear.'
        raise log.error("stage, shafts", cause, "Name them so in their [[stage]] tables.")
    for key, table in design.shaft.items():
        for named in {key, table.in_line_with or key} - set(keys):
            way_out = did_you_mean(named, keys)
            raise log.error(f"shaft {key}", f"no mesh has a shaft {named}.", way_out)
    shafts = []
    for name in sorted(names, key=lambda name: (name != INPUT) + (name == OUTPUT)):
        key = name.removesuffix("_shaft")
        table = design.shaft.get(key, ShaftTable())
        follows = f"{table.in_line_with}_shaft" if table.in_line_with else None
        shafts.append(ShaftPlan(name, f"shaft {key}", table, follows))
    return shafts


def _refuse_bad_order(plan: Plan, log: InputLog) -> None:
    """Refuse an order of meshes in which gears or in-line shafts would run into each other."""
    followed = [shaft.follows for shaft in plan.shafts]
    for shaft in plan.shafts:
        planes = list(plan.planes_of(shaft.name).values())
        if len(set(planes)) < len(planes):
            cause = "two of its gears are level, since a chain of meshes joins them."
            raise log.error(shaft.place, cause, "Give a mesh of that chain gears of its own.")
        if shaft.follows and (
            max(plan.planes_of(shaft.follows).values()) >= planes[0]
            or followed.count(shaft.follows) > 1
            or shaft.name == INPUT
            or shaft.follows == OUTPUT
        ):
            raise log.error(
                f"{shaft.place}, in_line_with",
                "the two shafts would run into each other, or into a coupling.",
                "Meshes lie along Z in the order of the file, from the input's coupling to the "
                "output's. List all the meshes of the shaft that it follows before its own.",
            )


def is_gearbox(design: Design) -> bool:
    """Say whether the file lays out its own shafts. A reducer has one stage after another."""
    return bool(design.ratio) or any(stage.shafts for stage in design.stage)


def gearbox_plan(design: Design, log: InputLog) -> Plan:
    """Plan a drive with named shafts. Refuses, by name, a ratio that locks up or drives nothing."""
    if design.ratio and design.duty.ratio:
        cause = "is for reducers, and [[ratio]] makes a gearbox."
        raise log.error("duty, ratio", cause, "Leave it out.")
    if design.layout.model_fields_set:
        cause = "is for reducers, and named shafts or [[ratio]] make a gearbox."
        raise log.error("layout", cause, "Leave it out.")
    meshes = _meshes(design, log)
    plan = Plan(tuple(_shafts(design, meshes, log)), tuple(meshes), (), "gearbox")
    _refuse_bad_order(plan, log)
    plan = replace(plan, ratios=plan_ratios(design, plan, log))
    loaded = {link.mesh.name for case in plan.ratios for link in case.path if link.mesh}
    split = plan.split({})
    for mesh in meshes:
        if mesh.name not in loaded:
            raise log.error(mesh.place, "carries power in no ratio.", "Engage it, or remove it.")
        if mesh.name not in split:
            way_out = "Give them, or a wanted ratio or road_speed to a [[ratio]] that uses it."
            raise log.error(f"{mesh.place}, teeth", "cannot be chosen.", way_out)
    if any(any(mesh.loose) for mesh in meshes):
        log.note(
            "A loose gear is drawn and rated on a key, which stands for its clutch. Clutches and "
            "bushes are not designed, and its drag is taken at its shaft's speed."
        )
    return plan
