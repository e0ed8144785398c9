"""Surfaces of revolution, from which every example is made. Y is up and +Z is forward, in metres."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

Vector = tuple[float, float, float]
Profile = Sequence[tuple[float, float]]  # radius and height, from the bottom of the axis to its top


def add(a: Vector, b: Vector, share: float = 1.0) -> Vector:
    return (a[0] + share * b[0], a[1] + share * b[1], a[2] + share * b[2])


def mix(a: Vector, b: Vector, share: float) -> Vector:
    return add(a, add(b, a, -1.0), share)


def smoothstep(low: float, high: float, value: float) -> float:
    share = min(max((value - low) / (high - low), 0.0), 1.0)
    return share * share * (3.0 - 2.0 * share)


@dataclass
class Shape:
    points: list[Vector]
    triangles: list[tuple[int, int, int]]

    def warped(self, move: Callable[[Vector], Vector]) -> "Shape":
        return Shape([move(point) for point in self.points], self.triangles)

    def at(self, offset: Vector) -> "Shape":
        return self.warped(lambda point: add(point, offset))

    def __add__(self, other: "Shape") -> "Shape":
        first = len(self.points)
        return Shape(self.points + other.points,
                     self.triangles + [(a + first, b + first, c + first) for a, b, c in other.triangles])

    def normals(self) -> list[Vector]:
        sums: list[Vector] = [(0.0, 0.0, 0.0)] * len(self.points)
        for triangle in self.triangles:
            u, v = (add(self.points[corner], self.points[triangle[0]], -1.0) for corner in triangle[1:])
            for corner in triangle:
                sums[corner] = add(sums[corner], (u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2],
                                                  u[0] * v[1] - u[1] * v[0]))
        return [add((0.0, 0.0, 0.0), total, 1.0 / math.hypot(*total)) for total in sums]


def lathe(profile: Profile, sides: int) -> Shape:
    """A radius of 0 is a single point, so a profile that starts and ends on the axis is closed."""
    shape = Shape([], [])
    below: list[int] = []
    for radius, height in profile:
        count = sides if radius > 0.0 else 1
        ring = [len(shape.points) + side % count for side in range(sides + 1)]
        shape.points += [(radius * math.sin(math.tau * side / sides), height,
                          radius * math.cos(math.tau * side / sides)) for side in range(count)]
        for side in range(sides if below else 0):
            halves = ((below[side], below[side + 1], ring[side + 1]), (below[side], ring[side + 1], ring[side]))
            shape.triangles += [half for half in halves if len(set(half)) == 3]
        below = ring
    return shape


def ellipsoid(centre: Vector, radii: Vector, sides: int = 8) -> Shape:
    rings = sides // 2
    angles = [math.pi * ring / rings for ring in range(1, rings)]
    ball = lathe([(0.0, -1.0), *((math.sin(angle), -math.cos(angle)) for angle in angles), (0.0, 1.0)], sides)
    return ball.warped(lambda p: (p[0] * radii[0], p[1] * radii[1], p[2] * radii[2])).at(centre)
