#include <glm/gtc/packing.hpp>

#include <algorithm>
#include <array>
#include <cfloat>
#include <cmath>
#include <cstring>

#include "content/images/decoders.hpp"
#include "content/images/tiff_file.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

/// A tile may be larger than a small image, but not without bounds.
constexpr std::uint64_t kMaxTilePadding = 64 * kMebibyte;

float narrowed(double value) {
    return static_cast<float>(std::clamp<double>(value, -FLT_MAX, FLT_MAX));
}

/// Reads one sample of a row that libtiff has put in this machine's byte order.
using TiffSampleReader = float (*)(const std::uint8_t* row, std::size_t index, int bits);

template <typename Stored>
float readWholeBytes(const std::uint8_t* row, std::size_t index, int /*bits*/) {
    Stored value{};
    std::memcpy(&value, row + index * sizeof(value), sizeof(value));
    return narrowed(static_cast<double>(value));
}

float readHalf(const std::uint8_t* row, std::size_t index, int bits) {
    return glm::unpackHalf1x16(static_cast<std::uint16_t>(readWholeBytes<std::uint16_t>(row, index, bits)));
}

float readPackedBits(const std::uint8_t* row, std::size_t index, int bits) {
    unsigned value = 0;
    for (std::size_t bit = index * bits; bit < (index + 1) * bits; ++bit) {
        value = value << 1U | (row[bit / 8] >> (7 - bit % 8) & 1U);
    }
    return static_cast<float>(value);
}

TiffSampleReader sampleReaderFor(int format, int bits) {
    const bool isSigned = format == SAMPLEFORMAT_INT;
    if (format == SAMPLEFORMAT_IEEEFP) {
        return bits == 16   ? readHalf
               : bits == 32 ? readWholeBytes<float>
               : bits == 64 ? readWholeBytes<double>
                            : nullptr;
    }
    if (!isSigned && format != SAMPLEFORMAT_UINT && format != SAMPLEFORMAT_VOID) {
        return nullptr;
    }
    switch (bits) {
    case 8:
        return isSigned ? readWholeBytes<std::int8_t> : readWholeBytes<std::uint8_t>;
    case 16:
        return isSigned ? readWholeBytes<std::int16_t> : readWholeBytes<std::uint16_t>;
    case 32:
        return isSigned ? readWholeBytes<std::int32_t> : readWholeBytes<std::uint32_t>;
    case 64:
        return isSigned ? readWholeBytes<std::int64_t> : readWholeBytes<std::uint64_t>;
    default:
        return !isSigned && bits > 0 && bits < 16 ? readPackedBits : nullptr;
    }
}

class TiffDecoder {
public:
    explicit TiffDecoder(const ImageFile& file) : file_(file), tiff_(file) {}

    Raster decode() {
        while ((tiff_.tag<std::uint32_t>(TIFFTAG_SUBFILETYPE) & FILETYPE_REDUCEDIMAGE) != 0 &&
               TIFFLastDirectory(tiff_.handle()) == 0) {
            if (TIFFReadDirectory(tiff_.handle()) == 0) {
                tiff_.fail();
            }
        }
        readLayout();
        const bool plain = photometric_ == PHOTOMETRIC_MINISBLACK || photometric_ == PHOTOMETRIC_MINISWHITE ||
                           photometric_ == PHOTOMETRIC_RGB;
        Raster raster = plain ? readSamples() : readAsRgba();
        const int orientation = tiff_.tag<std::uint16_t>(TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT);
        constexpr std::array<RasterOrientation, 8> kOrientations{{{false, false, false},
                                                                  {true, false, false},
                                                                  {true, true, false},
                                                                  {false, true, false},
                                                                  {false, false, true},
                                                                  {false, true, true},
                                                                  {true, true, true},
                                                                  {true, false, true}}};
        return upright(std::move(raster), kOrientations[std::clamp(orientation, 1, 8) - 1]);
    }

private:
    void readLayout() {
        TIFF* tiff = tiff_.handle();
        width_ = tiff_.tag<std::uint32_t>(TIFFTAG_IMAGEWIDTH);
        height_ = tiff_.tag<std::uint32_t>(TIFFTAG_IMAGELENGTH);
        checkImageSize(file_, width_, height_, 1);
        if (const auto scheme = tiff_.tag<std::uint16_t>(TIFFTAG_COMPRESSION); TIFFIsCODECConfigured(scheme) == 0) {
            throw InputError("{}: TIFF compression {} is not supported; save it with LZW or Deflate", file_.name,
                             scheme);
        }
        bits_ = tiff_.tag<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
        bands_ = tiff_.tag<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
        planar_ = tiff_.tag<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
        photometric_ =
            tiff_.tag<std::uint16_t>(TIFFTAG_PHOTOMETRIC, bands_ >= 3 ? PHOTOMETRIC_RGB : PHOTOMETRIC_MINISBLACK);
        tiled_ = TIFFIsTiled(tiff) != 0;
        blockWidth_ = tiled_ ? tiff_.tag<std::uint32_t>(TIFFTAG_TILEWIDTH) : width_;
        blockHeight_ = tiled_ ? tiff_.tag<std::uint32_t>(TIFFTAG_TILELENGTH)
                              : std::min(tiff_.tag<std::uint32_t>(TIFFTAG_ROWSPERSTRIP), height_);
        blockBytes_ = tiled_ ? TIFFTileSize64(tiff) : TIFFStripSize64(tiff);
        const std::uint64_t imageBytes = std::uint64_t{width_} * height_ * bands_ * divideRoundingUp(bits_, 8);
        if (blockWidth_ == 0 || blockHeight_ == 0 || blockBytes_ == 0 ||
            blockBytes_ > std::min(imageBytes + kMaxTilePadding, kMaxRasterBytes)) {
            refuseDamagedImage(file_, fmt::format("it claims strips or tiles of {} bytes", blockBytes_));
        }
    }

