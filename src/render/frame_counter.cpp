#include "render/frame_counter.hpp"

#include <memory>

#include "core/log.hpp"
#include "render/tessellation/near_limit.hpp"

namespace froblins::render {
namespace {

using namespace shared;

void countCharacters(FrameCounts& counts, const ListStarts& lists, const CharacterModel& model, bool tessellates) {
    std::array<std::uint32_t, kLodNone> ofLod{};
    for (std::uint32_t list = 0; list <= kListPoints; ++list) {
        ofLod[lodOfList(list)] += lists.of[list + 1] - lists.of[list];
    }
    counts.lodNear = ofLod[kLodNear];
    counts.lodMid = ofLod[kLodMid];
    counts.lodFar = ofLod[kLodFar] + ofLod[kLodFar + 1] + ofLod[kLodFar + 2];
    counts.lodImpostor = ofLod[kLodImpostor] + ofLod[kLodPoint];
    counts.visible = counts.lodNear + counts.lodMid + counts.lodFar + counts.lodImpostor;
    for (std::uint32_t lod = tessellates ? kLodMid : kLodNear; lod <= kLodImpostor; ++lod) {
        counts.triangles += std::uint64_t{ofLod[lod]} * model.mesh(lod).indexCount / 3;
    }
}

void countPatches(FrameCounts& counts, const TessellationState& state, const PatchParameters& parameters) {
    const bool hasOneLevel = parameters.factors != kFactorsAdaptive && parameters.usesPatterns == 0;
    const float highest = static_cast<float>(std::max(state.highestFactor, kFactorOne)) / kFactorOne;
    counts.tessLevel = hasOneLevel ? state.level : highest;
    counts.triangles += state.triangles;
}

} // namespace

void FrameCounter::read(gpu::Commands& commands, const CharacterKind& kind, const VisibleCrowd& crowd,
                        std::function<void(const FrameCounts&)> receiver) {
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
    commands.readValue<ListStarts>(crowd.visible.meshes.lists, 0,
                                   [counts, &model = kind.model, tessellates = crowd.patches.has_value(),
                                    receiver = std::move(receiver)](const ListStarts& lists) {
                                       countCharacters(*counts, lists, model, tessellates);
                                       receiver(*counts);
                                   });
}

} // namespace froblins::render
