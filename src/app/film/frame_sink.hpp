#pragma once

#include "content/image.hpp"

namespace froblins::app {

/// Where the frames of a film go. All have the size of the first.
class FrameSink {
public:
    FrameSink() = default;
    virtual ~FrameSink() = default;
    FrameSink(const FrameSink&) = delete;
    FrameSink& operator=(const FrameSink&) = delete;

    /// Call it before the first frame, once the run's inputs are read. Throws InputError if it would replace one.
    /// `frames` is how many there will be, if that is known.
    virtual void prepare(std::optional<std::uint32_t> frames) = 0;
    virtual void add(const content::ColorImage& frame) = 0;
    /// Call it after at least one frame.
    virtual void finish() = 0;
};

} // namespace froblins::app
