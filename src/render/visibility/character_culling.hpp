#pragma once

#include "gpu/compaction.hpp"
#include "render/visibility/hi_z.hpp"
#include "render/visibility/indirect_arguments.hpp"
#include "render/visibility/lod_policy.hpp"

namespace froblins::render {

/// The indirect draws of one cascade's characters.
struct CasterDraws {
    gpu::BufferRange nearMeshes; ///< Of those whom the pre-pass has skinned
    gpu::BufferRange otherMeshes;
    gpu::BufferRange impostors;
};

/// What frustum culling leaves: everyone's LOD, and the work that must be done before the shadows are drawn.
struct CulledCharacters {
    shared::LodPolicy policy;
    gpu::Bindings pools;      ///< For occlusion culling: the resources of pools.glsl
    gpu::BufferRange cutoffs; ///< A shared::PoolCutoff for each pool

    Batch toPose;      ///< A workgroup each: the near characters, and then the other mesh casters
    Batch toSkin;      ///< An invocation for each vertex of each near character
    Batch meshCasters; ///< An invocation each, cascade by cascade
    Batch impostorCasters;
    std::array<CasterDraws, shared::kMaxCascades> cascades;
};

/// What occlusion culling leaves: the characters that the camera draws.
struct VisibleCharacters {
    Batch toPose;      ///< A workgroup each: the meshes that no shadow has needed posed
    Batch meshes;      ///< An invocation each, from the near LOD to the coarsest
    Batch nearPatches; ///< An invocation for each patch of each near character
    Batch impostors;
    Batch points;
    std::array<gpu::BufferRange, shared::kMeshLodCount> meshDraws;
    gpu::BufferRange impostorDraw;
    gpu::BufferRange pointDraw;
};

/// Decides which characters are drawn, where, and at which LOD. The CPU never learns the counts that drive the draws.
/// It takes two steps because of a cycle: the occluders are drawn with the characters' shadows on them, and only then
/// can their depth hide any character.
class CharacterCulling {
public:
    CharacterCulling(gpu::Device& device, const PoolCapacities& capacities, std::uint32_t agentCount);

    /// Culls the agents to the camera's frustum and to each cascade, picks their LODs, and shares out the pools.
    CulledCharacters cullToFrustum(gpu::Commands& commands, const CharacterContext& context,
                                   const shared::LodPolicy& policy) const;

    /// Drops those that `pyramid` hides, and lists the rest by LOD.
    VisibleCharacters cullOccluded(gpu::Commands& commands, const CharacterContext& context,
                                   const CulledCharacters& culled, HiZPyramid pyramid) const;

private:
    void shareOutPools(gpu::Commands& commands, const CharacterContext& context, gpu::BufferRange policy) const;

    gpu::Image visibilities_;
    gpu::Image previousLods_;
    gpu::Buffer histograms_;
    gpu::Buffer cutoffs_;
    gpu::StreamCompaction casterLists_;
    gpu::StreamCompaction visibleLists_;
    gpu::Buffer casterArguments_;
    gpu::Buffer visibleArguments_;
};

/// The LOD of the characters on one of the visible lists, up to kListPoints.
inline std::uint32_t lodOfList(std::uint32_t list) {
    return list < shared::kListImpostors ? list : list < shared::kListPoints ? shared::kLodImpostor : shared::kLodPoint;
}

} // namespace froblins::render
