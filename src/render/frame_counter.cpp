#include "render/frame_counter.hpp"

#include <memory>

#include "core/log.hpp"
#include "render/tessellation/near_limit.hpp"

namespace froblins::render {
namespace {

using namespace shared;

std::uint32_t lengthOfList(const ListStarts& lists, std::uint32_t list) {
    return lists.of[list + 1] - lists.of[list];
}

void countCharacters(FrameCounts& counts, std::uint32_t lod, std::uint32_t count) {
    counts.visible += count;
    (lod == kLodNear      ? counts.lodNear
     : lod == kLodMid     ? counts.lodMid
     : lod < kLodImpostor ? counts.lodFar
                          : counts.lodImpostor) += count;
}

void countPhase(FrameCounts& counts, const ListStarts& lists, const CharacterModel& model, bool tessellates) {
    for (std::uint32_t lod = 0; lod <= kLodImpostor; ++lod) {
        const std::uint32_t whole = lengthOfList(lists, lod == kLodImpostor ? kListVisibleImpostors : lod);
        const std::uint64_t clusters = lod == kLodImpostor ? 0 : lengthOfList(lists, kListClusters + lod);
        const std::uint64_t triangles = lod == kLodNear && tessellates ? 0 : model.mesh(lod).indexCount / 3;
        counts.triangles += whole * triangles + clusters * triangles / kClusterCount;
    }
    countCharacters(counts, kLodImpostor, lengthOfList(lists, kListVisibleImpostors));
}

void countPatches(FrameCounts& counts, const TessellationState& state, const PatchParameters& parameters) {
    const bool hasOneLevel = parameters.factors != kFactorsAdaptive && parameters.usesPatterns == 0;
    const float highest = static_cast<float>(std::max(state.highestFactor, kFactorOne)) / kFactorOne;
    counts.tessLevel = hasOneLevel ? state.level : highest;
    counts.triangles += state.triangles;
}

} // namespace

void FrameCounter::read(gpu::Commands& commands, const CharacterKind& kind, const DrawnCrowd& drawn,
                        std::function<void(const FrameCounts&)> receiver) {
    const PosedCrowd& crowd = drawn.posed;
    const auto counts = std::make_shared<FrameCounts>();
    if (crowd.patches) {
        const PatchParameters parameters = crowd.patches->parameters;
        commands.readValue<TessellationState>(
            crowd.patches->state, 0, [=](const TessellationState& state) { countPatches(*counts, state, parameters); });

        const std::uint32_t limit = crowd.culled.policy.poolSizes[kPoolNear].x;
        if (parameters.factors != kFactorsAdaptive && limit < kind.capacities.near && limit != warnedLimit_) {
            commands.readValue<std::array<PoolCutoff, kPoolCount>>(
                crowd.culled.cutoffs, 0, [=, this](const auto& pools) {
                    if (pools[kPoolNear].demand > limit && std::exchange(warnedLimit_, limit) != limit) {
                        log::warning(
                            "tessellation is limited to {} million triangles a frame, since more could reset the "
                            "GPU: at level {} at most the nearest {} of {} characters are tessellated",
                            kMostUniformTriangles / 1'000'000, parameters.maxLevel, limit, pools[kPoolNear].demand);
                    }
                });
        }
    }
    for (const VisibleCharacters& phase : drawn.phases) {
        commands.readValue<ListStarts>(
            phase.lists, 0,
            [counts, &model = kind.model, tessellates = crowd.patches.has_value()](const ListStarts& lists) {
                countPhase(*counts, lists, model, tessellates);
            });
    }
    const auto points = std::make_shared<std::uint32_t>();
    commands.readValue<ListStarts>(crowd.culled.points.lists, 0,
                                   [points](const ListStarts& lists) { *points = lengthOfList(lists, kListPoints); });
    commands.readValue<DrawnCounts>(crowd.counts, 0,
                                    [counts, points, receiver = std::move(receiver)](const DrawnCounts& rest) {
                                        for (std::uint32_t lod = 0; lod < kMeshLodCount; ++lod) {
                                            countCharacters(*counts, lod, rest.meshes[lod]);
                                        }
                                        countCharacters(*counts, kLodPoint, *points - rest.hiddenPoints);
                                        receiver(*counts);
                                    });
}

} // namespace froblins::render
