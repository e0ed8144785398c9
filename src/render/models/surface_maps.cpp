#include "render/models/surface_maps.hpp"

#include <glm/gtc/color_space.hpp>
#include <glm/integer.hpp>

#include <array>
#include <cmath>

#include "core/parallel.hpp"

namespace froblins::render {

using content::ColorImage;
using content::Rgba8;

ColorImage withSquareRoots(ColorImage map) {
    std::array<std::uint8_t, 256> roots{};
    for (std::size_t code = 0; code < roots.size(); ++code) {
        const float linear = glm::convertSRGBToLinear(vec3(static_cast<float>(code) / 255.0F)).x;
        roots[code] = static_cast<std::uint8_t>(std::lround(255.0F * std::sqrt(linear)));
    }
    for (Rgba8& texel : map.cells()) {
        texel = Rgba8(roots[texel.r], roots[texel.g], roots[texel.b], texel.a);
    }
    return map;
}

ColorImage packDetail(const ColorImage& normals, const ColorImage& surfaces, ivec2 size) {
    ColorImage detail(size.x, size.y);
    const ivec2 normalShift = glm::findMSB(size / normals.size());
    const ivec2 surfaceShift = glm::findMSB(size / surfaces.size());
    parallelFor(size.y, [&](std::size_t row) {
        const auto y = static_cast<int>(row);
        for (int x = 0; x < size.x; ++x) {
            const Rgba8 normal = normals(x >> normalShift.x, y >> normalShift.y);
            const Rgba8 surface = surfaces(x >> surfaceShift.x, y >> surfaceShift.y);
            const int roughness = surface.g / 2;
            detail(x, y) = Rgba8(normal.r, normal.g, surface.r, surface.b > 127 ? 255 - roughness : roughness);
        }
    });
    return detail;
}

ColorImage meansOfFours(const ColorImage& map, bool squareRoots) {
    ColorImage half(std::max(map.width() / 2, 1), std::max(map.height() / 2, 1));
    parallelFor(half.height(), [&](std::size_t row) {
        const auto y = static_cast<int>(row);
        for (int x = 0; x < half.width(); ++x) {
            uvec4 sum(0);
            uvec3 squares(0);
            for (int corner = 0; corner < 4; ++corner) {
                const uvec4 texel(map.clamped(2 * x + corner % 2, 2 * y + corner / 2));
                sum += texel;
                squares += uvec3(texel * texel);
            }
            const Rgba8 mean((sum + 2U) / 4U);
            half(x, y) = squareRoots ? Rgba8(0.5F * glm::sqrt(vec3(squares)) + 0.5F, mean.a) : mean;
        }
    });
    return half;
}

gpu::Binding sampledMaps(const gpu::Image& array, const Settings& settings) {
    // A second mip level doubles the cost of a fetch on a CPU.
    const bool readsOneLevel = settings.worldDetail == Quality::Low || array.device().adapter().isCpu();
    return gpu::sampled(array, readsOneLevel ? gpu::Filter::Bilinear : gpu::Filter::Trilinear, gpu::Wrap::Repeat);
}

} // namespace froblins::render
