"""Puts a binary glTF file together."""

import json
import struct
from collections.abc import Sequence
from typing import Any

from .shapes import Shape, Vector

Json = dict[str, Any]
Rows = Sequence[Sequence[float]]

COMPONENT_TYPES = {"f": 5126, "H": 5123}
TYPES = {1: "SCALAR", 3: "VEC3", 4: "VEC4", 16: "MAT4"}


class Glb:
    def __init__(self) -> None:
        self.document: Json = {"asset": {"version": "2.0", "generator": "Froblins examples"}, "scene": 0}
        self.buffer = bytearray()

    def add(self, array: str, element: Json) -> int:
        elements: list[Json] = self.document.setdefault(array, [])
        elements.append(element)
        return len(elements) - 1

    def accessor(self, rows: Rows, code: str = "f") -> int:
        width = len(rows[0])
        data = b"".join(struct.pack(f"<{width}{code}", *row) for row in rows)
        view = self.add("bufferViews", {"buffer": 0, "byteOffset": len(self.buffer), "byteLength": len(data)})
        self.buffer += data + bytes(-len(data) % 4)
        columns = list(zip(*struct.iter_unpack(f"<{width}{code}", data)))
        bounds = {"min": [min(column) for column in columns], "max": [max(column) for column in columns]}
        return self.add("accessors", {"bufferView": view, "componentType": COMPONENT_TYPES[code], "count": len(rows),
                                      "type": TYPES[width], **(bounds if width <= 3 else {})})

    def material(self, name: str, color: Vector, roughness: float, emission: Vector = (0.0, 0.0, 0.0)) -> int:
        surface = {"baseColorFactor": [*color, 1.0], "roughnessFactor": roughness, "metallicFactor": 0.0}
        return self.add("materials", {"name": name, "pbrMetallicRoughness": surface, "emissiveFactor": emission})

    def primitive(self, shape: Shape, material: int) -> Json:
        indices = self.accessor([(corner,) for triangle in shape.triangles for corner in triangle], "H")
        attributes = {"POSITION": self.accessor(shape.points), "NORMAL": self.accessor(shape.normals())}
        return {"attributes": attributes, "indices": indices, "material": material}

    def clip(self, name: str, seconds: float, tracks: dict[tuple[int, str], Rows]) -> None:
        """Each track is a node's property, with keys at equal steps."""
        animation: Json = {"name": name, "channels": [], "samplers": []}
        for (node, path), keys in tracks.items():
            times = [(seconds * key / (len(keys) - 1),) for key in range(len(keys))]
            target = {"node": node, "path": path}
            animation["channels"].append({"sampler": len(animation["samplers"]), "target": target})
            animation["samplers"].append({"input": self.accessor(times), "output": self.accessor(keys)})
        self.add("animations", animation)

    def encode(self, roots: Sequence[int]) -> bytes:
        document = self.document | {"scenes": [{"nodes": roots}], "buffers": [{"byteLength": len(self.buffer)}]}
        text = json.dumps(document, separators=(",", ":")).encode()
        text += b" " * (-len(text) % 4)
        chunks = struct.pack("<I4s", len(text), b"JSON") + text
        chunks += struct.pack("<I4s", len(self.buffer), b"BIN") + self.buffer
        return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks
