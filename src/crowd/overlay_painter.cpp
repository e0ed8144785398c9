#include "crowd/overlay_painter.hpp"

#include <algorithm>

#include "crowd/images.hpp"
#include "crowd_shaders.hpp"

namespace froblins::crowd {
namespace {

constexpr int kSmallestPicture = 512; // pixels along the longer side

struct OverlayConstants {
    Overlay overlay;
    std::uint32_t route;
    float nodeShift;
};

ivec2 pictureSize(ivec2 cells) {
    return cells * divideRoundingUp(kSmallestPicture, std::max(cells.x, cells.y));
}

} // namespace

OverlayPainter::OverlayPainter(gpu::Device& device, ivec2 cells)
    : picture_(device, "ground overlay", gridSpec(VK_FORMAT_R8G8B8A8_UNORM, pictureSize(cells))),
      pipeline_(device, shaders::crowd::overlay_comp) {}

const gpu::Image& OverlayPainter::record(gpu::Commands& commands, const StepUniforms& uniforms,
                                         const BinnedAgents& binned, const CongestionMap& congestion,
                                         const FlowFields& flows, OverlayChoice choice) const {
    commands.transition(picture_, gpu::kCompute, gpu::Load::Discard);
    commands.bind(pipeline_, {uniforms.buffer, gpu::storage(binned.starts), gpu::storage(binned.bodies),
                              gpu::storage(binned.indices), gpu::sampled(congestion.image, gpu::Filter::Bilinear),
                              gpu::sampled(flows.image), gpu::storage(picture_)});
    commands.push(OverlayConstants{choice.overlay, choice.route, 0.5F - choice.footprint.firstNode()});
    commands.dispatch(picture_.size().x, picture_.size().y);
    computeBarrier(commands);
    commands.transition(picture_, gpu::kShaderRead);
    return picture_;
}

} // namespace froblins::crowd
