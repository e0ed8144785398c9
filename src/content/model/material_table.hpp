#pragma once

#include <vector>

#include "content/model/model.hpp"
#include "content/model/notes.hpp"

namespace froblins::content {

/// For a model that has no material: dark and matt enough to show its relief. Linear.
inline constexpr vec3 kClayColor{0.30F, 0.17F, 0.11F};
inline constexpr float kClayRoughness = 0.6F;

/// The materials that a character needs: those in use, each once, and flat colours in place of vertex colours.
struct MaterialTable {
    std::vector<ModelMaterial> materials;             ///< At most kMaxMaterials
    std::vector<std::vector<std::uint8_t>> triangles; ///< For each mesh, the material of each triangle

    /// The index of a material, which is added if it is new. Throws InputError, naming `file`, past kMaxMaterials.
    std::uint8_t add(const ModelMaterial& material, const Path& file);
};

/// Whether a mesh's vertex colours are its colour. Beside a colour map, they are more often masks for some engine.
bool isPainted(const ModelMesh& mesh, const ModelMaterial& material);

/// Throws InputError, naming `file`, if the model needs more than kMaxMaterials.
MaterialTable buildMaterialTable(const Model& model, const Path& file, Notes& notes);

} // namespace froblins::content
