#pragma once

#include "content/character.hpp"
#include "content/model/materials.hpp"

namespace froblins::content {

/// A character's maps all repeat. Where a material's maps should clamp or mirror and its UVs would show the difference,
/// this replaces the maps by a wider view of the wrapped plane, and shrinks the UVs to match. The triangles stay whole.
/// It is the last step of an import.
void bakeWrapModes(Character& character, const MapLayers& layers, Notes& notes);

} // namespace froblins::content
