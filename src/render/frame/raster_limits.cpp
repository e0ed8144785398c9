#include "render/frame/raster_limits.hpp"

#include <algorithm>
#include <cmath>

#include "shaders/render/raster/raster.h"

namespace froblins::render {

bool supportsHybridRaster(const gpu::Adapter& adapter) {
    const VkPhysicalDeviceLimits& limits = adapter.limits;
    return adapter.hasLongAtomics && adapter.features.largePoints == VK_TRUE &&
           limits.standardSampleLocations == VK_TRUE && limits.subPixelPrecisionBits >= shared::kSubpixelBits &&
           limits.maxTexelBufferElements >= kMostVisibilitySamples;
}

// A CPU driver shades a block of 16 pixels for every triangle, which costs most with a character's shader, and more
// with MSAA, when it shades hidden blocks too. A prop's shader is nearly as dear. A GPU shades 4, and has a
// rasteriser in hardware, so it gains only on tiny triangles. The CPU's figures are measured. The GPU's are a cautious
// estimate.
RasterLimits rasterLimitsFor(const gpu::Adapter& adapter, std::uint32_t samples) {
    if (!adapter.isCpu()) {
        return {.characterEdge = 6.0F, .meshEdge = 6.0F, .propEdge = 4.0F, .defersPatches = true};
    }
    const bool hasMsaa = samples > 1;
    return {.characterEdge = 40.0F, .meshEdge = hasMsaa ? 40.0F : 20.0F, .propEdge = 60.0F, .defersPatches = hasMsaa};
}

float EdgeLengths::rasterMetres(float mostMeanPixels) const {
    return shared::computeRasterMetres(longest, mean, mostMeanPixels);
}

EdgeLengths measureEdges(std::span<const vec3> positions, std::span<const std::uint32_t> indices) {
    float longestSquared = 0.0F;
    float sumOfSquares = 0.0F;
    for (std::size_t first = 0; first < indices.size(); first += 3) {
        for (std::size_t corner = 0; corner < 3; ++corner) {
            const vec3 edge = positions[indices[first + corner]] - positions[indices[first + (corner + 1) % 3]];
            longestSquared = std::max(longestSquared, glm::dot(edge, edge));
            sumOfSquares += glm::dot(edge, edge);
        }
    }
    return {std::sqrt(longestSquared), std::sqrt(sumOfSquares / static_cast<float>(indices.size()))};
}

} // namespace froblins::render