    /// Palettes, YCbCr, CMYK and Lab, which libtiff turns into 8-bit colour.
    Raster readAsRgba() {
        if (photometric_ == PHOTOMETRIC_SEPARATED && bits_ != 8) {
            throw InputError("{}: a CMYK TIFF must have 8 bits, not {}; save it as RGB", file_.name, bits_);
        }
        std::array<char, 1024> reason{};
        if (TIFFRGBAImageOK(tiff_.handle(), reason.data()) == 0) {
            throw InputError("{}: this kind of TIFF is not supported ({}); save it as grey or RGB", file_.name,
                             reason.data());
        }
        Raster raster = allocateRaster<std::uint8_t>(file_, width_, height_, 4);
        std::vector<std::uint32_t> packed(raster.pixelCount());
        // Asking for the file's own orientation leaves the rows as they are stored.
        if (TIFFReadRGBAImageOriented(tiff_.handle(), width_, height_, packed.data(),
                                      tiff_.tag<std::uint16_t>(TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT), 1) == 0) {
            tiff_.fail();
        }
        const std::span<std::uint8_t> samples = samplesOf<std::uint8_t>(raster);
        for (std::size_t at = 0; at < samples.size(); ++at) {
            samples[at] = static_cast<std::uint8_t>(packed[at / 4] >> (at % 4 * 8));
        }
        raster.premultiplied = true;
        return raster;
    }

    /// Picks the file's band for each channel of the raster, and tells whether its alpha is premultiplied.
    bool chooseBands() {
        const int colors = photometric_ == PHOTOMETRIC_RGB && bands_ >= 3 ? 3 : 1;
        channelBands_ = colors == 3 ? std::vector{0, 1, 2} : std::vector{0};
        std::uint16_t extraCount = 0;
        const std::uint16_t* extras = nullptr;
        TIFFGetFieldDefaulted(tiff_.handle(), TIFFTAG_EXTRASAMPLES, &extraCount, &extras);
        for (int extra = 0; extra < extraCount && extraCount < bands_; ++extra) {
            if (extras[extra] == EXTRASAMPLE_ASSOCALPHA || extras[extra] == EXTRASAMPLE_UNASSALPHA) {
                channelBands_.push_back(bands_ - extraCount + extra);
                return extras[extra] == EXTRASAMPLE_ASSOCALPHA;
            }
        }
        return false;
    }

