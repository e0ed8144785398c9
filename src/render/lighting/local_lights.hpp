#pragma once

#include "content/heightfield.hpp"
#include "render/frame/frame_context.hpp"

namespace froblins::render {

/// As local_light.vert takes it.
struct LocalLight {
    vec3 position{};
    float reach = 0.0F; ///< Metres along the ground
    vec3 power{};       ///< Its light at a metre
};

/// Those of the lanterns, ghosts and poison whose light may be seen.
std::vector<LocalLight> localLightsOf(const FrameContext& context, const content::Heightfield& terrain,
                                      std::span<const vec3> lanterns);

/// The middle of a ghost, which bobs.
vec3 heartOf(const content::Hazard& ghost, const content::Heightfield& terrain, double seconds);

} // namespace froblins::render
