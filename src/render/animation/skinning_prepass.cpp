#include "render/animation/skinning_prepass.hpp"

#include "render_shaders.hpp"

namespace froblins::render {

gpu::ImageSpec SkinningPrepass::tableSpecFor(std::uint32_t vertexCount, Skinning skinning) {
    const std::size_t texels = skinning == Skinning::Prepass ? shared::kFullPrecisionTexels : 1;
    return gpu::tableSpec(VK_FORMAT_R32G32B32A32_UINT, texels * vertexCount);
}

SkinnedCages SkinningPrepass::record(gpu::Commands& commands, const CharacterContext& context, const Batch& near,
                                     BonePalettes palettes) {
    commands.beginPass("skin");
    const gpu::ImageSpec spec = tableSpecFor(vertexCount_, context.settings.skinning);
    if (vertices_.handle() == VK_NULL_HANDLE || vertices_.size() != spec.size) {
        commands.device().waitIdle();
        vertices_ = {};
        vertices_ = {commands.device(), "skinned cages", spec};
    }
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
