"""An attachment: a lantern that hangs from its origin, and glows."""

from .glb import Glb
from .shapes import ellipsoid, lathe


def model() -> bytes:
    file = Glb()
    iron = lathe([(0, -0.085), (0.058, -0.085), (0.05, -0.07), (0.012, -0.04), (0.006, -0.03), (0.006, 0), (0, 0)], 8)
    iron += lathe([(0, -0.215), (0.045, -0.215), (0.048, -0.2), (0.036, -0.19), (0, -0.19)], 8)
    glass = ellipsoid((0, -0.137, 0), (0.055, 0.068, 0.055))
    primitives = [file.primitive(iron, file.material("iron", (0.05, 0.04, 0.035), 0.5)),
                  file.primitive(glass, file.material("glass", (0.3, 0.15, 0.03), 0.3, (1.0, 0.55, 0.12)))]
    mesh = file.add("meshes", {"name": "lantern", "primitives": primitives})
    return file.encode([file.add("nodes", {"name": "lantern", "mesh": mesh})])
