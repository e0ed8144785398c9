#include "render/frame/raster_limits.hpp"

#include "shaders/render/raster/raster.h"

namespace froblins::render {

bool supportsHybridRaster(const gpu::Adapter& adapter) {
    const VkPhysicalDeviceLimits& limits = adapter.limits;
    return adapter.hasLongAtomics && adapter.features.largePoints == VK_TRUE &&
           limits.standardSampleLocations == VK_TRUE && limits.subPixelPrecisionBits >= shared::kSubpixelBits &&
           limits.maxTexelBufferElements >= kMostVisibilitySamples;
}

// A CPU driver shades a block of 16 pixels for every triangle, which costs most with a character's shader; a prop is
// lit mostly at its vertices. A GPU shades 4, and has a rasteriser in hardware, so it gains only on tiny triangles.
// The CPU's figures are measured. The GPU's are a cautious estimate.
ComputeEdges computeEdgesFor(const gpu::Adapter& adapter) {
    return adapter.isCpu() ? ComputeEdges{.characters = 40.0F, .props = 8.0F}
                           : ComputeEdges{.characters = 6.0F, .props = 4.0F};
}

} // namespace froblins::render
