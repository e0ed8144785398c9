#include "render/effects/ghosts.hpp"

#include <cmath>

#include "gpu/blocking.hpp"
#include "render/lighting/local_lights.hpp"
#include "render/models/prop_streams.hpp"
#include "render_shaders.hpp"

namespace froblins::render {

Ghosts::Ghosts(gpu::Device& device, const Ground& ground) : ground_(ground) {
    const content::props::Mesh& ghost = content::props::shippedPropModel(content::props::kGhostModel).lods.front();
    vertices_ = gpu::uploadBuffer(device, "ghost vertices", gpu::bytesOf(ghost.vertices));
    indices_ = gpu::uploadBuffer(device, "ghost indices", gpu::bytesOf(ghost.indices));
}

void Ghosts::draw(gpu::Commands& commands, const FrameContext& context) const {
    constexpr float kScale = 1.75F;
    std::vector<shared::PropInstance> ghosts;
    for (const content::Hazard& hazard : context.frame.hazards) {
        if (hazard.kind == content::HazardKind::Ghost) {
            // It haunts the viewer too: it keeps half an eye on the camera.
            const vec3 position =
                heartOf(hazard, ground_.terrain(), context.frame.seconds) - vec3(0.0F, 0.9F * kScale, 0.0F);
            const vec3 toEye = context.camera.eye - position;
            const float heading = content::headingOf({toEye.x, toEye.z}) +
                                  0.55F * static_cast<float>(std::sin(0.6 * context.frame.seconds + 0.7));
            ghosts.push_back(
                instanceOf({.position = position, .facing = content::directionOf(heading), .size = {kScale}}));
        }
    }
    // Bound even with nothing to draw, so that the first ghost compiles nothing.
    commands.bind({.shaders = {&shaders::render::ghost_vert, &shaders::render::ghost_frag},
                   .targets = context.sceneTargets,
                   .streams = {propStream(false), propStream(true)},
                   .cull = VK_CULL_MODE_BACK_BIT,
                   .depth = gpu::Depth::TestAndWrite,
                   .blend = gpu::Blend::Premultiplied},
                  {gpu::sampled(ground_.clouds(), gpu::Filter::Bilinear, gpu::Wrap::Repeat, 0)}, context.frameSet);
    if (!ghosts.empty()) {
        commands.bindVertices(0, vertices_);
        commands.bindVertices(1, commands.stage(gpu::bytesOf(ghosts)));
        commands.bindIndices(indices_, VK_INDEX_TYPE_UINT32);
        commands.drawIndexed(static_cast<std::uint32_t>(indices_.size() / sizeof(std::uint32_t)), count32(ghosts));
    }
}

} // namespace froblins::render
