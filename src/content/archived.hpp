#pragma once

#include "content/character.hpp"
#include "content/model/model.hpp"
#include "content/world.hpp"
#include "core/archive.hpp"

/// The structs that go through a pipe, into the cache, or into its keys.
namespace froblins::content {

FROBLINS_MEMBERS(Goal, name, rect)
FROBLINS_MEMBERS(Group, count, rect, goal, speed, radius, back)
FROBLINS_MEMBERS(Hazard, kind, position, radius, patrol, speed)
FROBLINS_MEMBERS(CharacterOptions, model, displacement, displacementScale, displacementMidlevel, skins, height, up,
                 facing, clips, strides)
FROBLINS_MEMBERS(HeightmapOptions, format, noData, hasVoids)
FROBLINS_MEMBERS(Scene, file, size, cellSize, map, heightmap, heightmapOptions, relief, generatedValley, backdrop,
                 walls, goals, groups, places, hazards, cameras, sun, character)
FROBLINS_MEMBERS(Heightfield, heights, origin, spacing, margin, stretch)
FROBLINS_MEMBERS(World, size, cellSize, walls, blocked, terrain, wear, backdrop, goals, groups, sites, props, hazards,
                 cameras, tour, sun, character)

FROBLINS_MEMBERS(ModelNode, name, parent, parentFromNode, inheritance, scale)
FROBLINS_MEMBERS(ModelMesh, material, skinned, positions, normals, tangents, uvs, colors, indices, joints, influences)
FROBLINS_MEMBERS(ModelTexture, name, bytes)
FROBLINS_MEMBERS(ModelTrack, node, translations, rotations, scales)
FROBLINS_MEMBERS(ModelClip, name, start, end, tracks)
FROBLINS_MEMBERS(Model, format, uprightFromFile, metresPerUnit, nodes, meshes, materials, textures, clips, repairs,
                 warnings, files)

FROBLINS_MEMBERS(BakedClip, name, seconds, stride, frameCount, frames)
FROBLINS_MEMBERS(CharacterLod, indices, error)
FROBLINS_MEMBERS(Character, vertices, cageVertexCount, indices, farLods, materials, skinCount, colorMaps, normalMaps,
                 surfaceMaps, rawDisplacement, displacement, displacementScale, boneCount, clips, actionClips, height)

} // namespace froblins::content
