#include "render/effects/motes.hpp"

#include "render/visibility/lod_policy.hpp"
#include "render_shaders.hpp"

namespace froblins::render {

void drawMotes(gpu::Commands& commands, const CharacterContext& context, const CulledCharacters& culled,
               const Ground& ground) {
    if (!ground.isOutdoors() || context.settings.view != View::Shaded) {
        return;
    }
    context.bind(commands,
                 {.shaders = {&shaders::render::mote_vert, &shaders::render::mote_frag},
                  .constants = context.constants,
                  .targets = context.sceneTargets,
                  .depth = gpu::Depth::Test,
                  .blend = gpu::Blend::Premultiplied},
                 {culled.meshes.lists, gpu::sampled(ground.litMap(), gpu::Filter::Bilinear, gpu::Wrap::Clamp, 0)});
    commands.push(leastPixelsOf(culled.policy, shared::kLodFar + 1));
    commands.drawIndirect(culled.moteDraw);
}

} // namespace froblins::render
