#pragma once

#include "render/meshes/character_meshes.hpp"
#include "shaders/render/tessellation/patches.h"

namespace froblins::render {

/// The near characters' patches, with their factors settled, and ready to be drawn.
struct ListedPatches {
    shared::PatchParameters parameters; ///< The push constants of every patch shader
    gpu::Bindings bindings;             ///< Set 0 of the draws, as control_points.glsl declares it
    const gpu::Buffer& state;           ///< A shared::TessellationState
    const gpu::Buffer& draws;           ///< A shared::PatchDraws
};

/// Culls the near characters' patches, gives each edge a tessellation factor within the budget, and lists every patch
/// for the draw that suits it.
class PatchFactors {
public:
    PatchFactors(gpu::Device& device, const CharacterModel& model, const PoolCapacities& capacities);

    /// `corners` is the model's table of shared::PatchCorner.
    ListedPatches record(gpu::Commands& commands, const CharacterContext& context, const shared::LodPolicy& policy,
                         const Batch& nearPatches, const MeshInstances& meshes, const gpu::Image& corners) const;

private:
    gpu::Buffer factors_;
    gpu::Buffer state_;
    gpu::Buffer draws_;
    gpu::StreamCompaction lists_;
};

} // namespace froblins::render
