#include "render/effects/puffs.hpp"

#include <algorithm>
#include <cmath>

#include "core/random.hpp"
#include "render/lighting/local_lights.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

constexpr ByQuality<int> kPuffsPerCloud = {14, 22, 30, 64};
constexpr ByQuality<int> kPuffsPerChimney = {6, 9, 12, 24};
constexpr std::uint32_t kPuffCorners = 8;
constexpr float kLeastSmokePixels = 3.5F; ///< A metre must cover this many

/// As puff.vert takes it.
struct Puff {
    vec4 sphere{};
    vec4 tint{};
    vec4 glow{};
    vec2 billow{};
};

/// From 0 to 1, over and over. The puffs of one source are evenly spread in age.
float ageOf(double seconds, double lifetime, double offset) {
    return static_cast<float>(glm::fract(seconds / lifetime + offset));
}

/// It wells up in the middle, rolls outward and over, and sinks at the edge. A few sparks of it drift higher.
void addPoison(std::vector<Puff>& puffs, const content::Hazard& cloud, const content::Heightfield& terrain,
               const Frame& frame) {
    const int count = pick(kPuffsPerCloud, frame.settings.worldDetail);
    const float size = 1.9F * cloud.radius / std::sqrt(static_cast<float>(count));
    for (int index = 0; index < count; ++index) {
        const float own = unitFloat(hash32(index));
        const float age = ageOf(frame.seconds, 8.0, (index + 0.5) / count);
        const vec2 way = content::directionOf(2.39996F * static_cast<float>(index) + 0.6F * age);
        const float rise = std::sin(kPi * std::sqrt(age)) * cloud.radius * glm::mix(0.1F, 0.62F, own);
        const float radius = size * glm::mix(0.6F, 1.2F, age);
        const float opacity = 0.85F * glm::smoothstep(0.0F, 0.12F, age) * glm::smoothstep(1.0F, 0.62F, age);
        puffs.push_back({vec4(terrain.pointAt(cloud.position + 0.92F * cloud.radius * std::pow(age, 0.7F) * way,
                                              0.45F * radius + rise),
                              radius),
                         vec4(glm::mix(vec3(0.07F, 0.17F, 0.06F), vec3(0.2F, 0.3F, 0.03F), own), opacity + 1e-3F),
                         vec4(glm::mix(0.9F, 0.1F, age) * vec3(0.42F, 1.0F, 0.05F), 1.0F),
                         {own, (way.x > 0.0F ? -2.5F : 2.5F) * age}});
        if (index % 2 == 0) {
            const vec2 ground = cloud.position + cloud.radius * std::sqrt(own) *
                                                     content::directionOf(7.0F * own + static_cast<float>(index) + age);
            puffs.push_back({.sphere = vec4(terrain.pointAt(ground, cloud.radius * (0.2F + age)), 0.1F),
                             .glow = vec4(std::sin(kPi * age) * vec3(1.6F, 3.5F, 0.3F), 0.0F)});
        }
    }
}

void addSmoke(std::vector<Puff>& puffs, vec3 chimney, float strength, const Frame& frame) {
    constexpr vec2 kWind{0.92F, 0.38F};
    const int count = pick(kPuffsPerChimney, frame.settings.worldDetail);
    const float own = glm::fract(0.37F * chimney.x + 0.61F * chimney.z);
    for (int index = 0; index < count; ++index) {
        const float age = ageOf(frame.seconds, 7.0, own + static_cast<double>(index) / count);
        const float whim = unitFloat(hash32(index));
        const vec2 drift = 2.6F * age * age * kWind + 0.3F * age * content::directionOf(9.0F * whim + 3.0F * age);
        const float opacity = strength * std::min(5.0F / static_cast<float>(count), 0.55F) *
                              glm::smoothstep(0.0F, 0.05F, age) * std::pow(1.0F - age, 1.5F);
        puffs.push_back(
            {vec4(chimney + vec3(drift.x, 4.2F * age * (0.7F + 0.3F * age), drift.y), glm::mix(0.3F, 1.25F, age)),
             {0.46F, 0.47F, 0.5F, opacity + 1e-3F},
             {0.0F, 0.0F, 0.0F, 0.8F},
             {whim + own, 2.0F * age * (whim - 0.5F)}});
    }
}

} // namespace

void drawPuffs(gpu::Commands& commands, const FrameContext& context, const Ground& ground,
               std::span<const vec3> chimneys) {
    std::vector<Puff> puffs;
    for (const content::Hazard& hazard : context.frame.hazards) {
        if (hazard.kind == content::HazardKind::Poison) {
            addPoison(puffs, hazard, ground.terrain(), context.frame);
        } else {
            puffs.push_back({.sphere = vec4(heartOf(hazard, ground.terrain(), context.frame.seconds), 3.2F),
                             .glow = {0.05F, 0.2F, 0.4F, 0.0F}});
        }
    }
    for (const vec3 chimney : chimneys) {
        const float pixels = context.camera.pixelsPerMetre / glm::distance(chimney, context.camera.eye);
        if (pixels > kLeastSmokePixels) {
            addSmoke(puffs, chimney, std::min(pixels / kLeastSmokePixels - 1.0F, 1.0F), context.frame);
        }
    }
    std::ranges::stable_sort(puffs, std::greater(),
                             [&](const Puff& puff) { return glm::distance(vec3(puff.sphere), context.camera.eye); });

    // Bound even with nothing to draw, so that the first puff compiles nothing.
    constexpr VkFormat kFour = VK_FORMAT_R32G32B32A32_SFLOAT;
    commands.bind({.shaders = {&shaders::render::puff_vert, &shaders::render::puff_frag},
                   .constants = context.constants,
                   .targets = context.sceneTargets,
                   .streams = {{sizeof(Puff),
                                true,
                                {{kFour, offsetof(Puff, sphere)},
                                 {kFour, offsetof(Puff, tint)},
                                 {kFour, offsetof(Puff, glow)},
                                 {VK_FORMAT_R32G32_SFLOAT, offsetof(Puff, billow)}}}},
                   .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
                   .depth = gpu::Depth::Test,
                   .blend = gpu::Blend::Premultiplied},
                  {gpu::sampled(ground.clouds(), gpu::Filter::Bilinear, gpu::Wrap::Repeat, 0)}, context.frameSet);
    if (!puffs.empty()) {
        commands.bindVertices(0, commands.stage(gpu::bytesOf(puffs)));
        commands.draw(kPuffCorners, count32(puffs));
    }
}

} // namespace froblins::render
