#include "app/recording/image_difference.hpp"

#include <cmath>

namespace froblins::app {
namespace {

constexpr int kWhite = 255;
constexpr int kAmplification = 8;

} // namespace

std::optional<double> ImageDifference::psnrDb() const {
    if (differingPixels == 0) {
        return std::nullopt;
    }
    return 10.0 * std::log10(kWhite * kWhite / meanSquaredError);
}

ImageDifference differenceOf(const content::ColorImage& a, const content::ColorImage& b) {
    ImageDifference difference;
    std::uint64_t squares = 0;
    for (std::size_t i = 0; i < a.cells().size(); ++i) {
        const ivec3 error = ivec3(a.cells()[i]) - ivec3(b.cells()[i]);
        squares += error.x * error.x + error.y * error.y + error.z * error.z;
        difference.differingPixels += error == ivec3(0) ? 0 : 1;
    }
    difference.meanSquaredError = static_cast<double>(squares) / (3.0 * static_cast<double>(a.cells().size()));
    return difference;
}

content::ColorImage sideBySide(const content::ColorImage& a, const content::ColorImage& b) {
    content::ColorImage sheet(3 * a.width(), a.height());
    for (int y = 0; y < a.height(); ++y) {
        for (int x = 0; x < a.width(); ++x) {
            const ivec3 error = glm::abs(ivec3(a(x, y)) - ivec3(b(x, y)));
            sheet(x, y) = a(x, y);
            sheet(x + a.width(), y) = b(x, y);
            sheet(x + 2 * a.width(), y) = content::Rgba8(glm::min(kAmplification * error, kWhite), kWhite);
        }
    }
    return sheet;
}

} // namespace froblins::app
