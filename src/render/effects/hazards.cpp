#include "render/effects/hazards.hpp"

#include <algorithm>
#include <cmath>

#include "content/props/prop_files.hpp"
#include "gpu/blocking.hpp"
#include "render/models/prop_streams.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

constexpr ByQuality<int> kPuffsPerCloud = {8, 12, 18, 36};
constexpr std::uint32_t kPuffCorners = 8;
constexpr double kPuffSeconds = 9.0; ///< From welling up to fading away
constexpr float kGhostScale = 1.75F;

/// As puff.vert takes it.
struct Puff {
    vec4 sphere{};
    vec4 tint{};
    vec2 billow{};
};

vec3 ghostPosition(const content::Hazard& ghost, const content::Heightfield& terrain, double seconds) {
    return terrain.pointAt(ghost.position, 1.0F + 0.25F * static_cast<float>(std::sin(1.7 * seconds)));
}

void addPoison(std::vector<Puff>& puffs, const content::Hazard& cloud, const content::Heightfield& terrain,
               const Frame& frame) {
    const int count = pick(kPuffsPerCloud, frame.settings.worldDetail);
    for (int index = 0; index < count; ++index) {
        const float share = (static_cast<float>(index) + 0.5F) / static_cast<float>(count);
        const auto age = static_cast<float>(glm::fract(frame.seconds / kPuffSeconds + 0.618034 * index));
        const vec2 ground = cloud.position + 0.72F * cloud.radius * std::sqrt(share) *
                                                 content::directionOf(2.39996F * static_cast<float>(index) + age);
        const float radius = cloud.radius * glm::mix(0.42F, 0.62F, age);
        const float opacity =
            std::sqrt(std::sin(kPi * age) + 1e-6F) * std::min(2.4F / std::sqrt(static_cast<float>(count)), 0.8F);
        const vec3 color = glm::mix(vec3(0.03F, 0.2F, 0.05F), vec3(0.34F, 0.72F, 0.04F), age);
        puffs.push_back({vec4(terrain.pointAt(ground, radius * (0.25F + age * (1.7F - 1.2F * share))), radius),
                         opacity * vec4(color, 1.0F),
                         {share, 1.0F}});
    }
}

gpu::GraphicsSpec puffSpec(const FrameContext& context) {
    return {.shaders = {&shaders::render::puff_vert, &shaders::render::puff_frag},
            .targets = context.sceneTargets,
            .streams = {{sizeof(Puff),
                         true,
                         {{VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(Puff, sphere)},
                          {VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(Puff, tint)},
                          {VK_FORMAT_R32G32_SFLOAT, offsetof(Puff, billow)}}}},
            .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP,
            .depth = gpu::Depth::Test,
            .blend = gpu::Blend::Premultiplied};
}

gpu::GraphicsSpec ghostSpec(const FrameContext& context) {
    return {.shaders = {&shaders::render::ghost_vert, &shaders::render::ghost_frag},
            .targets = context.sceneTargets,
            .streams = propStreams(),
            .cull = VK_CULL_MODE_BACK_BIT,
            .depth = gpu::Depth::TestAndWrite,
            .blend = gpu::Blend::Premultiplied};
}

} // namespace

Hazards::Hazards(gpu::Device& device, const Ground& ground) : ground_(ground) {
    const content::props::Mesh& ghost = content::props::shippedPropModel(content::props::kGhostModel).lods.front();
    ghostVertices_ = gpu::uploadBuffer(device, "ghost vertices", gpu::bytesOf(ghost.vertices));
    ghostIndices_ = gpu::uploadBuffer(device, "ghost indices", gpu::bytesOf(ghost.indices));
}

std::vector<gpu::GraphicsSpec> Hazards::pipelines(const FrameContext& context) {
    return {puffSpec(context), ghostSpec(context)};
}

void Hazards::draw(gpu::Commands& commands, const FrameContext& context) const {
    drawPuffs(commands, context);
    drawGhosts(commands, context);
}

void Hazards::drawPuffs(gpu::Commands& commands, const FrameContext& context) const {
    std::vector<Puff> puffs;
    for (const content::Hazard& hazard : context.frame.hazards) {
        if (hazard.kind == content::HazardKind::Poison) {
            addPoison(puffs, hazard, ground_.terrain(), context.frame);
        } else {
            const vec3 heart =
                ghostPosition(hazard, ground_.terrain(), context.frame.seconds) + vec3(0.0F, kGhostScale, 0.0F);
            puffs.push_back({.sphere = vec4(heart, 2.0F * kGhostScale), .tint = {0.12F, 0.4F, 0.7F, 0.0F}});
        }
    }
    if (puffs.empty()) {
        return;
    }
    std::ranges::stable_sort(puffs, std::greater(),
                             [&](const Puff& puff) { return glm::distance(vec3(puff.sphere), context.camera.eye); });
    commands.bind(puffSpec(context), {gpu::sampled(ground_.clouds(), gpu::Filter::Bilinear, gpu::Wrap::Repeat, 0)},
                  context.frameSet);
    commands.bindVertices(0, commands.stage(gpu::bytesOf(puffs)));
    commands.draw(kPuffCorners, count32(puffs));
}

void Hazards::drawGhosts(gpu::Commands& commands, const FrameContext& context) const {
    std::vector<shared::PropInstance> ghosts;
    for (const content::Hazard& hazard : context.frame.hazards) {
        if (hazard.kind == content::HazardKind::Ghost) {
            // It haunts the viewer too: it keeps half an eye on the camera.
            const vec3 position = ghostPosition(hazard, ground_.terrain(), context.frame.seconds);
            const vec3 toEye = context.camera.eye - position;
            const float heading = content::headingOf({toEye.x, toEye.z}) +
                                  0.55F * static_cast<float>(std::sin(0.6 * context.frame.seconds + 0.7));
            ghosts.push_back(
                instanceOf({.position = position, .facing = content::directionOf(heading), .size = {kGhostScale}}));
        }
    }
    if (ghosts.empty()) {
        return;
    }
    commands.bind(ghostSpec(context), {}, context.frameSet);
    commands.bindVertices(0, ghostVertices_);
    commands.bindVertices(1, commands.stage(gpu::bytesOf(ghosts)));
    commands.bindIndices(ghostIndices_, VK_INDEX_TYPE_UINT32);
    commands.drawIndexed(static_cast<std::uint32_t>(ghostIndices_.size() / sizeof(std::uint32_t)), count32(ghosts));
}

} // namespace froblins::render
