#include "render/visibility/character_culling.hpp"

#include "render_shaders.hpp"
#include "shaders/render/tessellation/patches.h"

namespace froblins::render {
namespace {

using namespace shared;

constexpr std::size_t kMostFrustumCommands = 11 + 3 * kMaxCascades;

CasterDraws requestCasterDraws(IndirectArguments& arguments, const CharacterModel& model, std::uint32_t cascade,
                               std::uint32_t lod) {
    const std::uint32_t meshLod = std::min(lod, kMeshLodCount - 1); // with a coarser LOD the list of meshes is empty
    const ListRange meshes = oneList(kListMeshCasters + cascade);
    const std::uint32_t strips = kClusterCount * model.clusters().mesh(meshLod).strips.stripsPerCluster;
    return {.meshes = arguments.drawInstances(meshes, model.mesh(meshLod), kListMeshCasters),
            .strips = arguments.invocationsEach(meshes, strips),
            .impostors = arguments.drawInstances(oneList(kListImpostorCasters + cascade), model.mesh(kLodImpostor),
                                                 kListImpostorCasters)};
}

} // namespace

std::uint32_t frustumListCapacity(const PoolCapacities& capacities, std::uint32_t agentCount) {
    return agentCount + capacities.palettes + kMaxCascades * (capacities.palettes + capacities.impostorCasters);
}

CharacterCulling::CharacterCulling(gpu::Device& device, const PoolCapacities& capacities, std::uint32_t agentCount)
    : visibilities_(gpu::makeTable(device, "character visibilities", VK_FORMAT_R32_UINT, agentCount)),
      previousLods_(gpu::makeTable(device, "previous LODs", VK_FORMAT_R32_UINT, agentCount)),
      lists_(device, "frustum lists", {kFrustumListCount, agentCount}, frustumListCapacity(capacities, agentCount)),
      arguments_(IndirectArguments::makeBuffer(device, kMostFrustumCommands)) {}

void CharacterCulling::cull(gpu::Commands& commands, const CharacterContext& context, const LodPolicy& policy) const {
    context.bindCompute(
        commands, shaders::render::cull_characters_comp,
        {commands.stage(gpu::bytesOf(policy)), gpu::storage(visibilities_), gpu::storage(previousLods_)});
    commands.dispatch(context.agentCount);
}

void CharacterCulling::forgetLods(gpu::Commands& commands) const {
    commands.clear(previousLods_, vec4(0.0F));
    commands.transition(previousLods_, gpu::kCompute);
}

void CharacterCulling::countDemand(gpu::Commands& commands, const CharacterContext& context, const LodPolicy& policy,
                                   gpu::BufferRange histograms) const {
    context.bindCompute(commands, shaders::render::distance_histogram_comp,
                        {commands.stage(gpu::bytesOf(policy)), gpu::storage(visibilities_), histograms});
    commands.dispatchGroups(divideRoundingUp(context.agentCount, kAgentsPerHistogramGroup));
}

CulledCharacters CharacterCulling::list(gpu::Commands& commands, const CharacterContext& context,
                                        const LodPolicy& policy) const {
    commands.beginPass("cull");
    const std::uint32_t agents = context.agentCount;
    context.bindCompute(commands, shaders::render::list_characters_comp,
                        {commands.stage(gpu::bytesOf(policy)), gpu::storage(visibilities_), lists_.begin(commands)});
    commands.dispatch(agents);

    IndirectArguments arguments(lists_.compact(commands, {kFrustumListCount, agents}), arguments_);
    const CharacterUniforms& character = context.model.uniforms();
    CulledCharacters culled{
        .policy = policy,
        .toPose = arguments.groupsEach({0, kListUnseenCasters + 1}, 1),
        .toSkin = arguments.groupsEach(oneList(kLodNear), divideRoundingUp(character.vertexCount, kPrepassGroupSize)),
        .nearPatches = arguments.groupsEach(oneList(kLodNear), divideRoundingUp(character.patchCount, kPatchGroupSize)),
        .meshes = arguments.invocationEach({0, kMeshLodCount}),
        .impostors = arguments.invocationEach({kListImpostors, kListPoints}),
        .points = arguments.invocationEach(oneList(kListPoints)),
        .meshCasters = arguments.invocationEach({kListMeshCasters, kListImpostorCasters}),
        .impostorCasters = arguments.invocationEach({kListImpostorCasters, kListImpostors}),
        .pointDraw = arguments.drawVertices(oneList(kListPoints)),
        .contactDraw = arguments.drawInstances({0, kMeshLodCount}, 4),
        .moteDraw = arguments.drawInstances({0, kLodFar + 2}, 3 * kMotesPerCharacter)};
    for (std::uint32_t cascade = 0; cascade < kMaxCascades; ++cascade) {
        culled.cascades[cascade] =
            requestCasterDraws(arguments, context.model, cascade, policy.casterLods[static_cast<int>(cascade)]);
    }
    arguments.record(commands);
    return culled;
}

} // namespace froblins::render
