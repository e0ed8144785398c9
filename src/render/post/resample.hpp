#pragma once

#include "gpu/commands.hpp"
#include "render/frame/frame.hpp"

namespace froblins::render {

/// Scales one finished picture onto an area of another, with a box filter. The rest of `to` stays as it is.
void resample(gpu::Commands& commands, const gpu::Image& from, const gpu::Image& to, PictureArea area);

/// A copy of a finished picture at another size.
class ScaledPicture {
public:
    /// A picture of another shape gets black bars. A change of `size` waits for the device.
    const gpu::Image& record(gpu::Commands& commands, const gpu::Image& picture, uvec2 size);

private:
    gpu::Image image_;
};

} // namespace froblins::render
