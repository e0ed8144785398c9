#pragma once

#include "render/visibility/character_culling.hpp"
#include "render/visibility/hi_z.hpp"

namespace froblins::render {

/// The characters that one phase of occlusion culling draws, as the phase's lists in visibility.h.
struct VisibleCharacters {
    std::uint32_t phase = 0;
    gpu::BufferRange lists;
    gpu::BufferRange counts;                                       ///< A shared::DrawnCounts
    std::array<gpu::BufferRange, shared::kMeshLodCount> meshDraws; ///< An instance for each item of the lists
    std::array<Batch, shared::kMeshLodCount> strips;               ///< An invocation for each strip of each cluster
    Batch nearPatches; ///< An invocation for each patch of each near character
    Batch impostors;
    gpu::BufferRange impostorDraw;
};

/// Two-phase occlusion culling, which lets characters hide each other. shaders/render/visibility/phases.glsl has the
/// method. It also picks the rasteriser of each mesh.
class CharacterOcclusion {
public:
    CharacterOcclusion(gpu::Device& device, const PoolCapacities& capacities, std::uint32_t agentCount);

    static shared::CompactionSize listSize(const PoolCapacities& capacities);
    static std::uint32_t listCapacity(const PoolCapacities& capacities);

    /// `phase` is one of the kPhase constants; only the second reads `pyramid`, and it must follow the first.
    /// `impostorCells` is ImpostorAtlas::cells(). Call it outside any rendering.
    VisibleCharacters record(gpu::Commands& commands, const CharacterContext& context, const CulledCharacters& culled,
                             std::uint32_t phase, HiZPyramid pyramid, const gpu::Image& impostorCells) const;

    /// The frame's shared::DrawnCounts, which its first phase starts at zero.
    const gpu::Buffer& counts() const { return counts_; }
    /// A table by agent id, with a bit for each cluster that the latest second phase let show.
    const gpu::Image& lastShown() const { return lastShown_; }

private:
    struct Phase {
        gpu::StreamCompaction lists;
        gpu::Buffer arguments;
    };

    shared::CompactionSize size_;
    gpu::Image lastShown_;
    gpu::Buffer counts_;
    std::vector<Phase> phases_;
};

} // namespace froblins::render