    Raster readSamples() {
        const int format = tiff_.tag<std::uint16_t>(TIFFTAG_SAMPLEFORMAT);
        readSample_ = sampleReaderFor(format, bits_);
        if (readSample_ == nullptr) {
            throw InputError("{}: TIFF samples of {} bits in sample format {} are not supported; save it with 8, 16 "
                             "or 32 bits",
                             file_.name, bits_, format);
        }
        const bool premultiplied = chooseBands();
        const auto channels = static_cast<int>(channelBands_.size());
        const bool isUnsigned = format != SAMPLEFORMAT_INT && format != SAMPLEFORMAT_IEEEFP;
        Raster raster = !isUnsigned || bits_ > 16 ? allocateRaster<float>(file_, width_, height_, channels)
                        : bits_ > 8               ? allocateRaster<std::uint16_t>(file_, width_, height_, channels)
                                                  : allocateRaster<std::uint8_t>(file_, width_, height_, channels);
        raster.premultiplied = premultiplied;
        raster.floatingPoint = format == SAMPLEFORMAT_IEEEFP;
        if (!raster.floatingPoint) {
            raster.black = isUnsigned ? 0.0F : -std::ldexp(1.0F, bits_ - 1);
            raster.white = raster.black + std::ldexp(1.0F, bits_) - 1.0F;
        }
        if (const std::optional<double> noData = tiff_.noData()) {
            raster.noData = narrowed(*noData);
        }
        inverted_ = isUnsigned && photometric_ == PHOTOMETRIC_MINISWHITE;

        std::vector<std::uint8_t> block(blockBytes_);
        for (std::uint64_t y = 0; y < height_; y += blockHeight_) {
            for (std::uint64_t x = 0; x < width_; x += blockWidth_) {
                bool present = false;
                for (int channel = 0; channel < channels; ++channel) {
                    if (planar_ || channel == 0) {
                        present = readBlock(block, ivec2(x, y), planar_ ? channelBands_[channel] : 0);
                    }
                    const std::uint8_t* source = present ? block.data() : nullptr;
                    std::visit([&](auto& samples) { copyBlock(source, ivec2(x, y), channel, raster, samples); },
                               raster.samples);
                }
            }
        }
        if (inverted_ && raster.noData) {
            raster.noData = raster.white - *raster.noData;
        }
        return raster;
    }

    /// Decodes a strip or a tile. False if the file leaves it out, as a sparse GeoTIFF does where it has no data.
    bool readBlock(std::span<std::uint8_t> block, ivec2 corner, int plane) {
        TIFF* tiff = tiff_.handle();
        const auto sample = static_cast<std::uint16_t>(plane);
        const std::uint32_t index =
            tiled_ ? TIFFComputeTile(tiff, corner.x, corner.y, 0, sample) : TIFFComputeStrip(tiff, corner.y, sample);
        if (TIFFGetStrileOffset(tiff, index) == 0 && TIFFGetStrileByteCount(tiff, index) == 0 && tiff_.noData()) {
            return false;
        }
        if ((tiled_ ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(tiff, index, block.data(), std::ssize(block)) < 0) {
            tiff_.fail();
        }
        return true;
    }

    /// Copies one channel of a block into `samples`, which are the raster's. A null block holds no data.
    template <typename Sample>
    void copyBlock(const std::uint8_t* block, ivec2 corner, int channel, const Raster& raster,
                   std::vector<Sample>& samples) const {
        const std::size_t rowBytes = blockBytes_ / blockHeight_;
        const std::size_t columns = std::min(blockWidth_, width_ - corner.x);
        const std::size_t rows = std::min(blockHeight_, height_ - corner.y);
        const float noData = raster.noData.value_or(0.0F);
        const float missing =
            std::is_floating_point_v<Sample> ? noData : std::fmin(std::fmax(noData, 0.0F), raster.white);
        for (std::size_t y = 0; y < rows; ++y) {
            for (std::size_t x = 0; x < columns; ++x) {
                const std::size_t index = planar_ ? x : x * bands_ + channelBands_[channel];
                const float value = block != nullptr ? readSample_(block + y * rowBytes, index, bits_) : missing;
                samples[((corner.y + y) * width_ + corner.x + x) * raster.channels + channel] =
                    static_cast<Sample>(inverted_ && channel == 0 ? raster.white - value : value);
            }
        }
    }

    ImageFile file_;
    TiffFile tiff_;
    std::uint32_t width_ = 0;
    std::uint32_t height_ = 0;
    int bits_ = 0;
    int bands_ = 0; ///< Samples a pixel
    int photometric_ = 0;
    bool planar_ = false;
    bool tiled_ = false;
    bool inverted_ = false;
    std::uint32_t blockWidth_ = 0; ///< Of a strip or a tile
    std::uint32_t blockHeight_ = 0;
    std::uint64_t blockBytes_ = 0;
    std::vector<int> channelBands_;
    TiffSampleReader readSample_ = nullptr;
};

} // namespace

Raster decodeTiff(const ImageFile& file) {
    return TiffDecoder(file).decode();
}

} // namespace froblins::content
