#include "render/lighting/atmosphere.hpp"

#include <cmath>

#include "content/land/landform.hpp"

namespace froblins::render {
namespace {

/// 0 by day, and 1 as the sun sets.
float duskOf(const content::World& world) {
    return world.backdrop == content::Backdrop::Studio ? 0.0F
                                                       : glm::smoothstep(23.0F, 12.0F, world.sun.elevationDegrees);
}

} // namespace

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
    // A low sun has come through more air. The eye opens as it sinks, so the evening is not much darker.
    const float dusk = duskOf(world);
    const auto byHour = [&](auto day, auto evening) { return glm::mix(day, evening, dusk); };
    return {.sunlight = sun * byHour(vec3(2.8F), vec3(4.6F, 2.7F, 1.5F)),
            .hazePerMetre = byHour(0.0013F, 0.0017F) / scale,
            .zenith = byHour(vec3(0.1F, 0.31F, 0.8F), vec3(0.11F, 0.19F, 0.52F)),
            .hazeHeight = 150.0F * scale,
            .horizon = byHour(vec3(0.74F, 0.78F, 0.86F), vec3(0.85F, 0.52F, 0.5F)),
            .glow = byHour(0.14F, 0.24F),
            .hazeColor = byHour(vec3(0.28F, 0.42F, 0.72F), vec3(0.24F, 0.22F, 0.44F)),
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
            .worldSize = world.size,
            .lampPower = glm::mix(1.0F, 5.0F, duskOf(world))};
}

} // namespace froblins::render
