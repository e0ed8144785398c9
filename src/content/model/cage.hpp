#pragma once

#include "content/character.hpp"
#include "content/model/material_table.hpp"
#include "content/model/notes.hpp"
#include "content/model/rig.hpp"

namespace froblins::content {

/// Joins a model's meshes into the vertices and indices of a character, in the rig's bind pose and at full detail.
/// Throws InputError, naming `file`, if no triangle has an area.
Character buildCage(const Model& model, const Rig& rig, const MaterialTable& table, const Path& file, Notes& notes);

/// Orders triangles for the vertex cache, and vertices by first use, dropping those that nothing uses.
/// Until then `weld` may be any number that copies share.
void orderMesh(std::vector<CharacterVertex>& vertices, std::vector<std::uint32_t>& indices);

} // namespace froblins::content
