#pragma once

#include <vector>

#include "content/model/model.hpp"
#include "content/model/notes.hpp"

namespace froblins::content {

/// The materials that a character needs: those in use, each once, and flat colours in place of vertex colours.
struct MaterialTable {
    std::vector<ModelMaterial> materials;             ///< At most kMaxMaterials
    std::vector<std::vector<std::uint8_t>> triangles; ///< For each mesh, the material of each triangle
};

/// Throws InputError, naming `file`, if the model needs more than kMaxMaterials.
MaterialTable buildMaterialTable(const Model& model, const Path& file, Notes& notes);

} // namespace froblins::content
