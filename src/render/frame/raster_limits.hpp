#pragma once

#include <span>

#include "gpu/adapter.hpp"
#include "shaders/gpu/interleaving.h"

namespace froblins::render {

/// Without it, the `raster` setting falls back to `hardware`.
bool supportsHybridRaster(const gpu::Adapter& adapter);

/// The hybrid rasteriser takes pictures of up to this many samples, which one dispatch can cover: 4K with MSAA.
inline constexpr std::uint32_t kMostVisibilitySamples = shared::kMostInterleavedInvocations;

/// The mean edge of a mesh, in pixels, up to which the compute rasteriser takes it.
struct ComputeEdges {
    float characters;
    float props;
};

ComputeEdges computeEdgesFor(const gpu::Adapter& adapter);

/// shared::computeRasterMetres() for the edges of a mesh.
float rasterMetresOf(std::span<const vec3> positions, std::span<const std::uint32_t> indices, float mostMeanPixels);

/// For that result, where the compute rasteriser can never take a mesh. Shaders need not support infinity.
inline constexpr float kNeverInCompute = 1e20F;

} // namespace froblins::render
