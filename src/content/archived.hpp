#pragma once

#include "content/character.hpp"
#include "content/model/model.hpp"
#include "content/world.hpp"
#include "core/archive.hpp"

/// The structs that go through a pipe, into the cache, or into its keys.
namespace froblins::content {

FROBLINS_MEMBERS(Goal, name, rect)
FROBLINS_MEMBERS(Group, count, rect, goal, speed, radius, back, isRadiusGiven, shares, isUnderWay, start, tracks,
                 entrances, goals, character, number)
FROBLINS_MEMBERS(Hazard, kind, position, radius, patrol, speed, isPlaced)
FROBLINS_MEMBERS(Attachment, model, bone, actions, position, rotation, scale)
FROBLINS_MEMBERS(QuirkOptions, bone, cause, actions, turn, scale, isWorn, share)
FROBLINS_MEMBERS(CharacterOptions, model, displacement, displacementScale, displacementMidlevel, skins, height, up,
                 facing, clips, clipFiles, strides, hide, attachments, morphs, gold, rounding, radius, varySize,
                 varyBuild, varyTint, displacementHeight, bake, bakeTriangles, bakeMapSize, quirks, strike,
                 translucency)
FROBLINS_MEMBERS(SceneProp, model, position, turnDegrees, height, blocks)
FROBLINS_MEMBERS(PropShape, radius, height, triangles)
FROBLINS_MEMBERS(HeightmapOptions, format, noData, hasVoids)
FROBLINS_MEMBERS(Scene, file, size, cellSize, map, coordinates, heightmap, heightmapOptions, relief, land, backdrop,
                 hasScenery, walls, goals, groups, places, hazards, cameras, paths, sun, characters, propModels, props)
FROBLINS_MEMBERS(Heightfield, heights, origin, spacing, margin, stretch)
FROBLINS_MEMBERS(Shot, seconds, keys, followsGhost, obstacles)
FROBLINS_MEMBERS(World, size, cellSize, coordinates, walls, blocked, terrain, wear, woods, backdrop, hasScenery, goals,
                 groups, sites, props, ponds, hazards, cameras, paths, tour, sun, characters, propModels)

FROBLINS_MEMBERS(ModelNode, name, parent, parentFromNode, inheritance, scale, attachedIn)
FROBLINS_MEMBERS(ModelMorph, target, moves)
FROBLINS_MEMBERS(ModelMorphTarget, name, node, restWeight)
FROBLINS_MEMBERS(ModelMesh, material, skinned, positions, normals, tangents, uvs, colors, indices, joints, influences,
                 morphs, name, ownName)
FROBLINS_MEMBERS(ModelTexture, name, bytes)
FROBLINS_MEMBERS(ModelTrack, node, translations, rotations, scales)
FROBLINS_MEMBERS(MorphTrack, target, weights)
FROBLINS_MEMBERS(ModelClip, name, start, end, tracks, morphTracks, file)
FROBLINS_MEMBERS(Model, format, uprightFromFile, metresPerUnit, nodes, meshes, materials, textures, clips, morphTargets,
                 displacement, displacementScale, repairs, warnings, files)

FROBLINS_MEMBERS(BakedClip, name, seconds, stride, frameCount, frames, morphWeights)
FROBLINS_MEMBERS(CharacterLod, indices, error)
FROBLINS_MEMBERS(Character, vertices, cageVertexCount, indices, farLods, materials, skinCount, colorMaps, normalMaps,
                 surfaceMaps, rawDisplacement, displacement, displacementScale, bulges, boneCount, morphTargetCount,
                 morphs, clips, actionClips, height, footprint, variety, quirks, boneQuirks, strike, isTranslucent)

} // namespace froblins::content
