#include "render/lighting/atmosphere.hpp"

#include <cmath>

#include "content/land/landform.hpp"

namespace froblins::render {

shared::Atmosphere atmosphereOf(const content::World& world) {
    const vec3 sun = world.sun.color * world.sun.intensity;
    if (world.backdrop == content::Backdrop::Studio) {
        // A soft box overhead, and a floor that fades into the dark within a few metres.
        return {.sunlight = 2.4F * sun,
                .hazePerMetre = 3.2F / world.size.x,
                .zenith = {0.55F, 0.66F, 0.85F},
                .hazeHeight = 1e4F,
                .horizon = {0.42F, 0.5F, 0.62F},
                .hazeColor = {0.03F, 0.055F, 0.08F},
                .hazeStart = 0.2F * world.size.x};
    }
    const float scale = content::landscapeScale(world.size);
    return {.sunlight = 2.9F * sun,
            .hazePerMetre = 0.0016F / scale,
            .zenith = {0.1F, 0.31F, 0.8F},
            .hazeHeight = 150.0F * scale,
            .horizon = {0.74F, 0.76F, 0.84F},
            .glow = 0.14F,
            .hazeColor = {0.27F, 0.4F, 0.72F},
            .hazeStart = 25.0F};
}

shared::FrameUniforms worldUniforms(const content::World& world, const content::Heightfield& terrain,
                                    const shared::Atmosphere& air) {
    const vec2 heading = content::directionOf(glm::radians(world.sun.azimuthDegrees));
    const float elevation = glm::radians(world.sun.elevationDegrees);
    const vec3 toSun(heading.x * std::cos(elevation), std::sin(elevation), heading.y * std::cos(elevation));
    const vec3 right(heading.y, 0.0F, -heading.x);
    return {.clipFromWorld = mat4(1.0F),
            .sunDirection = toSun,
            .sunRight = right,
            .landscapeScale = content::landscapeScale(world.size),
            .air = air,
            .grid = terrain.grid(),
            .samples = terrain.heights.size(),
            .worldSize = world.size};
}

} // namespace froblins::render
