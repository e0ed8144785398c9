#pragma once

#include "gpu/compaction.hpp"
#include "render/models/prop_set.hpp"
#include "render/visibility/hi_z.hpp"
#include "render/visibility/indirect_arguments.hpp"

namespace froblins::render {

/// The props of one view, LOD by LOD. A shadow view has none of the first.
struct PropDraws {
    std::array<gpu::BufferRange, shared::kPropLodCount> draws; ///< A multi-draw, with a command for each of our models
    gpu::BufferRange walls;
    std::vector<gpu::BufferRange> imported;             ///< One for each imported model, with a command for each LOD
    std::array<Batch, shared::kPropLodCount> inCompute; ///< PropSet::invocationsPerProp() for each
};

/// The props that are near enough for their relief to show.
struct TessellatedProps {
    std::vector<gpu::BufferRange> patches; ///< A draw for each of our models; empty for one that has none
    gpu::BufferRange rest;                 ///< A multi-draw of their triangles that are not displaced
};

/// How props are tessellated in this frame. Its patches are left for the draws to fill in. The reach is 0 for not at
/// all.
shared::PropPatchParameters propTessellationFor(const FrameContext& context);

/// Whether that is by ready-made patterns, and not by the tessellator.
inline bool cutsPropsByPattern(const gpu::Adapter& adapter, const Settings& settings) {
    return settings.tess == TessMode::Instanced || !adapter.hasTessellation();
}

/// Listed props, and their draws.
struct ListedProps {
    Batch seen; ///< An invocation for each that the camera sees
    PropDraws camera;
    TessellatedProps tessellated;                                ///< Only after frustum culling
    std::array<PropDraws, shared::kMaxShadowLayers> shadowViews; ///< Likewise
};

/// Decides which props are drawn, where, and at which LOD and by which rasteriser. It takes two steps: the
/// occluders, and then those that they do not hide.
class PropCulling {
public:
    /// For the props as they are placed now.
    PropCulling(gpu::Device& device, const PropSet& props);

    /// Lists the shadow casters, and for the camera the occluders: those that are large on screen.
    ListedProps cullToFrustum(gpu::Commands& commands, const FrameContext& context, const PropSet& props,
                              bool listsStaticCasters) const;

    /// Lists the other props in the frustum that `pyramid` does not hide.
    ListedProps cullOccluded(gpu::Commands& commands, const FrameContext& context, const PropSet& props,
                             HiZPyramid pyramid) const;

private:
    gpu::Image listOfOccludee_;
    gpu::StreamCompaction frustumLists_;
    gpu::StreamCompaction occludeeLists_;
    gpu::Buffer frustumArguments_;
    gpu::Buffer occludeeArguments_;
};

} // namespace froblins::render
