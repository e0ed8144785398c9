#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfInputFile.h>
#include <ImfRgbaFile.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "content/images/decoders.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

class ExrStream : public Imf::IStream {
public:
    explicit ExrStream(std::string_view bytes) : Imf::IStream(""), bytes_(bytes) {}

    bool read(char* data, int count) override {
        if (count < 0 || position_ > bytes_.size() || bytes_.size() - position_ < static_cast<std::size_t>(count)) {
            throw Iex::InputExc("The file ends early.");
        }
        position_ += bytes_.copy(data, count, position_);
        return position_ < bytes_.size();
    }
    std::uint64_t tellg() override { return position_; }
    void seekg(std::uint64_t position) override { position_ = position; }

private:
    std::string_view bytes_;
    std::uint64_t position_ = 0;
};

/// OpenEXR allocates what a header asks for as it opens the file, so the first header's sizes are checked before.
/// Each attribute is a name, a type, a length and that many bytes.
void checkExrHeader(const ImageFile& file) {
    std::string_view rest = file.bytes;
    const auto take = [&](std::size_t count) {
        if (count > rest.size()) {
            refuseDamagedImage(file, "the file ends within its header");
        }
        return std::exchange(rest, rest.substr(count)).substr(0, count);
    };
    const auto word = [&] { return std::string_view(take(std::min(rest.find('\0'), rest.size()) + 1).data()); };
    const auto integer = [](std::string_view bytes, int index) {
        std::int32_t value = 0;
        std::memcpy(&value, &bytes[index * sizeof(value)], sizeof(value));
        return std::int64_t{value};
    };
    take(8);
    for (std::string_view name = word(); !name.empty(); name = word()) {
        const std::string_view type = word();
        const std::string_view value = take(integer(take(4), 0));
        if ((name == "dataWindow" || name == "displayWindow") && value.size() >= 16) {
            checkImageSize(file, integer(value, 2) - integer(value, 0) + 1, integer(value, 3) - integer(value, 1) + 1,
                           4);
        } else if (type == "tiledesc" && value.size() >= 8) {
            if (std::max<std::uint64_t>(integer(value, 0), integer(value, 1)) > kMaxImageSide) {
                refuseDamagedImage(file, "its tiles are larger than any image");
            }
        }
    }
}

/// The names of the channels that make the raster: grey or RGB, then alpha if there is one.
std::vector<std::string> chooseExrChannels(const Imf::ChannelList& list) {
    std::vector<std::string> names;
    for (auto channel = list.begin(); channel != list.end(); ++channel) {
        names.emplace_back(channel.name());
    }
    const auto layerOf = [](const std::string& name) { return name.substr(0, name.rfind('.') + 1); };
    // The unnamed layer, or else the picture of one of Blender's multilayer files, or else the first layer.
    const std::string layer = layerOf(*std::ranges::min_element(names, {}, [&](const std::string& name) {
        return layerOf(name).empty() ? 0 : layerOf(name).ends_with("Combined.") ? 1 : 2;
    }));
    const auto find = [&](std::initializer_list<std::string_view> spellings) {
        const auto found = std::ranges::find_if(names, [&](const std::string& name) {
            return layerOf(name) == layer && std::ranges::count(spellings, lowerCase(name.substr(layer.size()))) > 0;
        });
        return found != names.end() ? *found : "";
    };
    const std::string alpha = find({"a", "alpha"});
    std::vector<std::string> chosen = {find({"r", "red"}), find({"g", "green"}), find({"b", "blue"})};
    if (std::ranges::count(chosen, "") > 0) {
        const auto other = std::ranges::find_if(
            names, [&](const std::string& name) { return layerOf(name) == layer && name != alpha; });
        if (other == names.end()) {
            return {alpha};
        }
        const std::string grey = find({"y", "r", "red"});
        chosen = {grey.empty() ? *other : grey};
    }
    if (!alpha.empty()) {
        chosen.push_back(alpha);
    }
    return chosen;
}

