#pragma once

#include <span>

#include "content/props/prop_files.hpp"
#include "content/world.hpp"

namespace froblins::content::props {

/// A world's props and walls as the renderer takes them: rigid models, and a list of where they stand.

struct Placement {
    struct Size {
        float scale = 1.0F;
        float stretch = 1.0F; ///< Upward
    };

    std::uint32_t model = 0;
    vec3 position{};
    vec2 facing{0.0F, 1.0F}; ///< The sine and cosine of its heading
    vec2 lean{};             ///< It is sheared to follow ground of this gradient
    float tint = 0.0F;       ///< Warmer and lighter above 0
    Size size;
    Size grownSize; ///< The same as `size`, unless it grows during a run

    /// Where a point of the model lies before it has grown, as placedPoint() in the shaders.
    vec3 toWorld(vec3 point) const { return toWorld(point, size); }
    vec3 toWorld(vec3 point, Size at) const;
};

/// The shipped models, and then the world's walls.
std::vector<PropModel> modelsOf(const World& world, const Heightfield& terrain);

/// Beds the props into the ground, and adds the walls. `modelCount` is the number that modelsOf() made. The imported
/// models come after those, and `importedHeights` has their own heights.
std::vector<Placement> placementsOf(const World& world, const Heightfield& terrain, std::uint32_t modelCount,
                                    std::span<const float> importedHeights);

/// Where the placed models' lamps or chimneys are.
std::vector<vec3> marksOf(std::span<const Placement> placements, std::optional<vec3> PropModel::*mark);

/// How far the gold heaps have come, from 0 at their first size toward 1 at their grown size.
float heapGrowth(std::span<const Prop> props, std::uint64_t nuggetsDelivered);

} // namespace froblins::content::props
