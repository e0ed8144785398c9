#pragma once

#include "gpu/compaction.hpp"
#include "render/visibility/indirect_arguments.hpp"
#include "render/visibility/lod_policy.hpp"

namespace froblins::render {

/// The work of one cascade's characters. Its meshes take one rasteriser or the other.
struct CasterDraws {
    gpu::BufferRange meshes;
    Batch strips; ///< An invocation for each strip of each mesh
    gpu::BufferRange impostors;
};

/// What frustum culling leaves: everyone's LOD, and the lists of visibility.h that the later passes work through.
struct CulledCharacters {
    shared::LodPolicy policy;

    Batch toPose;      ///< A workgroup each: the camera's meshes, and then the other mesh casters
    Batch toSkin;      ///< An invocation for each vertex of each near character
    Batch nearPatches; ///< An invocation for each patch of each near character
    Batch meshes;      ///< An invocation each, as are the rest: from the near LOD to the coarsest
    Batch impostors;
    Batch points;
    Batch meshCasters; ///< Cascade by cascade
    Batch impostorCasters;
    gpu::BufferRange pointDraw;
    gpu::BufferRange contactDraw; ///< A quad for each mesh
    gpu::BufferRange moteDraw;    ///< The dust and sparks of each of the larger meshes
    std::array<CasterDraws, shared::kMaxCascades> cascades;
};

/// Decides which characters of one kind the camera and each cascade may see, and at which LOD. The CPU never learns the
/// counts.
class CharacterCulling {
public:
    CharacterCulling(gpu::Device& device, const PoolCapacities& capacities, std::uint32_t agentCount);

    /// Culls the agents to the camera's frustum and to each cascade, and picks the LODs that they want.
    void cull(gpu::Commands& commands, const CharacterContext& context, const shared::LodPolicy& policy) const;

    /// After a barrier, counts those who ask for each pool into `histograms`.
    void countDemand(gpu::Commands& commands, const CharacterContext& context, const shared::LodPolicy& policy,
                     gpu::BufferRange histograms) const;

    /// Once the pools have been shared out, lists everyone by the LOD that they have been granted.
    CulledCharacters list(gpu::Commands& commands, const CharacterContext& context,
                          const shared::LodPolicy& policy) const;

    /// The next cull() picks each LOD with no hysteresis, as the first did.
    void forgetLods(gpu::Commands& commands) const;

    /// What cull() has found, as character_visibility.glsl packs it.
    const gpu::Image& visibilities() const { return visibilities_; }

private:
    gpu::Image visibilities_;
    gpu::Image previousLods_;
    gpu::StreamCompaction lists_;
    gpu::Buffer arguments_;
};

/// The most items that the frustum's lists hold between them.
std::uint32_t frustumListCapacity(const PoolCapacities& capacities, std::uint32_t agentCount);

} // namespace froblins::render
