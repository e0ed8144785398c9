#pragma once

#include <vector>

#include "app/film/frame_sink.hpp"
#include "core/child_process.hpp"
#include "core/output_file.hpp"

namespace froblins::app {

enum class VideoFormat { Mp4, WebM, Gif };

/// Pipes raw frames to ffmpeg. Like any output, the video appears whole or not at all.
class VideoEncoder final : public FrameSink {
public:
    /// Throws Error if there is no ffmpeg, or if it cannot write the format.
    VideoEncoder(const Path& path, VideoFormat format, std::uint32_t framesPerSecond);

    void prepare(std::optional<std::uint32_t> frames) override;
    void add(const content::ColorImage& frame) override;
    void finish() override;

private:
    std::vector<std::string> commandFor(ivec2 size) const;
    [[noreturn]] void fail();

    VideoFormat format_;
    std::uint32_t framesPerSecond_;
    std::string_view codec_; ///< ffmpeg's options, with spaces between
    std::optional<std::uint32_t> frames_;
    OutputFile file_;
    std::optional<ChildProcess> ffmpeg_; ///< From the first frame, which gives the size
};

} // namespace froblins::app
