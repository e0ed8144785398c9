#pragma once

#include <functional>

#include "render/crowd_renderer.hpp"

namespace froblins::render {

/// What a frame's passes have left of one kind of character on the GPU.
struct DrawnKind {
    PosedKind posed;
    std::vector<VisibleCharacters> phases;
};

struct DrawnCrowd {
    /// `phases` has one or two.
    DrawnCrowd(const PosedCrowd& crowd, std::span<const CrowdPhase> phases);

    std::vector<DrawnKind> kinds;
    const gpu::Buffer& cutoffs;
    const gpu::Buffer* verdictCounts = nullptr; ///< Of the frozen camera's view, if there was one
};

/// Reads back what a frame drew. Nothing waits for it, and nothing that is drawn depends on it.
class FrameCounter {
public:
    /// `receiver` gets the counts when the commands have finished, which this object must outlive. It also warns, once
    /// for each limit, when kMostUniformTriangles has kept a character from being tessellated.
    void read(gpu::Commands& commands, const DrawnCrowd& drawn, std::function<void(const FrameCounts&)> receiver);

private:
    void checkUniformLimit(gpu::Commands& commands, const DrawnCrowd& drawn, const shared::PatchParameters& parameters);

    std::uint32_t warnedLimit_ = 0;
};

} // namespace froblins::render
