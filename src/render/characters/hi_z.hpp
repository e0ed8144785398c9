#pragma once

#include "render/characters/recorder.hpp"

namespace froblins::render {

/// A pyramid in which each cell holds the farthest depth of the pixels under it, and of all their samples.
class HiZ {
public:
    explicit HiZ(gpu::Device& device);

    /// Reads the occluders' own depth buffer, and offers the pyramid.
    void build(Recorder& recorder, const gpu::Image& depth);

    /// Offers whatever the pyramid last held, for a frame that does not test against it.
    void offer(Recorder& recorder) const;

private:
    void fit(uvec2 cells);

    gpu::Device& device_;
    gpu::Image pyramid_;
};

} // namespace froblins::render
