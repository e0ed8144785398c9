#pragma once

#include <tiff.h>

#include <functional>
#include <string>
#include <vector>

#include "content/image.hpp"

/// Image files as other programs write them, made with each format's own library.
namespace froblins::test {

/// A sample's value in the file's own units.
using SampleAt = std::function<double(int x, int y, int channel)>;

struct TiffForm {
    int bits = 16;
    int sampleFormat = SAMPLEFORMAT_UINT;
    int bands = 1;
    int photometric = PHOTOMETRIC_MINISBLACK;
    int lastBand = -1; ///< An EXTRASAMPLE_ value, if the last band is not a colour
    int compression = COMPRESSION_NONE;
    int predictor = PREDICTOR_NONE;
    int tileSide = 0; ///< 0 for strips
    bool planar = false;
    int orientation = ORIENTATION_TOPLEFT;
    const char* mode = "wl"; ///< "wb" is big-endian, and "w8" BigTIFF
    std::string noData;
    bool skipFirstBlock = false;
};
std::string tiffFile(ivec2 size, const TiffForm& form, const SampleAt& sampleAt);

struct ExrForm {
    std::vector<std::string> channels = {"Y"};
    bool half = false;
    int compression = 3; ///< An Imf::Compression; 3 is ZIP
    bool tiled = false;
    ivec2 origin{}; ///< Of the data window. The display window reaches from (0, 0) to the data's far corner
};
std::string exrFile(ivec2 size, const ExrForm& form, const SampleAt& sampleAt);
std::string lumaChromaExrFile(ivec2 size, vec3 color);

struct JpegForm {
    int channels = 3; ///< 4 is CMYK, inverted as Adobe's programs write it
    bool progressive = false;
    bool arithmetic = false;
    bool ycck = false;
    int restartInterval = 0;
};
std::string jpegFile(ivec2 size, const JpegForm& form, const SampleAt& sampleAt);

std::string webpFile(const content::ColorImage& image, bool lossless);

/// "bmp" or "tga".
std::string stbFile(const content::ColorImage& image, std::string_view format);

/// Run-length encoded if it is 8 or more wide.
std::string radianceFile(ivec2 size, const SampleAt& sampleAt);

/// A value's bytes as an integer or a float of `bits` bits.
std::string sampleBytes(double value, int bits, bool isFloat, bool bigEndian);

} // namespace froblins::test
