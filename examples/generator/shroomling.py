"""A small rigged character in several parts, with a morph target, and its walk in a file of its own."""

import math
from collections.abc import Callable, Sequence

from .glb import Glb, Json, Rows
from .shapes import Shape, Vector, add, ellipsoid, lathe, smoothstep

# Each bone's parent and its place at rest. Their order is that of the file's first nodes.
BONES: dict[str, tuple[str, Vector]] = {
    "hips": ("", (0, 0.3, 0)), "chest": ("hips", (0, 0.44, 0)), "head": ("chest", (0, 0.62, 0)),
    **{name: bone for side, x in (("l", 1.0), ("r", -1.0)) for name, bone in {
        f"arm.{side}": ("chest", (0.13 * x, 0.5, 0)), f"hand.{side}": (f"arm.{side}", (0.25 * x, 0.36, 0.05)),
        f"leg.{side}": ("hips", (0.075 * x, 0.3, 0)), f"foot.{side}": (f"leg.{side}", (0.075 * x, 0.05, 0))}.items()},
}
NODES = {name: number for number, name in enumerate(BONES)}
LEG = 0.25
REACH = 0.16  # of a foot, ahead and behind
KEYS = 24

Weighting = Callable[[Vector], tuple[str, str, float]]  # two bones, and the share of the second
Part = tuple[Shape, int, Weighting]


def rigid(bone: str) -> Weighting:
    return lambda point: (bone, bone, 0.0)


def spine(point: Vector) -> tuple[str, str, float]:
    if point[1] < 0.48:
        return ("hips", "chest", smoothstep(0.3, 0.48, point[1]))
    return ("chest", "head", smoothstep(0.48, 0.62, point[1]))


def limb(upper: str, lower: str, radius: float) -> Shape:
    start = BONES[upper][1]
    span = add(BONES[lower][1], start, -1.0)
    tube = lathe([(0, -1.1), (0.8 * radius, -1.0), (0.9 * radius, -0.5), (radius, 0.0), (0, 0.15)], 6)
    return tube.warped(lambda p: add(add(start, (p[0], 0, p[2])), span, -p[1]))


def spots() -> Shape:
    shape = Shape([], [])
    for number in range(11):
        lean = math.acos(1.0 - 0.78 * (number + 0.4) / 11)
        size = 0.036 + 0.006 * (number * 7 % 4)
        spot = ellipsoid((0, 0, 0), (size, 0.016, size), 6)
        slope = math.atan2(0.21 * math.sin(lean), 0.3 * math.cos(lean))
        spot = spot.warped(lambda p: (p[0], p[1] * math.cos(slope) - p[2] * math.sin(slope),
                                      p[1] * math.sin(slope) + p[2] * math.cos(slope)))
        spot = spot.at((0, 0.73 + 0.205 * math.cos(lean), 0.293 * math.sin(lean)))
        sine, cosine = math.sin(2.4 * number), math.cos(2.4 * number)
        shape += spot.warped(lambda p: (p[0] * cosine + p[2] * sine, p[1], p[2] * cosine - p[0] * sine))
    return shape


def puff(point: Vector) -> Vector:
    """How far the morph target moves a point of the cap."""
    return (-0.1 * point[0], 0.5 * max(point[1] - 0.73, 0.0), -0.1 * point[2])


def meshes(file: Glb) -> dict[str, list[Part]]:
    flesh = file.material("flesh", (0.72, 0.58, 0.38), 0.7)
    leather = file.material("leather", (0.13, 0.06, 0.025), 0.6)
    wool = file.material("wool", (0.03, 0.2, 0.24), 0.9)
    eye = file.material("eye", (0.01, 0.008, 0.008), 0.15)
    stem = [(0, 0.22), (0.11, 0.245), (0.165, 0.33), (0.155, 0.44), (0.125, 0.54), (0.125, 0.65), (0.11, 0.76),
            (0, 0.78)]
    body: list[Part] = [(lathe(stem, 10), flesh, spine)]
    for side, x in (("l", 1.0), ("r", -1.0)):
        arm, hand, leg, foot = (f"{name}.{side}" for name in ("arm", "hand", "leg", "foot"))
        body += [(limb(arm, hand, 0.035), flesh, rigid(arm)), (limb(leg, foot, 0.045), flesh, rigid(leg)),
                 (ellipsoid(BONES[hand][1], (0.04, 0.042, 0.04)), flesh, rigid(hand)),
                 (ellipsoid((0.075 * x, 0.042, 0.025), (0.052, 0.042, 0.085)), leather, rigid(foot)),
                 (ellipsoid((0.05 * x, 0.63, 0.108), (0.019, 0.03, 0.014)), eye, rigid("head"))]
    dome = [(0.3 * math.sin(lean), 0.73 + 0.21 * math.cos(lean)) for lean in (1.57, 1.2, 0.8, 0.4, 0.0)]
    cap = [(lathe([(0.27, 0.695), *dome], 12), file.material("cap", (0.5, 0.035, 0.02), 0.45)),
           (lathe([(0, 0.75), (0.12, 0.74), (0.27, 0.695)], 12), file.material("gills", (0.5, 0.33, 0.17), 0.9)),
           (spots(), file.material("spots", (0.8, 0.72, 0.55), 0.7, (0.1, 0.08, 0.03)))]
    collar = lathe([(0.12, 0.49), (0.16, 0.505), (0.162, 0.535), (0.115, 0.56)], 10)
    return {"body": body,
            "cap": [(shape, material, rigid("head")) for shape, material in cap],
            "scarf": [(collar, wool, spine)],
            "pack": [(ellipsoid((0, 0.4, -0.19), (0.12, 0.12, 0.08)), leather, rigid("chest"))],
            "pack_blanket": [(ellipsoid((0, 0.54, -0.2), (0.17, 0.048, 0.048)), wool, rigid("chest"))]}


