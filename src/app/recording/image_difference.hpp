#pragma once

#include <optional>

#include "content/image.hpp"

namespace froblins::app {

/// How two pictures of one size differ in red, green and blue.
struct ImageDifference {
    double meanSquaredError = 0.0;
    std::uint64_t differingPixels = 0;

    /// Nothing for equal pictures.
    std::optional<double> psnrDb() const;
};

ImageDifference differenceOf(const content::ColorImage& a, const content::ColorImage& b);

/// `a`, `b` and their amplified difference, from left to right.
content::ColorImage sideBySide(const content::ColorImage& a, const content::ColorImage& b);

} // namespace froblins::app
