#include "crowd/overlay_painter.hpp"

#include <algorithm>

#include "crowd_shaders.hpp"

namespace froblins::crowd {
namespace {

constexpr int kSmallestPicture = 512; // pixels along the longer side

struct Choice {
    Overlay overlay;
    std::uint32_t route;
    float nodeShift;
};

ivec2 pictureSize(ivec2 cells) {
    return cells * divideRoundingUp(kSmallestPicture, std::max(cells.x, cells.y));
}

} // namespace

OverlayPainter::OverlayPainter(gpu::Device& device, ivec2 cells, const gpu::Image& congestion, const gpu::Image& flows)
    : congestion_(congestion), flows_(flows),
      picture_(device, "ground overlay", gridSpec(VK_FORMAT_R8G8B8A8_UNORM, pictureSize(cells))),
      pipeline_(device, shaders::crowd::overlay_comp) {}

const gpu::Image& OverlayPainter::paint(gpu::Commands& commands, const gpu::Bindings& shared, Overlay overlay,
                                        std::uint32_t route, Footing footing) const {
    commands.transition(picture_, gpu::kCompute, gpu::Load::Discard);
    commands.bind(pipeline_,
                  {gpu::sampled(congestion_, gpu::Filter::Bilinear), gpu::sampled(flows_), gpu::storage(picture_)},
                  shared);
    commands.push(Choice{overlay, route, 0.5F - footing.firstNode()});
    commands.dispatch(picture_.size().x, picture_.size().y);
    computeBarrier(commands);
    commands.transition(picture_, gpu::kShaderRead);
    return picture_;
}

} // namespace froblins::crowd
