#include "app/film/film.hpp"

#include "app/film/numbered_pictures.hpp"
#include "app/film/video_encoder.hpp"
#include "app/recording/frame_record.hpp"
#include "app/recording/screenshot.hpp"

namespace froblins::app {
namespace {

std::unique_ptr<FrameSink> openSink(const Path& path, std::uint32_t framesPerSecond) {
    const std::string extension = extensionOf(path);
    if (extension == ".png") {
        return std::make_unique<NumberedPictures>(path);
    }
    if (extension == ".gif" && framesPerSecond > 50) {
        throw InputError("{}: a GIF plays at most 50 frames a second; lower --video-fps", path.string());
    }
    if (extension == ".gif" || extension == ".webm") {
        return std::make_unique<VideoEncoder>(path, extension == ".gif" ? VideoFormat::Gif : VideoFormat::WebM,
                                              framesPerSecond);
    }
    if (extension != ".mp4" && !destinationOf(path).isStream) {
        throw InputError("{}: a video's name ends in .mp4, .webm or .gif; numbered pictures are named as in "
                         "frames/%04d.png",
                         path.string());
    }
    return std::make_unique<VideoEncoder>(path, VideoFormat::Mp4, framesPerSecond);
}

} // namespace

Film::Film(const Path& path, std::uint32_t framesPerSecond) : sink_(openSink(path, framesPerSecond)) {}

void Film::capture(gpu::Commands& commands, const gpu::Image& picture, render::ScaledPicture& scratch) {
    size_ = size_.value_or(picture.size());
    const gpu::Image& fitted = picture.size() == *size_ ? picture : scratch.record(commands, picture, *size_);
    commands.beginPass(kPresentPass);
    commands.read(fitted, sizeof(content::Rgba8), [this, size = ivec2(*size_)](std::span<const std::byte> bytes) {
        std::memcpy(captured_.emplace_back(size.x, size.y).cells().data(), bytes.data(), bytes.size());
    });
}

void Film::writeCaptured() {
    try {
        for (; !captured_.empty() && sink_; captured_.pop_front()) {
            sink_->add(opaque(std::move(captured_.front())));
            hasFrames_ = true;
        }
    } catch (const std::exception&) {
        sink_.reset();
        throw;
    }
}

void Film::finish() {
    if (sink_ && hasFrames_) {
        sink_->finish();
    }
}

} // namespace froblins::app
