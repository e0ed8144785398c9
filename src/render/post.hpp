#pragma once

#include "gpu/commands.hpp"

namespace froblins::render {

/// Turns the scene's light into a picture: bloom, tone mapping, and scaling up to the output.
class Post {
public:
    /// Reads `light` and fills `output`. A change in the size of `light` waits for the device.
    void record(gpu::Commands& commands, const gpu::Image& light, const gpu::Image& output, bool bloom);

private:
    enum class Step : std::uint8_t { First, Down, Up };

    void fitPyramid(const gpu::Image& light);
    void blur(gpu::Commands& commands, const gpu::Image& from, const gpu::Image& to, Step step);

    std::vector<gpu::Image> pyramid_; ///< From a quarter of the scene's size down
};

} // namespace froblins::render
