#pragma once

#include "gpu/commands.hpp"

namespace froblins::render {

/// The glow around bright light, ready to be sampled.
struct Glow {
    const gpu::Image* image = nullptr; ///< The sum of `levels` blurs; null with bloom off
    std::uint32_t levels = 0;
};

/// Blurs the scene's brightest light down a pyramid and back up.
class Bloom {
public:
    /// A change in the size of `hdrColor` waits for the device.
    Glow record(gpu::Commands& commands, const gpu::Image& hdrColor);

private:
    void fitPyramid(const gpu::Image& hdrColor);

    std::vector<gpu::Image> pyramid_; ///< From a quarter of the scene's size down
};

} // namespace froblins::render
