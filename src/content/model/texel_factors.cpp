#include "content/model/texel_factors.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "content/model/model.hpp"
#include "content/model/shading_frames.hpp"

namespace froblins::content {
namespace {

constexpr std::uint8_t kCutoutAlpha = 128;
constexpr std::uint8_t kSolidAlpha = 230;
constexpr std::uint8_t kClearAlpha = 5;

std::uint8_t toByte(float value) {
    return static_cast<std::uint8_t>(std::lround(255.0F * std::clamp(value, 0.0F, 1.0F)));
}

/// The new value of each alpha. Both sides of the cutoff stay ramps, so filtering still finds a smooth edge.
std::array<std::uint8_t, 256> alphaRamp(float cutoff) {
    std::array<std::uint8_t, 256> ramp{};
    for (std::size_t stored = 0; stored < ramp.size(); ++stored) {
        const float alpha = static_cast<float>(stored) / 255.0F;
        if (alpha < cutoff) {
            ramp[stored] = toByte(alpha / cutoff * 127.0F / 255.0F);
        } else {
            const float above = cutoff > 0.0F && cutoff < 1.0F ? (alpha - cutoff) / (1.0F - cutoff) : 1.0F;
            ramp[stored] = toByte(std::lerp(128.0F / 255.0F, 1.0F, above));
        }
    }
    return ramp;
}

} // namespace

bool hasHoles(const ColorImage& image) {
    return std::ranges::any_of(image.cells(), [](Rgba8 texel) { return texel.a < kCutoutAlpha; });
}

bool alphaLooksLikeCoverage(const ColorImage& image) {
    const auto countFrom = [&](int alpha) {
        return std::ranges::count_if(image.cells(), [&](Rgba8 texel) { return texel.a >= alpha; });
    };
    const auto kept = countFrom(kCutoutAlpha);
    const auto clear = countFrom(0) - countFrom(kClearAlpha + 1);
    const bool strayHoles = 1000 * (countFrom(0) - kept) < countFrom(0);
    return kept > 0 && !strayHoles && (20 * countFrom(kSolidAlpha) >= kept || 4 * clear >= std::ssize(image.cells()));
}

void moveAlphaCutoff(ColorImage& image, float cutoff) {
    if (cutoff != kDefaultAlphaCutoff) {
        const std::array ramp = alphaRamp(cutoff);
        for (Rgba8& texel : image.cells()) {
            texel.a = ramp[texel.a];
        }
    }
}

void cutTransmission(ColorImage& image, const ColorImage& transmission, float cutoff) {
    const std::array ramp = alphaRamp(1.0F - cutoff);
    for (std::size_t texel = 0; texel < image.cells().size(); ++texel) {
        std::uint8_t& alpha = image.cells()[texel].a;
        alpha = std::min(alpha, ramp[255 - transmission.cells()[texel].r]);
    }
}

void scaleNormals(ColorImage& normalMap, float scale) {
    if (scale != 1.0F) {
        for (Rgba8& texel : normalMap.cells()) {
            const vec3 scaled = (vec3(texel) / 127.5F - 1.0F) * vec3(scale, scale, 1.0F);
            const vec3 stored = 0.5F + 0.5F * normalizedOr(scaled, {0.0F, 0.0F, 1.0F});
            texel = {toByte(stored.x), toByte(stored.y), toByte(stored.z), texel.a};
        }
    }
}

void scaleOcclusion(ColorImage& surfaceMap, float strength) {
    if (strength != 1.0F) {
        for (Rgba8& texel : surfaceMap.cells()) {
            texel.r = toByte(std::lerp(1.0F, static_cast<float>(texel.r) / 255.0F, strength));
        }
    }
}

} // namespace froblins::content
