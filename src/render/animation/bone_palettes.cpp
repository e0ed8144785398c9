#include "render/animation/bone_palettes.hpp"

#include "render_shaders.hpp"

namespace froblins::render {

gpu::ImageSpec ClipSampler::matricesSpec(const shared::CharacterUniforms& model, std::uint32_t rows) {
    return {.format = VK_FORMAT_R32G32B32A32_SFLOAT,
            .size = {3 * model.boneCount + model.morphTexels, rows},
            .usage = VK_IMAGE_USAGE_STORAGE_BIT};
}

gpu::ImageSpec ClipSampler::rotationsSpec(const shared::CharacterUniforms& model, std::uint32_t rows) {
    return {.format = VK_FORMAT_R32G32B32A32_UINT,
            .size = {model.boneCount + model.morphTexels, rows},
            .usage = VK_IMAGE_USAGE_STORAGE_BIT};
}

ClipSampler::ClipSampler(gpu::Device& device, const CharacterModel& model, const PoolCapacities& capacities,
                         std::uint32_t agentCount)
    : matrices_(device, "bone palettes", matricesSpec(model.uniforms(), capacities.palettes)),
      rotations_(device, "bone rotations", rotationsSpec(model.uniforms(), capacities.palettes)),
      rows_(device, "palette rows", sizeof(std::uint32_t) * agentCount) {}

BonePalettes ClipSampler::record(gpu::Commands& commands, const CharacterContext& context, const Batch& batch) const {
    commands.beginPass("pose");
    commands.transition(matrices_, gpu::kCompute, gpu::Load::Discard);
    commands.transition(rotations_, gpu::kCompute, gpu::Load::Discard);
    context.bindCompute(commands, shaders::render::bone_palettes_comp,
                        {batch.lists, gpu::storage(matrices_), rows_, gpu::storage(rotations_)});
    commands.push(batch.range);
    commands.dispatchIndirect(batch.dispatch);
    commands.barrier(gpu::kCompute, gpu::kCompute);
    commands.transition(matrices_, gpu::kStorageRead);
    commands.transition(rotations_, gpu::kStorageRead);
    return {matrices_, rotations_, rows_};
}

} // namespace froblins::render
