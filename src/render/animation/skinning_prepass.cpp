#include "render/animation/skinning_prepass.hpp"

#include "render_shaders.hpp"

namespace froblins::render {

SkinningPrepass::SkinningPrepass(gpu::Device& device, const CharacterModel& model, const PoolCapacities& capacities)
    : vertices_(device, "skinned cages",
                gpu::tableSpec(VK_FORMAT_R32G32B32A32_UINT,
                               shared::kFullPrecisionTexels * model.uniforms().vertexCount * capacities.near)) {}

SkinnedCages SkinningPrepass::record(gpu::Commands& commands, const CharacterContext& context, const Batch& near,
                                     BonePalettes palettes) const {
    commands.beginPass("skin");
    if (context.settings.skinning != Skinning::SinglePass) {
        commands.transition(vertices_, gpu::kCompute, gpu::Load::Discard);
        context.bindCompute(commands, shaders::render::skinning_prepass_comp,
                            {gpu::storage(palettes.matrices), gpu::storage(vertices_)});
        commands.dispatchIndirect(near.dispatch);
    }
    commands.transition(vertices_, gpu::kStorageRead);
    return {vertices_};
}

} // namespace froblins::render
