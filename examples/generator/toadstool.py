"""A dense sculpt with painted vertices and no UVs, as a sculpting tool would export it: a giant toadstool."""

import math
import struct

from .shapes import Vector, add, lathe, mix, smoothstep

# Up the stem, around its skirt, out along the gills, and over the cap.
OUTLINE = [(0, 0), (0.6, 0), (0.74, 0.1), (0.66, 0.5), (0.45, 0.95), (0.38, 1.6), (0.37, 2.1), (0.5, 1.86), (0.62, 1.8),
           (0.56, 2.04), (0.38, 2.34), (0.4, 2.8), (0.9, 2.84), (1.6, 2.58), (1.95, 2.44), (2.02, 2.62), (1.8, 3.1),
           (1.25, 3.62), (0.6, 3.92), (0.2, 4.0), (0, 4.0)]
SKIRT, GILLS, RIM = 8.0, 11.3, 14.0  # places along the outline
RINGS, SIDES = 170, 240
WARTS = 46


def outline_at(place: float) -> tuple[float, float]:
    """A Catmull-Rom spline."""
    first = min(int(place), len(OUTLINE) - 2)
    t = place - first
    knots = [OUTLINE[min(max(first + step, 0), len(OUTLINE) - 1)] for step in (-1, 0, 1, 2)]
    radius, height = (b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))
                      for a, b, c, d in zip(*knots))
    return (max(radius, 0.0) if place < len(OUTLINE) - 1 else 0.0, max(height, 0.0))


def ring_places() -> list[float]:
    """At equal steps of length, and closer on the cap, where the warts are."""
    fine = [number / 100 for number in range(100 * len(OUTLINE) - 99)]
    lengths = [0.0]
    for before, after in zip(fine, fine[1:]):
        lengths.append(lengths[-1] + math.dist(outline_at(before), outline_at(after)) * (1.8 if after > RIM else 1.0))
    return [next(place for place, length in zip(fine, lengths) if length >= lengths[-1] * (ring / RINGS))
            for ring in range(RINGS + 1)]


def wart(number: int) -> tuple[Vector, float]:
    radius, height = outline_at(19.2 - 3.9 * ((number + 0.3) / WARTS) ** 0.75)
    turn = 2.39996 * number
    return ((radius * math.sin(turn), height, radius * math.cos(turn)), 0.17 + 0.07 * math.sin(12.9 * number))


def grain(point: Vector, frequency: float) -> float:
    """A smooth noise from -1 to 1."""
    x, y, z = (frequency * part for part in point)
    return (math.sin(x + 1.7 * math.sin(z + y)) + math.sin(z + 1.7 * math.sin(1.3 * x - y))) / 2


def detail(point: Vector, place: float, warts: list[tuple[Vector, float]]) -> tuple[float, Vector]:
    """The relief in metres, and the colour in sRGB."""
    turn = math.atan2(point[0], point[2])
    if place > RIM:
        inside = max(1.0 - math.dist(point, centre) / size for centre, size in warts) + 0.12 * grain(point, 17.0)
        skin = mix((0.8, 0.3, 0.1), (0.6, 0.08, 0.05), smoothstep(RIM, RIM + 2.5, place + 0.5 * grain(point, 3.0)))
        return (0.07 * smoothstep(0.0, 0.7, inside) + 0.012 * grain(point, 5.0),
                mix(skin, (0.9, 0.85, 0.72), smoothstep(0.0, 0.25, inside)))
    if place > GILLS:
        blade = math.sin(48 * turn) * math.sin(math.pi * (place - GILLS) / (RIM - GILLS))
        return (0.06 * blade, mix((0.55, 0.4, 0.26), (0.86, 0.76, 0.58), 0.5 + 0.5 * blade))
    fibre = grain((point[0], 0.08 * point[1], point[2]), 30.0) * smoothstep(1.2, 2.0, place)
    frill = math.sin(13 * turn) * (1.0 - smoothstep(0.0, 1.4, abs(place - SKIRT)))
    moss = 1.0 - smoothstep(0.15, 0.6, point[1] + 0.25 * grain(point, 7.0))
    return (0.016 * fibre + 0.035 * frill,
            mix(mix((0.7, 0.6, 0.45), (0.88, 0.82, 0.68), 0.5 + 0.5 * fibre), (0.28, 0.38, 0.14), moss))


def bent(point: Vector) -> Vector:
    x, y, z = point
    return (x + 0.3 * math.sin(0.9 * y), y + smoothstep(1.5, 3.0, y) * (0.1 * x + 0.05 * x * z), z)


def sculpt() -> bytes:
    places = ring_places()
    shape = lathe([outline_at(place) for place in places], SIDES)
    warts = [wart(number) for number in range(WARTS)]
    data = bytearray()
    for number, (point, normal) in enumerate(zip(shape.points, shape.normals())):
        relief, color = detail(point, places[(number + SIDES - 1) // SIDES], warts)
        data += struct.pack("<3f3B", *bent(add(point, normal, relief)), *(round(255 * part) for part in color))
    data += b"".join(struct.pack("<B3H", 3, *triangle) for triangle in shape.triangles)
    header = ["ply", "format binary_little_endian 1.0", f"element vertex {len(shape.points)}",
              *(f"property float {axis}" for axis in "xyz"),
              *(f"property uchar {channel}" for channel in ("red", "green", "blue")),
              f"element face {len(shape.triangles)}", "property list uchar ushort vertex_indices", "end_header", ""]
    return "\n".join(header).encode() + data
