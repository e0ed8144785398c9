#include "render/tessellation/crack_view.hpp"

#include "render/frame/full_screen.hpp"
#include "render/models/character_context.hpp"
#include "render_shaders.hpp"

namespace froblins::render {

void CrackView::record(gpu::Commands& commands, const FrameContext& context, const std::function<void()>& drawSurfaces,
                       const gpu::Buffer& computeCounts, const gpu::Image& picture) {
    if (faceCounts_.handle() == VK_NULL_HANDLE || faceCounts_.size() != picture.size()) {
        commands.device().waitIdle();
        faceCounts_ = {commands.device(),
                       "face counts",
                       {.format = kFaceCountFormat, .size = picture.size(), .usage = picture.spec().usage}};
    }
    commands.beginRendering({{.image = &faceCounts_, .load = gpu::Load::Clear}});
    drawSurfaces();
    commands.endRendering();

    commands.beginPass("post");
    commands.transition(faceCounts_, gpu::kShaderRead);
    drawFullScreen(commands, picture,
                   {.fragment = shaders::render::cracks_view_frag,
                    .inputs = {gpu::sampled(faceCounts_), computeCounts},
                    .frameSet = context.frameSet,
                    .constants = context.constants});
}

} // namespace froblins::render
