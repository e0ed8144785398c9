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

void countKind(gpu::Commands& commands, const DrawnKind& drawn, const std::shared_ptr<FrameCounts>& counts) {
    const PosedKind& posed = drawn.posed;
    for (const VisibleCharacters& phase : drawn.phases) {
        commands.readValue<ListStarts>(
            phase.lists, 0,
            [counts, &model = posed.kind.model, tessellates = posed.patches.has_value()](const ListStarts& lists) {
                countPhase(*counts, lists, model, tessellates);
            });
    }
    const auto points = std::make_shared<std::uint32_t>();
    commands.readValue<ListStarts>(posed.culled.points.lists, 0,
                                   [points](const ListStarts& lists) { *points = lengthOfList(lists, kListPoints); });
    commands.readValue<DrawnCounts>(posed.counts, 0, [counts, points](const DrawnCounts& rest) {
        for (std::uint32_t lod = 0; lod < kMeshLodCount; ++lod) {
            countCharacters(*counts, lod, rest.meshes[lod]);
        }
        countCharacters(*counts, kLodPoint, *points - rest.hiddenPoints);
    });
}

} // namespace

DrawnCrowd::DrawnCrowd(const PosedCrowd& crowd, std::span<const CrowdPhase> phases) : cutoffs(crowd.cutoffs) {
    for (const PosedKind& posed : crowd.kinds) {
        std::vector<VisibleCharacters> visible;
        for (const CrowdPhase& phase : phases) {
            visible.push_back(phase[kinds.size()].visible);
        }
        kinds.push_back({posed, visible});
    }
}

void FrameCounter::checkUniformLimit(gpu::Commands& commands, const DrawnCrowd& drawn,
                                     const PatchParameters& parameters) {
    std::uint32_t limit = 0;
    bool isLimited = false;
    for (const DrawnKind& kind : drawn.kinds) {
        const std::uint32_t own = kind.posed.culled.policy.poolSizes[kPoolNear].x;
        limit = std::max(limit, own);
        isLimited = isLimited || own < kind.posed.kind.capacities.near;
    }
    if (!isLimited || limit == warnedLimit_) {
        return;
    }
    commands.readValue<KindCutoffs>(drawn.cutoffs, 0, [=, this](const KindCutoffs& cutoffs) {
        const PoolCutoff near = cutoffs.pools[kPoolNear];
        if (near.demand > near.granted && std::exchange(warnedLimit_, limit) != limit) {
            log::warning("tessellation is limited to {} million triangles a frame, since more could reset the GPU: at "
                         "level {} at most the nearest {} of {} characters are tessellated",
                         kMostUniformTriangles / 1'000'000, parameters.maxLevel,
                         near.demand > limit ? limit : near.granted, near.demand);
        }
    });
}

void FrameCounter::read(gpu::Commands& commands, const DrawnCrowd& drawn,
                        std::function<void(const FrameCounts&)> receiver) {
    const auto counts = std::make_shared<FrameCounts>();
    if (const std::optional<FactoredPatches>& patches = drawn.kinds.front().posed.patches) {
        const PatchParameters parameters = patches->parameters;
        commands.readValue<TessellationState>(
            patches->state, 0, [=](const TessellationState& state) { countPatches(*counts, state, parameters); });
        if (parameters.factors != kFactorsAdaptive) {
            checkUniformLimit(commands, drawn, parameters);
        }
    }
    for (const DrawnKind& kind : drawn.kinds) {
        countKind(commands, kind, counts);
    }
    if (drawn.verdictCounts != nullptr) {
        commands.readValue<VerdictCounts>(*drawn.verdictCounts, 0,
                                          [counts](const VerdictCounts& verdicts) { counts->verdicts = verdicts; });
    }
    // Receivers are called in order, so this read only marks the end.
    commands.readValue<std::uint32_t>(drawn.cutoffs, 0,
                                      [counts, receiver = std::move(receiver)](std::uint32_t) { receiver(*counts); });
}

} // namespace froblins::render
