#pragma once

#include "render/meshes/prop_meshes.hpp"
#include "render/tessellation/patch_factors.hpp"
#include "shaders/render/raster/raster.h"

/// The kernels of the compute rasteriser, which shaders/render/raster/triangle.glsl describes. Call them outside any
/// rendering, and only in a hybrid frame. Each leaves its target ready for compute and fragment shaders.
namespace froblins::render {

/// A buffer to rasterise into, and the view that it is seen from.
struct RasterTarget {
    gpu::Bindings bindings; ///< As triangle.glsl declares them
    gpu::Constants constants;
    bool countsFaces = false; ///< It then takes the faces of both sides
};

/// The visibility buffer, from `firstColumn` on. In the `cracks` view it counts faces.
RasterTarget cameraRasterTarget(gpu::Commands& commands, const FrameContext& context, const gpu::Buffer& visibility,
                                std::uint32_t firstColumn = 0);

/// A float of depth for each texel of a cascade.
RasterTarget shadowRasterTarget(gpu::Commands& commands, const FrameContext& context, const gpu::Buffer& depths,
                                uvec2 size, std::uint32_t cascade);

/// Rasterises characters' meshes, on a CPU by way of bins that sort their triangles by size.
class MeshRasterizer {
public:
    static VkDeviceSize binBytesFor(const gpu::Adapter& adapter);

    explicit MeshRasterizer(gpu::Device& device);

    void rasterizeClusters(gpu::Commands& commands, const CharacterContext& context, const RasterTarget& target,
                           const MeshInstances& meshes, const VisibleCharacters& visible) const;

    void rasterizeCasters(gpu::Commands& commands, const CharacterContext& context, const RasterTarget& target,
                          const MeshInstances& casters, const CulledCharacters& culled, std::uint32_t cascade) const;

private:
    /// `strips` has a batch for each LOD from `firstLod`. `faces` are those that a closed surface shows.
    void rasterize(gpu::Commands& commands, const CharacterContext& context, const RasterTarget& target,
                   const MeshInstances& meshes, std::span<const Batch> strips, std::uint32_t firstLod,
                   std::uint32_t faces) const;

    gpu::Buffer bins_;
    gpu::Buffer counts_;
};

void rasterizePatterns(gpu::Commands& commands, const CharacterContext& context, const RasterTarget& target,
                       const ListedPatches& patches);

void rasterizeProps(gpu::Commands& commands, const FrameContext& context, const RasterTarget& target,
                    const PropSet& props, const PropDraws& view);

/// Those of the kernels that a frame binds only where the camera is.
void compileCasterKernels(gpu::Device& device, const CharacterContext& context);

} // namespace froblins::render
