#include "render/visibility/character_occlusion.hpp"

#include "render/frame/raster_limits.hpp"
#include "render_shaders.hpp"
#include "shaders/render/tessellation/patches.h"

namespace froblins::render {
namespace {

using namespace shared;

constexpr std::size_t kMostPhaseCommands = 2 * kMeshLodCount + 3;

PhaseParameters phaseParameters(const CharacterContext& context, std::uint32_t itemCount) {
    const TessMode tess = context.settings.tess;
    // Left of a split, the graphics pipeline draws whole cages.
    const bool splitsPatches = (tess == TessMode::Adaptive || tess == TessMode::Instanced) && !context.frame.split;
    PhaseParameters parameters{{vec4(kNeverInCompute), vec4(kNeverInCompute)}, itemCount, splitsPatches};
    for (std::uint32_t lod = tess == TessMode::Off ? kLodNear : kLodMid; lod < kMeshLodCount && context.isHybrid;
         ++lod) {
        parameters.leastRasterRanges[lod / 4][static_cast<int>(lod % 4)] =
            context.model.clusters().mesh(lod).edges.rasterMetres(context.rasterLimits.meshEdge) *
            context.camera.pixelsPerMetre;
    }
    return parameters;
}

} // namespace

CompactionSize CharacterOcclusion::listSize(const PoolCapacities& capacities) {
    return {kPhaseListCount, std::max(kClusterCount * capacities.palettes, capacities.impostors)};
}

std::uint32_t CharacterOcclusion::listCapacity(const PoolCapacities& capacities) {
    return kClusterCount * capacities.palettes + capacities.impostors;
}

CharacterOcclusion::CharacterOcclusion(gpu::Device& device, const PoolCapacities& capacities, std::uint32_t agentCount)
    : size_(listSize(capacities)),
      lastShown_(gpu::makeTable(device, "last shown clusters", VK_FORMAT_R32_UINT, agentCount)),
      counts_(device, "drawn counts", sizeof(DrawnCounts)) {
    for (const char* name : {"first phase's lists", "second phase's lists"}) {
        phases_.push_back({{device, name, size_, listCapacity(capacities)},
                           IndirectArguments::makeBuffer(device, kMostPhaseCommands)});
    }
}

VisibleCharacters CharacterOcclusion::record(gpu::Commands& commands, const CharacterContext& context,
                                             const CulledCharacters& culled, std::uint32_t phase, HiZPyramid pyramid,
                                             const gpu::Image& impostorCells) const {
    commands.beginPass("occlusion");
    if (phase != kPhaseSecond) {
        commands.fill(counts_, 0);
        commands.barrier(gpu::kTransferWrite, gpu::kCompute);
    }
    const Phase& own = phases_[phase == kPhaseSecond ? 1 : 0];
    const gpu::Bindings common{culled.meshes.lists, own.lists.begin(commands), gpu::storage(lastShown_),
                               gpu::sampled(pyramid.image)};
    const auto cull = [&](const gpu::Shader& shader, const Batch& batch, const gpu::Binding& last) {
        context.bindCompute(commands, shader, gpu::joined(common, {last}),
                            {{kIdCullingPhase, phase}, {kIdDrawsLines, context.settings.view == View::Wireframe}});
        commands.push(phaseParameters(context, size_.items));
        commands.dispatchIndirect(batch.dispatch);
        commands.barrier(gpu::kCompute, gpu::kCompute);
    };
    cull(shaders::render::cull_meshes_comp, culled.meshes, counts_);
    cull(shaders::render::cull_impostors_comp, culled.impostors, gpu::storage(impostorCells));

    const gpu::Buffer& lists = own.lists.compact(commands, size_);
    IndirectArguments arguments(lists, own.arguments);
    const CharacterModel& model = context.model;
    const ListRange impostors = oneList(kListVisibleImpostors);
    VisibleCharacters visible{
        .phase = phase,
        .lists = lists,
        .counts = counts_,
        .nearPatches =
            arguments.groupsEach(oneList(kLodNear), divideRoundingUp(model.uniforms().patchCount, kPatchGroupSize)),
        .impostors = arguments.invocationEach(impostors),
        .impostorDraw = arguments.drawInstances(impostors, model.mesh(kLodImpostor), kListVisibleImpostors)};
    for (std::uint32_t lod = 0; lod < kMeshLodCount; ++lod) {
        visible.meshDraws[lod] = arguments.drawInstances(oneList(lod), model.mesh(lod));
        visible.strips[lod] =
            arguments.invocationsEach(oneList(kListClusters + lod), model.clusters().mesh(lod).strips.stripsPerCluster);
    }
    arguments.record(commands);
    return visible;
}

} // namespace froblins::render
