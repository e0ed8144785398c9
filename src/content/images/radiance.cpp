// Radiance's RGBE pictures. stb reads them too, but knows one of the eight orientations and can hang on a short file.

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

#include "content/images/decoders.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

using Rgbe = std::array<std::uint8_t, 4>;

class RadianceDecoder {
public:
    explicit RadianceDecoder(const ImageFile& file) : file_(file), rest_(file.bytes) {}

    Raster decode() {
        const float exposure = readHeader();
        std::string rowAxis;
        std::string columnAxis;
        std::int64_t rows = 0;
        std::int64_t columns = 0;
        std::istringstream(std::string(line())) >> rowAxis >> rows >> columnAxis >> columns;
        const auto is = [](const std::string& axis, char name) {
            return axis.size() == 2 && (axis[0] == '+' || axis[0] == '-') && axis[1] == name;
        };
        const bool transpose = is(rowAxis, 'X') && is(columnAxis, 'Y');
        if (!transpose && !(is(rowAxis, 'Y') && is(columnAxis, 'X'))) {
            refuseDamagedImage(file_, "its header gives no size");
        }
        Raster raster = allocateRaster<float>(file_, columns, rows, 3);
        float* sample = samplesOf<float>(raster).data();
        std::vector<Rgbe> row(columns);
        for (std::int64_t y = 0; y < rows; ++y) {
            readRow(row);
            for (const Rgbe& pixel : row) {
                const float unit = pixel[3] == 0 ? 0.0F : std::ldexp(1.0F, pixel[3] - 136) / exposure;
                for (int channel = 0; channel < 3; ++channel) {
                    *sample++ = unit * static_cast<float>(pixel[channel]);
                }
            }
        }
        const auto backwards = [](const std::string& axis) { return axis == "-X" || axis == "+Y"; };
        return upright(std::move(raster), {backwards(columnAxis), backwards(rowAxis), transpose});
    }

private:
    std::uint8_t byte() {
        if (rest_.empty()) {
            refuseDamagedImage(file_, "the file ends early");
        }
        return static_cast<std::uint8_t>(std::exchange(rest_, rest_.substr(1)).front());
    }

    std::string_view line() {
        const std::string_view found = rest_.substr(0, rest_.find('\n'));
        rest_.remove_prefix(found.size());
        byte();
        return trimmed(found);
    }

    /// Returns the factor by which the stored values have been multiplied.
    float readHeader() {
        double exposure = 1.0;
        for (std::string_view text = line(); !text.empty(); text = line()) {
            if (text.starts_with("FORMAT=") && !text.ends_with("rgbe")) {
                throw InputError("{}: only RGBE Radiance files are supported, not XYZE", file_.name);
            }
            if (text.starts_with("EXPOSURE=")) {
                exposure *= parseDecimal(trimmed(text.substr(text.find('=') + 1))).value_or(1.0);
            }
        }
        return exposure > 1e-30 && exposure < 1e30 ? static_cast<float>(exposure) : 1.0F;
    }

    void readRow(std::span<Rgbe> row) {
        const bool byChannel = row.size() >= 8 && rest_.size() >= 4 && rest_.starts_with("\2\2") &&
                               static_cast<std::uint8_t>(rest_[2]) < 128;
        if (!byChannel) {
            readPixels(row);
            return;
        }
        rest_.remove_prefix(2);
        if (const std::size_t high = byte(); (high << 8U | byte()) != row.size()) {
            refuseDamagedImage(file_, "a row has the wrong length");
        }
        for (int channel = 0; channel < 4; ++channel) {
            for (std::size_t x = 0; x < row.size();) {
                const std::uint8_t code = byte();
                const bool isRun = code > 128;
                const std::size_t end = checkedRunEnd(x, isRun ? code - 128 : code, row.size());
                for (const std::uint8_t repeated = isRun ? byte() : 0; x < end; ++x) {
                    row[x][channel] = isRun ? repeated : byte();
                }
            }
        }
    }

    /// Whole pixels. In the oldest files, (1, 1, 1, n) repeats the pixel before it.
    void readPixels(std::span<Rgbe> row) {
        unsigned shift = 0;
        for (std::size_t x = 0; x < row.size();) {
            const Rgbe pixel{byte(), byte(), byte(), byte()};
            if (x > 0 && pixel[0] == 1 && pixel[1] == 1 && pixel[2] == 1) {
                for (const std::size_t end = checkedRunEnd(x, std::size_t{pixel[3]} << shift, row.size()); x < end;
                     ++x) {
                    row[x] = row[x - 1];
                }
                shift = std::min(shift + 8, 24U);
            } else {
                row[x++] = pixel;
                shift = 0;
            }
        }
    }

    std::size_t checkedRunEnd(std::size_t start, std::size_t length, std::size_t width) const {
        if (length > width - start) {
            refuseDamagedImage(file_, "a run passes the end of its row");
        }
        return start + length;
    }

    ImageFile file_;
    std::string_view rest_;
};

} // namespace

Raster decodeRadiance(const ImageFile& file) {
    return RadianceDecoder(file).decode();
}

} // namespace froblins::content
