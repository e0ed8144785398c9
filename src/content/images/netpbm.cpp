#include <algorithm>
#include <bit>
#include <charconv>

#include "content/images/decoders.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr std::string_view kNetpbmSeparators = " \t\r\n\v\f#";

class NetpbmDecoder {
public:
    explicit NetpbmDecoder(const ImageFile& file) : file_(file), rest_(file.bytes.substr(2)), kind_(file.bytes[1]) {}

    Raster decode() {
        if (kind_ == '7') {
            readPamHeader();
        } else {
            width_ = number();
            height_ = number();
            channels_ = kind_ == '3' || kind_ == '6' || kind_ == 'F' ? 3 : 1;
        }
        checkImageSize(file_, width_, height_, 1);
        if (kind_ == 'f' || kind_ == 'F') {
            return readFloats();
        }
        if (kind_ == '1' || kind_ == '4') {
            return readBitmap();
        }
        maxValue_ = kind_ == '7' ? maxValue_ : number();
        if (maxValue_ < 1 || maxValue_ > 65535) {
            refuseDamagedImage(file_, fmt::format("its maximum value is {}, not 1 to 65535", maxValue_));
        }
        return maxValue_ > 255 ? readIntegers<std::uint16_t>() : readIntegers<std::uint8_t>();
    }

private:
    void skipBlanksAndComments() {
        while (!rest_.empty() && kNetpbmSeparators.find(rest_.front()) != std::string_view::npos) {
            rest_.remove_prefix(rest_.front() == '#' ? std::min(rest_.find_first_of("\r\n"), rest_.size()) : 1);
        }
        if (rest_.empty()) {
            refuseDamagedImage(file_, "the file ends early");
        }
    }

    std::string_view word() {
        skipBlanksAndComments();
        const std::string_view found = rest_.substr(0, rest_.find_first_of(kNetpbmSeparators));
        rest_.remove_prefix(found.size());
        return found;
    }

    std::uint32_t number() {
        const std::string_view text = word();
        std::uint32_t value = 0;
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        if (error != std::errc() || end != text.data() + text.size()) {
            refuseDamagedImage(file_, "something else stands where a whole number should");
        }
        return value;
    }

    void readPamHeader() {
        for (std::string_view key = word(); key != "ENDHDR"; key = word()) {
            width_ = key == "WIDTH" ? number() : width_;
            height_ = key == "HEIGHT" ? number() : height_;
            channels_ = key == "DEPTH" ? static_cast<int>(std::min(number(), 5U)) : channels_;
            maxValue_ = key == "MAXVAL" ? number() : maxValue_;
        }
        if (channels_ < 1 || channels_ > 4) {
            refuseDamagedImage(file_, "its depth is not 1 to 4");
        }
    }

    std::size_t sampleCount() const { return std::size_t{width_} * height_ * channels_; }

    /// The bytes after the header, which ends in one blank, or in CR LF if a Windows program wrote it as text.
    const std::uint8_t* body(std::size_t size) {
        const std::size_t blank = rest_.starts_with("\r\n") && rest_.size() >= size + 2 ? 2 : 1;
        if (rest_.size() < size + blank) {
            refuseDamagedImage(file_, "the file ends early");
        }
        return reinterpret_cast<const std::uint8_t*>(rest_.data()) + blank;
    }

    template <typename Sample>
    Raster readIntegers() {
        const bool text = kind_ == '2' || kind_ == '3';
        const std::uint8_t* bytes = body(sampleCount() * (text ? 1 : sizeof(Sample)));
        Raster raster = allocateRaster<Sample>(file_, width_, height_, channels_);
        raster.white = static_cast<float>(maxValue_);
        for (Sample& sample : samplesOf<Sample>(raster)) {
            std::uint32_t value = text ? number() : 0;
            for (std::size_t byte = 0; !text && byte < sizeof(Sample); ++byte) {
                value = value << 8U | *bytes++;
            }
            if (value > maxValue_) {
                refuseDamagedImage(file_, fmt::format("it holds {}, but its maximum value is {}", value, maxValue_));
            }
            sample = static_cast<Sample>(value);
        }
        return raster;
    }

    /// In a PBM, 1 is black.
    Raster readBitmap() {
        const std::size_t rowBytes = (width_ + 7) / 8;
        const std::uint8_t* bytes = body(kind_ == '1' ? sampleCount() : rowBytes * height_);
        Raster raster = allocateRaster<std::uint8_t>(file_, width_, height_, 1);
        const std::span<std::uint8_t> samples = samplesOf<std::uint8_t>(raster);
        for (std::size_t at = 0; at < samples.size(); ++at) {
            const std::size_t x = at % width_;
            const bool black =
                kind_ == '1' ? nextDigit() : (bytes[at / width_ * rowBytes + x / 8] << x % 8 & 0x80) != 0;
            samples[at] = black ? 0 : 255;
        }
        return raster;
    }

    bool nextDigit() {
        skipBlanksAndComments();
        const char digit = rest_.front();
        if (digit != '0' && digit != '1') {
            refuseDamagedImage(file_, "something else stands where 0 or 1 should");
        }
        rest_.remove_prefix(1);
        return digit == '1';
    }

    /// A PFM starts with its bottom row, and is little-endian if its scale is negative.
    Raster readFloats() {
        const std::optional<double> scale = parseDecimal(word());
        if (!scale) {
            refuseDamagedImage(file_, "its scale is no number");
        }
        const std::uint8_t* bytes = body(sampleCount() * sizeof(float));
        Raster raster = allocateRaster<float>(file_, width_, height_, channels_);
        for (float& sample : samplesOf<float>(raster)) {
            std::uint32_t bits = 0;
            for (int byte = 0; byte < 4; ++byte) {
                bits |= std::uint32_t{*bytes++} << 8 * (*scale < 0.0 ? byte : 3 - byte);
            }
            sample = std::bit_cast<float>(bits);
        }
        return upright(std::move(raster), {.flipRows = true});
    }

    ImageFile file_;
    std::string_view rest_;
    char kind_; ///< What follows the P
    std::uint32_t width_ = 0;
    std::uint32_t height_ = 0;
    std::uint32_t maxValue_ = 0;
    int channels_ = 0;
};

} // namespace

bool isNetpbm(std::string_view bytes) {
    return bytes.size() > 2 && bytes[0] == 'P' &&
           std::string_view("1234567fF").find(bytes[1]) != std::string_view::npos &&
           kNetpbmSeparators.find(bytes[2]) != std::string_view::npos;
}

Raster decodeNetpbm(const ImageFile& file) {
    return NetpbmDecoder(file).decode();
}

} // namespace froblins::content
