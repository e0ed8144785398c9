"""Writes the example models into the folder above this one."""

from pathlib import Path

from . import lantern, shroomling, toadstool

FOLDER = Path(__file__).resolve().parents[1]

if __name__ == "__main__":
    (FOLDER / "shroomling.glb").write_bytes(shroomling.character())
    (FOLDER / "shroomling@walk.glb").write_bytes(shroomling.walk())
    (FOLDER / "lantern.glb").write_bytes(lantern.model())
    (FOLDER / "toadstool.ply").write_bytes(toadstool.sculpt())
