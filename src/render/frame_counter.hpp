#pragma once

#include <functional>

#include "render/crowd_renderer.hpp"

namespace froblins::render {

/// What a frame's passes have left of its crowd on the GPU.
struct DrawnCrowd {
    PosedCrowd posed;
    std::vector<VisibleCharacters> phases;
};

/// Reads back what a frame drew. Nothing waits for it, and nothing that is drawn depends on it.
class FrameCounter {
public:
    /// `receiver` gets the counts when the commands have finished, which this object must outlive. It also warns, once
    /// for each limit, when kMostUniformTriangles has kept a character from being tessellated.
    void read(gpu::Commands& commands, const CharacterKind& kind, const DrawnCrowd& drawn,
              std::function<void(const FrameCounts&)> receiver);

private:
    std::uint32_t warnedLimit_ = 0;
};

} // namespace froblins::render