def skinned(file: Glb, part: Part, morphs: bool) -> Json:
    shape, material, weighting = part
    primitive = file.primitive(shape, material)
    weights = [weighting(point) for point in shape.points]
    joints = [(NODES[first] if share < 1 else 0, NODES[second] if share > 0 else 0, 0, 0)
              for first, second, share in weights]
    primitive["attributes"] |= {"JOINTS_0": file.accessor(joints, "H"),
                                "WEIGHTS_0": file.accessor([(1 - share, share, 0, 0) for _, _, share in weights])}
    return primitive | ({"targets": [{"POSITION": file.accessor([puff(p) for p in shape.points])}]} if morphs else {})


def skeleton() -> Glb:
    file = Glb()
    for name, (parent, place) in BONES.items():
        children = [NODES[other] for other in BONES if BONES[other][0] == name]
        offset = add(place, BONES[parent][1], -1.0) if parent else place
        file.add("nodes", {"name": name, "translation": offset} | ({"children": children} if children else {}))
    return file


def looped(key: Callable[[float], Sequence[float]]) -> Rows:
    return [key(number % KEYS / KEYS) for number in range(KEYS + 1)]


def turning(axis: Vector, angle: Callable[[float], float]) -> Rows:
    return looped(lambda phase: (*(math.sin(angle(phase) / 2) * part for part in axis), math.cos(angle(phase) / 2)))


def wave(size: float, delay: float = 0.0) -> Callable[[float], float]:
    return lambda phase: size * math.sin(math.tau * (phase - delay))


def character() -> bytes:
    file = skeleton()
    binds = [(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -x, -y, -z, 1) for _, (x, y, z) in BONES.values()]
    skin = file.add("skins", {"joints": list(NODES.values()), "inverseBindMatrices": file.accessor(binds)})
    nodes = {}
    for name, parts in meshes(file).items():
        mesh: Json = {"name": name, "primitives": [skinned(file, part, name == "cap") for part in parts]}
        mesh |= {"weights": [0.0], "extras": {"targetNames": ["puff"]}} if name == "cap" else {}
        nodes[name] = file.add("nodes", {"name": name, "mesh": file.add("meshes", mesh), "skin": skin})
    file.clip("idle", 3.0, {(NODES["chest"], "rotation"): turning((0, 0, 1), wave(0.05)),
                            (NODES["head"], "rotation"): turning((0, 1, 0), wave(0.35, 0.2)),
                            (nodes["cap"], "weights"): looped(lambda phase: (math.sin(math.pi * phase) ** 4,))})
    return file.encode([NODES["hips"], *nodes.values()])


def swing(phase: float) -> float:
    """A leg's angle. For the first half of the loop its foot is planted, and goes back at a steady speed."""
    phase %= 1.0
    ahead = 1.0 - 4.0 * phase if phase < 0.5 else math.cos(math.tau * phase)
    return -math.asin(REACH * ahead / LEG)


def leg_tracks(side: str, delay: float) -> dict[tuple[int, str], Rows]:
    x = BONES[f"leg.{side}"][1][0]
    return {(NODES[f"leg.{side}"], "rotation"): turning((1, 0, 0), lambda phase: swing(phase - delay)),
            (NODES[f"leg.{side}"], "translation"): looped(lambda phase: (x, max(-wave(0.07, delay)(phase), 0.0), 0)),
            (NODES[f"foot.{side}"], "rotation"): turning((1, 0, 0), lambda phase: -swing(phase - delay))}


def walk() -> bytes:
    file = skeleton()
    file.clip("walk", 0.5, {
        (NODES["hips"], "translation"): looped(lambda phase: (0, 0.3 - LEG + LEG * math.cos(swing(phase % 0.5)), 0)),
        (NODES["chest"], "rotation"): turning((0, 1, 0), wave(0.14, -0.25)),
        (NODES["head"], "rotation"): turning((0, 0, 1), wave(0.07, 0.1)),
        (NODES["arm.l"], "rotation"): turning((1, 0, 0), wave(0.6, -0.25)),
        (NODES["arm.r"], "rotation"): turning((1, 0, 0), lambda phase: wave(0.12, 0.25)(phase) - 1.0),
        (NODES["hand.r"], "rotation"): turning((1, 0, 0), lambda phase: wave(0.2, 0.4)(phase) + 1.0),
        **leg_tracks("l", 0.0), **leg_tracks("r", 0.5)})
    return file.encode([NODES["hips"]])
