#include <algorithm>
#include <array>
#include <csetjmp>
#include <cstdio>

// jpeglib.h needs <cstdio> before it, and jerror.h needs jpeglib.h.
#include <jpeglib.h>
// clang-format off
#include <jerror.h>
// clang-format on

#include "content/images/decoders.hpp"

namespace froblins::content {
namespace {

/// Encoders write about ten. Each scan takes a pass over the image, however few bytes it has.
constexpr int kMaxJpegScans = 500;

class JpegDecoder {
public:
    explicit JpegDecoder(const ImageFile& file) : file_(file) {
        jpeg_.err = jpeg_std_error(&errors_);
        jpeg_.client_data = this;
        errors_.error_exit = fail;
        errors_.emit_message = warn;
        progress_.progress_monitor = limitScans;
    }
    ~JpegDecoder() { jpeg_destroy_decompress(&jpeg_); }
    JpegDecoder(const JpegDecoder&) = delete;
    JpegDecoder& operator=(const JpegDecoder&) = delete;

    Raster decode() {
        guarded([&] {
            jpeg_create_decompress(&jpeg_);
            jpeg_.progress = &progress_;
            jpeg_mem_src(&jpeg_, reinterpret_cast<const unsigned char*>(file_.bytes.data()),
                         static_cast<unsigned long>(file_.bytes.size()));
            jpeg_read_header(&jpeg_, TRUE);
            jpeg_calc_output_dimensions(&jpeg_);
        });
        if (jpeg_.out_color_space == JCS_UNKNOWN) {
            refuseDamagedImage(file_, "it is neither grey, RGB nor CMYK");
        }
        Raster raster =
            allocateRaster<std::uint8_t>(file_, jpeg_.output_width, jpeg_.output_height, jpeg_.output_components);
        const std::span<std::uint8_t> samples = samplesOf<std::uint8_t>(raster);
        // Whatever follows the last row is of no interest, so decompression is never finished.
        guarded([&] {
            jpeg_start_decompress(&jpeg_);
            while (jpeg_.output_scanline < jpeg_.output_height) {
                JSAMPROW row = &samples[std::size_t{jpeg_.output_scanline} * raster.size.x * raster.channels];
                jpeg_read_scanlines(&jpeg_, &row, 1);
            }
        });
        if (endedEarly_ && !hasEveryCoefficient()) {
            refuseDamagedImage(file_, "the file ends early");
        }
        if (jpeg_.out_color_space == JCS_CMYK) {
            convertInks(samples);
        }
        return raster;
    }

private:
    /// libjpeg reports errors by a long jump, so `calls` must hold nothing that has a destructor.
    template <typename Calls>
    void guarded(Calls calls) {
        if (setjmp(onError_) != 0) {
            refuseDamagedImage(file_, endedEarly_ ? "the file ends early" : message_.data());
        }
        calls();
    }

    static JpegDecoder& of(j_common_ptr jpeg) { return *static_cast<JpegDecoder*>(jpeg->client_data); }

    [[noreturn]] static void fail(j_common_ptr jpeg) {
        jpeg->err->format_message(jpeg, of(jpeg).message_.data());
        std::longjmp(of(jpeg).onError_, 1);
    }

    /// Stray bytes and odd headers do no harm. Where pixels are lost, libjpeg would only warn and paint them grey.
    static void warn(j_common_ptr jpeg, int /*level*/) {
        const int code = jpeg->err->msg_code;
        of(jpeg).endedEarly_ |= code == JWRN_JPEG_EOF;
        if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC) {
            fail(jpeg);
        }
    }

    static void limitScans(j_common_ptr jpeg) {
        if (JpegDecoder& self = of(jpeg); self.jpeg_.input_scan_number > kMaxJpegScans) {
            std::snprintf(self.message_.data(), self.message_.size(), "it has over %d scans", kMaxJpegScans);
            std::longjmp(self.onError_, 1);
        }
    }

    /// Tells a file that lacks only its end marker from one that lacks whole scans.
    bool hasEveryCoefficient() {
        if (jpeg_.arith_code != FALSE) {
            return false; // Arithmetic decoding runs on past the end without a sign
        }
        if (jpeg_.progressive_mode == FALSE) {
            return jpeg_has_multiple_scans(&jpeg_) == FALSE;
        }
        return std::all_of(jpeg_.coef_bits, jpeg_.coef_bits + jpeg_.num_components, [](const auto& missingBits) {
            return std::ranges::all_of(missingBits, [](int bits) { return bits == 0; });
        });
    }

    /// CMYK to opaque RGBA. Adobe's programs store the inks inverted.
    void convertInks(std::span<std::uint8_t> samples) const {
        const auto paper = [&](std::uint8_t ink) { return jpeg_.saw_Adobe_marker != FALSE ? ink : 255 - ink; };
        for (std::size_t pixel = 0; pixel < samples.size(); pixel += 4) {
            for (std::size_t at = pixel; at < pixel + 3; ++at) {
                samples[at] = static_cast<std::uint8_t>((paper(samples[at]) * paper(samples[pixel + 3]) + 127) / 255);
            }
            samples[pixel + 3] = 255;
        }
    }

    ImageFile file_;
    jpeg_decompress_struct jpeg_{};
    jpeg_error_mgr errors_{};
    jpeg_progress_mgr progress_{};
    std::jmp_buf onError_{};
    std::array<char, JMSG_LENGTH_MAX> message_{};
    bool endedEarly_ = false;
};

} // namespace

Raster decodeJpeg(const ImageFile& file) {
    return JpegDecoder(file).decode();
}

} // namespace froblins::content
