#pragma once

#include <span>

#include "gpu/adapter.hpp"
#include "shaders/gpu/interleaving.h"

namespace froblins::render {

/// Without it, the `raster` setting falls back to `hardware`.
bool supportsHybridRaster(const gpu::Adapter& adapter);

/// The hybrid rasteriser takes pictures of up to this many samples, which one dispatch can cover: 4K with MSAA.
inline constexpr std::uint32_t kMostVisibilitySamples = shared::kMostInterleavedInvocations;

/// Where a hybrid frame divides its work between compute and the graphics pipeline.
struct RasterLimits {
    // The mean edge, in pixels or texels, up to which the compute rasteriser takes a surface.
    float characterEdge; ///< Of patches and of shadow casters
    float meshEdge;      ///< Of a character's plain meshes, as the camera sees them
    float propEdge;
    bool defersPatches; ///< Whether the graphics pipeline's patches are shaded from the visibility buffer too
};

RasterLimits rasterLimitsFor(const gpu::Adapter& adapter, std::uint32_t samples);

/// The lengths of a mesh's edges, in metres.
struct EdgeLengths {
    float longest = 0.0F;
    float mean = 0.0F; ///< The root of their mean square

    /// As shared::computeRasterMetres() gives it.
    float rasterMetres(float mostMeanPixels) const;
};

EdgeLengths measureEdges(std::span<const vec3> positions, std::span<const std::uint32_t> indices);

/// A length of edge for a mesh that the compute rasteriser can never take. Shaders need not support infinity.
inline constexpr float kNeverInCompute = 1e20F;

} // namespace froblins::render
