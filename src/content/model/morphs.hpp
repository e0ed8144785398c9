#pragma once

#include "content/character.hpp"
#include "content/model/model.hpp"

/// Morph targets on their way from a model's meshes to a character's points. Tatarinov (2008), "Instanced Tessellation
/// in DirectX10", animates the coarse mesh with them and tessellates the result, and so does the renderer.
namespace froblins::content {

/// Gives each of a mesh's `vertices` that one of `targets` moves an entry of its own in `morphs`. The offsets name a
/// target by its place among `targets`, in rising order.
void gatherMorphs(const ModelMesh& mesh, std::span<const std::uint32_t> targets, const mat3& bindFromMesh,
                  std::span<CharacterVertex> vertices, std::vector<MorphOffsets>& morphs);

/// The furthest that one target moves two points apart.
float morphGap(const MorphOffsets& a, const MorphOffsets& b);

/// Works out how each target turns the normals, from the faces that it moves. Files often leave that out, and formats
/// disagree on it. Drops the entries that no vertex uses.
void addMorphNormals(Character& character);

} // namespace froblins::content
