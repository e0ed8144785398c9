#pragma once

#include <functional>

#include "gpu/commands.hpp"

namespace froblins::render {

/// The `cracks` view. It counts the front and back faces behind each pixel, and shows where they differ.
class CrackView {
public:
    /// `drawSurfaces` must draw with kDebugCracks. Replaces `picture`; a change in its size waits for the device.
    void record(gpu::Commands& commands, const std::function<void()>& drawSurfaces, const gpu::Image& picture);

private:
    gpu::Image faceCounts_;
};

} // namespace froblins::render
