#pragma once

#include "render/meshes/character_meshes.hpp"
#include "shaders/render/tessellation/patches.h"

namespace froblins::render {

/// The near characters' patches, with the factors that their edges want.
struct FactoredPatches {
    shared::PatchParameters parameters; ///< The push constants of every patch shader
    gpu::Bindings nearCharacters;       ///< As near_characters.glsl declares them
    const gpu::Buffer& state;           ///< A shared::TessellationState
};

/// The patches that one phase of occlusion culling draws, with their factors settled.
struct ListedPatches {
    shared::PatchParameters parameters;
    gpu::Bindings bindings;   ///< Set 0 of the draws, as control_points.glsl declares it
    const gpu::Buffer& draws; ///< A shared::PatchDraws
    /// For Commands::flushDraws(). Several kinds each have few patches in a draw. It is 0 for no flush in the second
    /// phase, which draws only what has just come into view.
    std::uint32_t drawsPerFlush = 1;
};

/// Culls the near characters' patches, gives each edge a tessellation factor within the budget, and lists every patch
/// for the draw that suits it.
class PatchFactors {
public:
    PatchFactors(gpu::Device& device, const CharacterModel& model, const PoolCapacities& capacities);

    /// Takes every near character in the frustum, so that hiding one changes no other's factors. `corners` is the
    /// model's table of shared::PatchCorner, and `state` that of the TriangleBudget, which must be recorded next.
    FactoredPatches record(gpu::Commands& commands, const CharacterContext& context, const shared::LodPolicy& policy,
                           const Batch& nearPatches, const MeshInstances& meshes, const gpu::Image& corners,
                           const gpu::Buffer& state) const;

    /// Lists the patches of one phase's near characters, in place of those of the phase before.
    ListedPatches list(gpu::Commands& commands, const CharacterContext& context, const FactoredPatches& patches,
                       const VisibleCharacters& visible, std::uint32_t kindCount) const;

private:
    gpu::Buffer factors_;
    gpu::Buffer sizes_;
    gpu::Buffer draws_;
    gpu::StreamCompaction lists_;
};

} // namespace froblins::render
