#pragma once

#include <span>

#include "content/props/models.hpp"

/// A world's props and walls as the renderer takes them: rigid models, and a list of where they stand.
namespace froblins::content::props {

struct PropModel {
    std::vector<Mesh> lods;          ///< kPropLods from the finest, or one that is drawn at any size
    float thinningRange = kInfinity; ///< Metres beyond which it counts as smaller than it looks
};

struct Placement {
    struct Size {
        float scale = 1.0F;
        float stretch = 1.0F; ///< Upward
    };

    std::uint32_t model = 0;
    vec3 position{};
    vec2 facing{0.0F, 1.0F}; ///< The sine and cosine of its heading
    float tint = 0.0F;       ///< Warmer and lighter above 0
    Size size;
    Size grownSize; ///< The same as `size`, unless it grows during a run
};

/// Every variant of every kind of prop that we model, and then the world's walls.
std::vector<PropModel> modelsOf(const World& world, const Heightfield& terrain);

/// Stands the props on the ground, and adds the walls. `modelCount` is the number that modelsOf() made. The imported
/// models come after those, and `importedHeights` has their own heights.
std::vector<Placement> placementsOf(std::span<const Prop> props, const Heightfield& terrain, std::uint32_t modelCount,
                                    std::span<const float> importedHeights);

/// How far the gold heaps have come, from 0 at their first size toward 1 at their grown size.
float heapGrowth(std::span<const Prop> props, std::uint64_t nuggetsDelivered);

} // namespace froblins::content::props
