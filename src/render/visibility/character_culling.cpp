#include "render/visibility/character_culling.hpp"

#include "render_shaders.hpp"
#include "shaders/render/tessellation/patches.h"

namespace froblins::render {
namespace {

using namespace shared;

constexpr std::size_t kMostCharacterCommands = 16;

/// A near character's shadow is seen from close by too, so it casts two LODs finer than its cascade would have it.
std::uint32_t nearCasterLod(std::uint32_t lod) {
    return std::max(lod, kLodMid + 2) - 2;
}

CasterDraws requestCasterDraws(IndirectArguments& arguments, const CharacterModel& model, std::uint32_t cascade,
                               std::uint32_t lod) {
    const std::uint32_t meshLod = std::min(lod, kMeshLodCount - 1); // with a coarser LOD the mesh lists are empty
    const std::uint32_t nearList = kListMeshCasters + 2 * cascade;
    return {.nearMeshes = arguments.drawInstances(oneList(nearList), model.mesh(nearCasterLod(meshLod))),
            .otherMeshes = arguments.drawInstances(oneList(nearList + 1), model.mesh(meshLod)),
            .impostors = arguments.drawInstances(oneList(kListImpostorCasters + cascade), model.mesh(kLodImpostor),
                                                 kListImpostorCasters)};
}

} // namespace

CharacterCulling::CharacterCulling(gpu::Device& device, const PoolCapacities& capacities, std::uint32_t agentCount)
    : visibilities_(gpu::makeTable(device, "character visibilities", VK_FORMAT_R32_UINT, agentCount)),
      previousLods_(gpu::makeTable(device, "previous LODs", VK_FORMAT_R32_UINT, agentCount)),
      histograms_(device, "distance histograms", sizeof(std::uint32_t) * kPoolCount * kHistogramBuckets),
      cutoffs_(device, "pool cut-offs", sizeof(PoolCutoff) * kPoolCount),
      casterLists_(device, "caster lists", {kCasterListCount, agentCount},
                   capacities.palettes + kMaxCascades * (capacities.palettes + capacities.impostorCasters)),
      visibleLists_(device, "visible lists", {kVisibleListCount, agentCount}, agentCount + capacities.palettes),
      casterArguments_(IndirectArguments::makeBuffer(device, kMostCharacterCommands)),
      visibleArguments_(IndirectArguments::makeBuffer(device, kMostCharacterCommands)) {}

CulledCharacters CharacterCulling::cullToFrustum(gpu::Commands& commands, const CharacterContext& context,
                                                 const LodPolicy& policy) const {
    commands.beginPass("cull");
    const std::uint32_t agents = context.frame.agentCount;
    const gpu::BufferRange stagedPolicy = commands.stage(gpu::bytesOf(policy));
    context.bindCompute(commands, shaders::render::cull_characters_comp,
                        {stagedPolicy, gpu::storage(visibilities_), gpu::storage(previousLods_)});
    commands.dispatch(agents);
    shareOutPools(commands, context, stagedPolicy);

    CulledCharacters culled{
        .policy = policy, .pools = {stagedPolicy, gpu::storage(visibilities_), cutoffs_}, .cutoffs = cutoffs_};
    context.bindCompute(commands, shaders::render::list_shadow_casters_comp,
                        gpu::joined(culled.pools, {casterLists_.begin(commands)}));
    commands.dispatch(agents);

    IndirectArguments arguments(casterLists_.compact(commands, {kCasterListCount, agents}), casterArguments_);
    const std::uint32_t vertexGroups = divideRoundingUp(context.model.uniforms().vertexCount, kPrepassGroupSize);
    culled.toPose = arguments.groupsEach({kListNear, kListPosedCasters + 1}, 1);
    culled.toSkin = arguments.groupsEach(oneList(kListNear), vertexGroups);
    culled.meshCasters = arguments.invocationEach({kListMeshCasters, kListImpostorCasters});
    culled.impostorCasters = arguments.invocationEach({kListImpostorCasters, kListNear});
    for (std::uint32_t cascade = 0; cascade < kMaxCascades; ++cascade) {
        culled.cascades[cascade] =
            requestCasterDraws(arguments, context.model, cascade, policy.casterLods[static_cast<int>(cascade)]);
    }
    arguments.record(commands);
    return culled;
}

void CharacterCulling::shareOutPools(gpu::Commands& commands, const CharacterContext& context,
                                     gpu::BufferRange policy) const {
    commands.fill(histograms_, 0);
    commands.barrier(gpu::kCompute | gpu::kTransferWrite, gpu::kCompute);
    context.bindCompute(commands, shaders::render::distance_histogram_comp,
                        {policy, gpu::storage(visibilities_), histograms_});
    commands.dispatchGroups(divideRoundingUp(context.frame.agentCount, kAgentsPerHistogramGroup));
    commands.barrier(gpu::kCompute, gpu::kCompute);
    commands.bind(shaders::render::distance_cutoffs_comp, {}, {policy, histograms_, cutoffs_});
    commands.dispatchGroups(kPoolCount);
    commands.barrier(gpu::kCompute, gpu::kCompute);
}

VisibleCharacters CharacterCulling::cullOccluded(gpu::Commands& commands, const CharacterContext& context,
                                                 const CulledCharacters& culled, HiZPyramid pyramid) const {
    commands.beginPass("occlusion");
    const std::uint32_t agents = context.frame.agentCount;
    context.bindCompute(commands, shaders::render::occlusion_cull_characters_comp,
                        gpu::joined(culled.pools, {visibleLists_.begin(commands), gpu::sampled(pyramid.image)}),
                        {{kIdCullsOccluded, pyramid.culls}});
    commands.dispatch(agents);

    IndirectArguments arguments(visibleLists_.compact(commands, {kVisibleListCount, agents}), visibleArguments_);
    const ListRange impostors{kListImpostors, kListPoints};
    const std::uint32_t patchGroups = divideRoundingUp(context.model.uniforms().patchCount, kPatchGroupSize);
    VisibleCharacters visible{.toPose = arguments.groupsEach(oneList(kListUnposed), 1),
                              .meshes = arguments.invocationEach({0, kMeshLodCount}),
                              .nearPatches = arguments.groupsEach(oneList(kLodNear), patchGroups),
                              .impostors = arguments.invocationEach(impostors),
                              .points = arguments.invocationEach(oneList(kListPoints)),
                              .impostorDraw =
                                  arguments.drawInstances(impostors, context.model.mesh(kLodImpostor), kListImpostors),
                              .pointDraw = arguments.drawVertices(oneList(kListPoints))};
    for (std::uint32_t lod = 0; lod < kMeshLodCount; ++lod) {
        visible.meshDraws[lod] = arguments.drawInstances(oneList(lod), context.model.mesh(lod));
    }
    arguments.record(commands);
    return visible;
}

} // namespace froblins::render
