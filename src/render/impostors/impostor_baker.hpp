#pragma once

#include <span>
#include <vector>

#include "render/models/character_model.hpp"
#include "shaders/render/impostors/impostors.h"

namespace froblins::render {

inline constexpr VkFormat kImpostorFormat = VK_FORMAT_R8G8B8A8_UNORM;
inline constexpr uvec2 kImpostorLayerSize =
    uvec2(shared::kImpostorColumns, shared::kImpostorRows) * shared::kImpostorCellPixels;

/// Works out the layers of an impostor atlas, and draws them if asked.
class ImpostorBaker {
public:
    ImpostorBaker(const content::Character& character, const CharacterModel& model);

    /// Poses the mesh for one more layer, and crops each of its cells to the figure.
    void addLayer(const content::BakedClip& clip, float phase);

    const std::vector<shared::ImpostorCell>& cells() const { return cells_; }

    /// How far a layer's flattened figures reach from a point on the vertical axis.
    float reach(std::uint32_t layer, float centreHeight) const;

    /// Metres by which a flat figure strays from the mesh, on average: a texel, and the parallax of a view that is as
    /// far from a baked one as a view can be.
    float error() const;

    /// A hash of all that decides what draw() makes.
    std::uint64_t key() const;

    /// Fills every layer and level, in one short submission for each layer.
    void draw(const gpu::Image& colors, const gpu::Image& normals) const;

private:
    const content::Character& character_;
    const CharacterModel& model_;
    std::vector<content::CharacterVertex> vertices_; ///< Those of the simplified mesh that is baked
    std::vector<std::uint32_t> indices_;
    std::vector<std::vector<shared::BindPoseVertex>> poses_;
    std::vector<shared::ImpostorCell> cells_;
};

} // namespace froblins::render
