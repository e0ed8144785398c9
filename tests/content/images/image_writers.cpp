#include "tests/content/images/image_writers.hpp"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfOutputFile.h>
#include <ImfRgbaFile.h>
#include <ImfStdIO.h>
#include <ImfTiledOutputFile.h>
#include <stb_image_write.h>
#include <tiffio.h>
#include <webp/encode.h>

#include <algorithm>
#include <bit>
#include <cstdio>

// jpeglib.h needs <cstdio> before it.
#include <jpeglib.h>

#include "tests/support/files.hpp"

namespace froblins::test {
namespace {

void setTiffTags(TIFF* tiff, ivec2 size, const TiffForm& form) {
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, size.x);
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, size.y);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, form.bits);
    TIFFSetField(tiff, TIFFTAG_SAMPLEFORMAT, form.sampleFormat);
    TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, form.bands);
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, form.photometric);
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, form.compression);
    TIFFSetField(tiff, TIFFTAG_ORIENTATION, form.orientation);
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, form.planar ? PLANARCONFIG_SEPARATE : PLANARCONFIG_CONTIG);
    if (form.predictor != PREDICTOR_NONE) {
        TIFFSetField(tiff, TIFFTAG_PREDICTOR, form.predictor);
    }
    if (form.lastBand >= 0) {
        const auto extra = static_cast<std::uint16_t>(form.lastBand);
        TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, &extra);
    }
    if (form.photometric == PHOTOMETRIC_PALETTE) {
        // Entry i is (i, 255 - i, 0).
        std::array<std::array<std::uint16_t, 256>, 3> palette{};
        for (int entry = 0; entry < 256; ++entry) {
            palette[0][entry] = static_cast<std::uint16_t>(257 * entry);
            palette[1][entry] = static_cast<std::uint16_t>(257 * (255 - entry));
        }
        TIFFSetField(tiff, TIFFTAG_COLORMAP, palette[0].data(), palette[1].data(), palette[2].data());
    }
    if (!form.noData.empty()) {
        static std::string name = "GDALNoDataValue";
        const TIFFFieldInfo field{TIFFTAG_GDAL_NODATA, -1, -1, TIFF_ASCII, FIELD_CUSTOM, 1, 0, name.data()};
        TIFFMergeFieldInfo(tiff, &field, 1);
        TIFFSetField(tiff, TIFFTAG_GDAL_NODATA, form.noData.c_str());
    }
}

/// One row of a strip or a tile, in this machine's byte order.
std::string tiffRow(const std::vector<double>& values, const TiffForm& form) {
    std::string row;
    if (form.bits % 8 == 0) {
        for (const double value : values) {
            row += sampleBytes(value, form.bits, form.sampleFormat == SAMPLEFORMAT_IEEEFP,
                               std::endian::native == std::endian::big);
        }
        return row;
    }
    row.resize((values.size() * form.bits + 7) / 8);
    for (std::size_t bit = 0; bit < values.size() * form.bits; ++bit) {
        const unsigned set = static_cast<unsigned>(values[bit / form.bits]) >> (form.bits - 1 - bit % form.bits) & 1U;
        row[bit / 8] = static_cast<char>(row[bit / 8] | set << (7 - bit % 8));
    }
    return row;
}

} // namespace

std::string sampleBytes(double value, int bits, bool isFloat, bool bigEndian) {
    const std::uint64_t word = !isFloat     ? static_cast<std::uint64_t>(std::llround(value))
                               : bits == 16 ? Imath::half(static_cast<float>(value)).bits()
                               : bits == 32 ? std::bit_cast<std::uint32_t>(static_cast<float>(value))
                                            : std::bit_cast<std::uint64_t>(value);
    std::string bytes;
    for (int bit = 0; bit < bits; bit += 8) {
        bytes += static_cast<char>(word >> (bigEndian ? bits - 8 - bit : bit));
    }
    return bytes;
}

std::string tiffFile(ivec2 size, const TiffForm& form, const SampleAt& sampleAt) {
    const TempFolder folder;
    TIFF* tiff = TIFFOpen((folder / "image.tif").string().c_str(), form.mode);
    setTiffTags(tiff, size, form);
    const bool tiled = form.tileSide > 0;
    const ivec2 block = tiled ? ivec2(form.tileSide) : ivec2(size.x, 8);
    TIFFSetField(tiff, tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP, block.y);
    if (tiled) {
        TIFFSetField(tiff, TIFFTAG_TILEWIDTH, block.x);
    }
    const int planes = form.planar ? form.bands : 1;
    const int bands = form.bands / planes;
    const ivec2 blocks = divideRoundingUp(size, block);
    for (int index = form.skipFirstBlock ? 1 : 0; index < planes * blocks.x * blocks.y; ++index) {
        const ivec2 corner = block * ivec2(index % blocks.x, index / blocks.x % blocks.y);
        std::string bytes;
        for (int y = corner.y; y < corner.y + block.y && (tiled || y < size.y); ++y) {
            std::vector<double> values(block.x * bands);
            for (int at = 0; at < block.x * bands; ++at) {
                values[at] = sampleAt(std::min(corner.x + at / bands, size.x - 1), std::min(y, size.y - 1),
                                      at % bands + index / (blocks.x * blocks.y));
            }
            bytes += tiffRow(values, form);
        }
        (tiled ? TIFFWriteEncodedTile : TIFFWriteEncodedStrip)(tiff, index, bytes.data(), std::ssize(bytes));
    }
    TIFFClose(tiff);
    return readFile(folder / "image.tif", content::kMaxImageFileBytes);
}