ivec2 sizeOfWindow(const Imath::Box2i& window) {
    return {window.max.x - window.min.x + 1, window.max.y - window.min.y + 1};
}

Raster readExrChannels(const ImageFile& file, Imf::InputFile& input) {
    const Imath::Box2i window = input.header().dataWindow();
    const ivec2 size = sizeOfWindow(window);
    const std::vector<std::string> names = chooseExrChannels(input.header().channels());
    Raster raster = allocateRaster<float>(file, size.x, size.y, static_cast<int>(names.size()));
    Imf::FrameBuffer frame;
    const std::size_t pixelBytes = names.size() * sizeof(float);
    for (std::size_t channel = 0; channel < names.size(); ++channel) {
        frame.insert(names[channel], Imf::Slice::Make(Imf::FLOAT, &samplesOf<float>(raster)[channel], window,
                                                      pixelBytes, pixelBytes * size.x));
    }
    input.setFrameBuffer(frame);
    input.readPixels(window.min.y, window.max.y);
    return raster;
}

/// Luminance with subsampled chroma, which only OpenEXR's RGBA interface turns into colour.
Raster readExrLumaChroma(const ImageFile& file) {
    ExrStream stream(file.bytes);
    Imf::RgbaInputFile input(stream, 0);
    const Imath::Box2i window = input.dataWindow();
    const ivec2 size = sizeOfWindow(window);
    Raster raster = allocateRaster<float>(file, size.x, size.y, 4);
    std::vector<Imf::Rgba> row(size.x);
    input.setFrameBuffer(row.data() - window.min.x, 1, 0);
    float* sample = samplesOf<float>(raster).data();
    for (int y = window.min.y; y <= window.max.y; ++y) {
        input.readPixels(y);
        for (const Imf::Rgba& pixel : row) {
            sample = std::ranges::copy(std::array<float, 4>{pixel.r, pixel.g, pixel.b, pixel.a}, sample).out;
        }
    }
    return raster;
}

/// The picture is the display window. A file may store less than that, when it is cropped, or more.
Raster framed(const ImageFile& file, Raster stored, const Imf::Header& header) {
    const Imath::Box2i& data = header.dataWindow();
    const Imath::Box2i& display = header.displayWindow();
    const ivec2 size = sizeOfWindow(display);
    if (size == stored.size || !data.intersects(display)) {
        return stored;
    }
    Raster raster = allocateRaster<float>(file, size.x, size.y, stored.channels);
    const int left = std::max(data.min.x, display.min.x);
    const int columns = std::min(data.max.x, display.max.x) - left + 1;
    for (int y = std::max(data.min.y, display.min.y); y <= std::min(data.max.y, display.max.y); ++y) {
        const auto start = [&](Raster& in, const Imath::Box2i& window) {
            const std::size_t pixel = static_cast<std::size_t>(y - window.min.y) * in.size.x + (left - window.min.x);
            return &samplesOf<float>(in)[pixel * in.channels];
        };
        std::copy_n(start(stored, data), columns * stored.channels, start(raster, display));
    }
    return raster;
}

} // namespace

Raster decodeExr(const ImageFile& file) {
    checkExrHeader(file);
    try {
        ExrStream stream(file.bytes);
        Imf::InputFile input(stream, 0);
        const Imf::ChannelList& channels = input.header().channels();
        if (channels.begin() == channels.end()) {
            refuseDamagedImage(file, "it has no channels");
        }
        Raster stored = channels.findChannel("RY") != nullptr ? readExrLumaChroma(file) : readExrChannels(file, input);
        Raster raster = framed(file, std::move(stored), input.header());
        raster.premultiplied = true;
        return raster;
    } catch (const Iex::BaseExc& error) {
        // OpenEXR's messages begin with a sentence that quotes the stream's name, which is empty.
        const std::string_view message = error.what();
        const std::size_t name = message.rfind("\"\". ");
        refuseDamagedImage(file, name == std::string_view::npos ? message : message.substr(name + 4));
    }
}

} // namespace froblins::content
