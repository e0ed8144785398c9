#include "render/lighting/local_lights.hpp"

#include <cmath>

namespace froblins::render {
namespace {

constexpr float kLanternReach = 5.5F;
constexpr float kLeastLightPixels = 8.0F; ///< A pool of a smaller radius on screen is left out
constexpr vec3 kGhostPower{0.9F, 5.5F, 11.0F};
constexpr vec3 kPoisonPower{0.09F, 0.22F, 0.012F}; ///< For each square metre of its radius

} // namespace

vec3 heartOf(const content::Hazard& ghost, const content::Heightfield& terrain, double seconds) {
    return terrain.pointAt(ghost.position, 2.5F + 0.25F * static_cast<float>(std::sin(1.7 * seconds)));
}

std::vector<LocalLight> localLightsOf(const FrameContext& context, const content::Heightfield& terrain,
                                      std::span<const vec3> lanterns) {
    const std::array planes = frustumPlanes(context.camera.clipFromWorld);
    const double seconds = context.frame.seconds;
    std::vector<LocalLight> lights;
    const auto add = [&](LocalLight light) {
        const float pixels =
            light.reach * context.camera.pixelsPerMetre / glm::distance(light.position, context.camera.eye);
        if (pixels > kLeastLightPixels &&
            touchesAll(planes, Box{light.position - light.reach, light.position + light.reach})) {
            light.power *=
                context.uniforms.lampPower * glm::smoothstep(kLeastLightPixels, 2.0F * kLeastLightPixels, pixels);
            lights.push_back(light);
        }
    };
    for (const vec3 lantern : lanterns) {
        add({lantern, kLanternReach, shared::kLampColor});
    }
    for (const content::Hazard& hazard : context.frame.hazards) {
        if (hazard.kind == content::HazardKind::Ghost) {
            const auto waver = static_cast<float>(1.0 + 0.12 * std::sin(5.3 * seconds) * std::sin(2.1 * seconds));
            add({heartOf(hazard, terrain, seconds), 9.0F, waver * kGhostPower / std::sqrt(context.uniforms.lampPower)});
        } else {
            add({terrain.pointAt(hazard.position, 0.6F * hazard.radius), 1.7F * hazard.radius,
                 hazard.radius * hazard.radius * kPoisonPower / std::sqrt(context.uniforms.lampPower)});
        }
    }
    return lights;
}

} // namespace froblins::render
