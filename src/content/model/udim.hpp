#pragma once

#include "content/model/material_table.hpp"

namespace froblins::content {

/// Gives the triangles in each UDIM tile a material of their own, whose maps are that tile's images. Maps repeat, so
/// the UVs can stay. A texture is tiled if its name holds <UDIM> or <UVTILE>, or a tile's number as "skin.1001.png"
/// does. Adds the tiles to the model's textures, unread.
/// Throws InputError, naming `file`, if that needs more than kMaxMaterials.
void splitUdimTiles(Model& model, MaterialTable& table, const Path& file, Notes& notes);

} // namespace froblins::content