std::string exrFile(ivec2 size, const ExrForm& form, const SampleAt& sampleAt) {
    const Imath::V2i last(form.origin.x + size.x - 1, form.origin.y + size.y - 1);
    const Imath::Box2i window({form.origin.x, form.origin.y}, last);
    Imf::Header header(Imath::Box2i({0, 0}, last), window);
    header.compression() = static_cast<Imf::Compression>(form.compression);
    const Imf::PixelType type = form.half ? Imf::HALF : Imf::FLOAT;
    std::vector<std::string> planes(form.channels.size());
    Imf::FrameBuffer frame;
    for (int channel = 0; channel < std::ssize(planes); ++channel) {
        for (int at = 0; at < size.x * size.y; ++at) {
            planes[channel] +=
                sampleBytes(sampleAt(at % size.x, at / size.x, channel), form.half ? 16 : 32, true, false);
        }
        header.channels().insert(form.channels[channel], Imf::Channel(type));
        frame.insert(form.channels[channel], Imf::Slice::Make(type, planes[channel].data(), window, form.half ? 2 : 4));
    }
    Imf::StdOSStream stream;
    if (form.tiled) {
        header.setTileDescription(Imf::TileDescription(16, 16));
        Imf::TiledOutputFile file(stream, header);
        file.setFrameBuffer(frame);
        file.writeTiles(0, file.numXTiles() - 1, 0, file.numYTiles() - 1);
    } else {
        Imf::OutputFile file(stream, header);
        file.setFrameBuffer(frame);
        file.writePixels(size.y);
    }
    return stream.str();
}

std::string lumaChromaExrFile(ivec2 size, vec3 color) {
    const std::vector pixels(size.x * size.y, Imf::Rgba(color.r, color.g, color.b));
    Imf::StdOSStream stream;
    {
        Imf::RgbaOutputFile file(stream, Imf::Header(size.x, size.y), Imf::WRITE_YC);
        file.setFrameBuffer(pixels.data(), 1, size.x);
        file.writePixels(size.y);
    }
    return stream.str();
}

std::string jpegFile(ivec2 size, const JpegForm& form, const SampleAt& sampleAt) {
    jpeg_compress_struct jpeg{};
    jpeg_error_mgr errors{};
    jpeg.err = jpeg_std_error(&errors);
    jpeg_create_compress(&jpeg);
    unsigned char* data = nullptr;
    unsigned long length = 0;
    jpeg_mem_dest(&jpeg, &data, &length);
    jpeg.image_width = size.x;
    jpeg.image_height = size.y;
    jpeg.input_components = form.channels;
    jpeg.in_color_space = form.channels == 1 ? JCS_GRAYSCALE : form.channels == 3 ? JCS_RGB : JCS_CMYK;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, 98, TRUE);
    if (form.ycck) {
        jpeg_set_colorspace(&jpeg, JCS_YCCK);
    }
    if (form.progressive) {
        jpeg_simple_progression(&jpeg);
    }
    jpeg.arith_code = form.arithmetic ? TRUE : FALSE;
    jpeg.restart_interval = form.restartInterval;
    jpeg_start_compress(&jpeg, TRUE);
    std::vector<JSAMPLE> row(size.x * form.channels);
    for (int y = 0; y < size.y; ++y) {
        for (int at = 0; at < std::ssize(row); ++at) {
            row[at] = static_cast<JSAMPLE>(sampleAt(at / form.channels, y, at % form.channels));
        }
        JSAMPROW start = row.data();
        jpeg_write_scanlines(&jpeg, &start, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    std::string bytes(data, data + length);
    std::free(data);
    return bytes;
}

std::string webpFile(const content::ColorImage& image, bool lossless) {
    const std::uint8_t* pixels = &image(0, 0).r;
    const int stride = 4 * image.width();
    std::uint8_t* data = nullptr;
    const std::size_t length = lossless ? WebPEncodeLosslessRGBA(pixels, image.width(), image.height(), stride, &data)
                                        : WebPEncodeRGBA(pixels, image.width(), image.height(), stride, 98.0F, &data);
    std::string bytes(data, data + length);
    WebPFree(data);
    return bytes;
}

std::string stbFile(const content::ColorImage& image, std::string_view format) {
    std::string bytes;
    const auto append = [](void* to, void* data, int size) {
        static_cast<std::string*>(to)->append(static_cast<const char*>(data), size);
    };
    (format == "bmp" ? stbi_write_bmp_to_func : stbi_write_tga_to_func)(append, &bytes, image.width(), image.height(),
                                                                        4, image.cells().data());
    return bytes;
}

std::string radianceFile(ivec2 size, const SampleAt& sampleAt) {
    std::vector<float> samples(3 * size.x * size.y);
    for (int at = 0; at < std::ssize(samples); ++at) {
        samples[at] = static_cast<float>(sampleAt(at / 3 % size.x, at / 3 / size.x, at % 3));
    }
    const TempFolder folder;
    stbi_write_hdr((folder / "image.hdr").string().c_str(), size.x, size.y, 3, samples.data());
    return readFile(folder / "image.hdr", content::kMaxImageFileBytes);
}

} // namespace froblins::test
