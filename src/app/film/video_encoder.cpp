#include "app/film/video_encoder.hpp"

#include <array>

#include "app/options/parse.hpp"
#include "core/log.hpp"
#include "core/text.hpp"

namespace froblins::app {
namespace {

using Words = std::vector<std::string>;

struct Codec {
    VideoFormat format;
    std::string_view options; ///< The encoder's name, and then its settings
};

/// The best first. Builds of ffmpeg differ in which they have.
constexpr std::array<Codec, 6> kCodecs = {{
    {VideoFormat::Mp4, "libx264 -crf 18 -preset medium"},
    {VideoFormat::Mp4, "libopenh264 -b:v 20M"},
    {VideoFormat::Mp4, "mpeg4 -q:v 2"},
    {VideoFormat::WebM, "libvpx-vp9 -crf 24 -b:v 0 -row-mt 1 -cpu-used 3"},
    {VideoFormat::WebM, "libvpx -crf 8 -b:v 20M"},
    {VideoFormat::Gif, "gif"},
}};

constexpr std::array<std::string_view, 3> kContainers = {"mp4", "webm", "gif"};

/// With no matrix named, ffmpeg converts by BT.601, and players assume BT.709.
constexpr std::string_view kToYuv = "scale=out_color_matrix=bt709:flags=accurate_rnd+full_chroma_int,format=yuv420p";
constexpr std::string_view kColorTags = "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1";

/// For one palette over a whole GIF, ffmpeg holds every frame in memory.
constexpr std::uint64_t kMostHeldBytes = 1024 * kMebibyte;

void append(Words& command, std::string_view words) {
    for (const std::string_view word : split(words, ' ')) {
        command.emplace_back(word);
    }
}

std::string_view findCodec(const Path& path, VideoFormat format) {
    constexpr std::string_view kWayOut = "or write numbered pictures, as in --video frames/%04d.png";
    std::string listing;
    try {
        ChildProcess ffmpeg(Words{"ffmpeg", "-hide_banner", "-encoders"},
                            [&](std::string_view text) { listing += text; });
        if (!ffmpeg.finish()) {
            throw Error("ffmpeg does not run: {}; mend it, {}", split(ffmpeg.errors(), '\n').front(), kWayOut);
        }
    } catch (const MissingProgram&) {
        throw Error("{} needs ffmpeg, which is not on the PATH; install it, {}", path.string(), kWayOut);
    }
    for (const Codec& codec : kCodecs) {
        if (codec.format == format &&
            listing.find(fmt::format(" {} ", split(codec.options, ' ').front())) != std::string::npos) {
            return codec.options;
        }
    }
    throw Error("{}: this ffmpeg has no encoder for {}; choose another format, {}", path.string(),
                kContainers[static_cast<std::size_t>(format)], kWayOut);
}

/// An ordered dither stays the same where the picture does, which keeps the file small.
std::string gifFilter(bool hasOnePalette) {
    return fmt::format(
        "split[a][b];[a]palettegen=stats_mode={}[p];[b][p]paletteuse=dither=bayer:bayer_scale=4:new={:d}",
        hasOnePalette ? "full" : "single", !hasOnePalette);
}

/// Players take H.264 only with colour at half resolution, which needs even sides. The last row or column is repeated.
std::string evenSidesFilter(ivec2 size) {
    const ivec2 odd = size % 2;
    if (odd == ivec2(0)) {
        return "";
    }
    log::info("An MP4 needs even sides, so the video is {}x{}.", size.x + odd.x, size.y + odd.y);
    return fmt::format("pad={}:{},fillborders=right={}:bottom={}:mode=smear,", size.x + odd.x, size.y + odd.y, odd.x,
                       odd.y);
}

} // namespace

VideoEncoder::VideoEncoder(const Path& path, VideoFormat format, std::uint32_t framesPerSecond)
    : format_(format), framesPerSecond_(framesPerSecond), codec_(findCodec(path, format)),
      file_(path, OutputKind::Binary) {}

void VideoEncoder::prepare(std::optional<std::uint32_t> frames) {
    file_.checkNotAnInput();
    frames_ = frames;
}

Words VideoEncoder::commandFor(ivec2 size) const {
    Words command;
    append(command, fmt::format("ffmpeg -hide_banner -loglevel error -xerror -y -f rawvideo -pixel_format rgb0 "
                                "-video_size {}x{} -framerate {} -i pipe:0 -c:v {} -vf",
                                size.x, size.y, framesPerSecond_, codec_));
    if (format_ == VideoFormat::Gif) {
        command.push_back(gifFilter(frames_ && sizeof(content::Rgba8) * *frames_ * size.x * size.y <= kMostHeldBytes));
    } else {
        command.push_back((format_ == VideoFormat::Mp4 ? evenSidesFilter(size) : "") + std::string(kToYuv));
        append(command, kColorTags);
    }
    const std::optional<Path> draft = file_.draftPath();
    if (format_ == VideoFormat::Mp4) { // its index goes first, or in a stream, which cannot seek, into each fragment
        append(command, draft ? "-movflags +faststart" : "-movflags +frag_keyframe+empty_moov");
    }
    append(command, fmt::format("-f {}", kContainers[static_cast<std::size_t>(format_)]));
    // The prefix keeps ffmpeg from reading a name as an option or as a URL.
    command.push_back(draft ? "file:" + draft->string() : "pipe:1");
    return command;
}

void VideoEncoder::add(const content::ColorImage& frame) {
    if (!ffmpeg_) {
        ffmpeg_.emplace(commandFor(frame.size()), [this](std::string_view bytes) { file_.write(bytes); });
    }
    const std::span<const content::Rgba8> pixels = frame.cells();
    if (!ffmpeg_->write({reinterpret_cast<const char*>(pixels.data()), pixels.size_bytes()})) {
        ffmpeg_->finish();
        fail();
    }
}

void VideoEncoder::finish() {
    // Some versions end with status 0 after failing to write the file's last part.
    if (!ffmpeg_->finish() || ffmpeg_->errors().find("Error writing") != std::string::npos) {
        fail();
    }
    file_.commit();
    if (file_.draftPath()) {
        log::info("video: {}", file_.path().string());
    }
}

void VideoEncoder::fail() {
    const std::string_view reason = split(trimmed(ffmpeg_->errors()), '\n').front();
    throw Error("{}: ffmpeg failed: {}", file_.path().string(), reason.empty() ? "it gave no reason" : reason);
}

} // namespace froblins::app
