#pragma once

#include <deque>
#include <memory>

#include "app/film/frame_sink.hpp"
#include "render/post/resample.hpp"

namespace froblins::app {

/// What --video writes. Pictures come back with their frames, so the GPU draws the next while one is encoded.
class Film {
public:
    /// The path's ending picks the format. Throws InputError for a bad path, and Error if ffmpeg is needed and missing.
    Film(const Path& path, std::uint32_t framesPerSecond);

    /// See FrameSink::prepare().
    void prepare(std::optional<std::uint32_t> frames) { sink_->prepare(frames); }

    /// Reads a finished picture back. One of another size than the first is scaled to fit, in `scratch`.
    void capture(gpu::Commands& commands, const gpu::Image& picture, render::ScaledPicture& scratch);
    /// Writes the pictures whose commands have finished. After a failure, the film takes no more.
    void writeCaptured();
    /// Does nothing if there is no frame.
    void finish();

private:
    std::unique_ptr<FrameSink> sink_;
    std::optional<uvec2> size_;
    std::deque<content::ColorImage> captured_;
    bool hasFrames_ = false;
};

} // namespace froblins::app
