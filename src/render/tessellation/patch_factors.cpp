#include "render/tessellation/patch_factors.hpp"

#include "render/tessellation/near_limit.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

using namespace shared;

/// Adaptive factors grow from 1 where a character enters the near LOD, so that it does not pop. They have their full
/// size from this height in the finished picture, at a `lodDetail` of 1, or from this share of the picture's height;
/// but no sooner than kLeastFadeSpan above the entry. A lower render scale gives lower factors, so it shrinks the
/// share.
constexpr float kFullReliefPixels = 360.0F;
constexpr float kFullReliefShare = 0.72F;
constexpr float kLeastFadeSpan = 0.35F;

std::uint32_t idsPerCharacter(const CharacterModel& model) {
    return divideRoundingUp(model.uniforms().patchCount, kPatchGroupSize) * kPatchGroupSize;
}

PatchParameters parametersFor(const CharacterContext& context, const LodPolicy& policy, const gpu::Adapter& adapter) {
    const Settings& settings = context.settings;
    const bool fades = settings.lod == LodMode::Auto;
    const float height = context.model.uniforms().height;
    const float fullPixels = settings.renderScale * std::min(kFullReliefPixels / settings.lodDetail,
                                                             kFullReliefShare * context.uniforms.targetSize.y);
    const float entry = fades ? minPixelsOf(policy, kLodNear) / height : 1e-3F;
    const float full = fades ? fullPixels / height : 0.0F;
    return {.factors = settings.tess == TessMode::Fixed    ? kFactorsFixed
                       : settings.tess == TessMode::Budget ? kFactorsBudget
                                                           : kFactorsAdaptive,
            .usesPatterns = settings.tess == TessMode::Instanced || !adapter.hasTessellation(),
            .usesMips = settings.displacementMips,
            .cullsOutside = settings.culling != Culling::Off && settings.view != View::Cracks,
            .cullsAverted = settings.view != View::Cracks,
            .maxLevel = static_cast<float>(settings.tessLevel),
            .edgePixels = settings.tessPixels,
            .fadeStart = entry,
            .fadeRate = 1.0F / std::max(full - entry, kLeastFadeSpan * entry),
            .budgetCharacters = static_cast<float>(settings.budgetCharacters),
            .triangleBudget = static_cast<float>(settings.triangleBudget),
            .idsPerCharacter = idsPerCharacter(context.model),
            .idCount = idsPerCharacter(context.model) * std::min(policy.poolSizes[kPoolNear].x, context.agentCount),
            .usesCompute = context.isHybrid && !isUniform(settings.tess),
            .computeEdge = context.rasterLimits.characterEdge};
}

} // namespace

PatchFactors::PatchFactors(gpu::Device& device, const CharacterModel& model, const PoolCapacities& capacities)
    : factors_(device, "patch factors", sizeof(std::uint32_t) * idsPerCharacter(model) * capacities.near),
      sizes_(device, "patch sizes", factors_.size()), draws_(device, "patch draws", sizeof(PatchDraws)),
      lists_(device, "patch lists", {kPatchListCount, idsPerCharacter(model) * capacities.near},
             idsPerCharacter(model) * capacities.near) {}

FactoredPatches PatchFactors::record(gpu::Commands& commands, const CharacterContext& context, const LodPolicy& policy,
                                     const Batch& nearPatches, const MeshInstances& meshes, const gpu::Image& corners,
                                     const gpu::Buffer& state) const {
    const PatchParameters parameters = parametersFor(context, policy, commands.device().adapter());
    const gpu::Bindings nearCharacters{gpu::storage(meshes.palettes.matrices), gpu::storage(meshes.cages.vertices),
                                       meshes.instances, gpu::storage(corners)};
    if (parameters.factors == kFactorsAdaptive) {
        context.bindCompute(commands, shaders::render::edge_factors_comp,
                            gpu::joined(nearCharacters, {factors_, state, sizes_}));
        commands.push(parameters);
        commands.dispatchIndirect(nearPatches.dispatch);
    }
    return {parameters, nearCharacters, state};
}

ListedPatches PatchFactors::list(gpu::Commands& commands, const CharacterContext& context,
                                 const FactoredPatches& patches, const VisibleCharacters& visible,
                                 std::uint32_t kindCount) const {
    commands.beginPass("patches");
    const PatchParameters& parameters = patches.parameters;
    commands.barrier(gpu::kDrawInput, gpu::kCompute);
    context.bindCompute(commands, shaders::render::list_patches_comp,
                        {factors_, patches.state, lists_.begin(commands), visible.lists, sizes_, visible.counts,
                         context.model.clusters().patchClusters()});
    commands.push(parameters);
    commands.dispatchIndirect(visible.nearPatches.dispatch);
    const std::uint32_t listCount = parameters.usesPatterns != 0 ? kPatchListCount : patchList(kDivided, false) + 1;
    const gpu::Buffer& lists = lists_.compact(commands, {listCount, parameters.idCount});

    commands.bind(shaders::render::patch_draws_comp, {}, {lists, draws_});
    commands.push(listCount);
    commands.dispatchGroups(1);
    commands.barrier(gpu::kCompute, gpu::kDrawInput);
    return {parameters, gpu::joined(patches.nearCharacters, {lists, factors_, patches.state}), draws_,
            visible.phase == kPhaseSecond ? 0 : kindCount};
}

} // namespace froblins::render
