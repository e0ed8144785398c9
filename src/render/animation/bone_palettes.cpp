#include "render/animation/bone_palettes.hpp"

#include "render_shaders.hpp"

namespace froblins::render {

ClipSampler::ClipSampler(gpu::Device& device, const CharacterModel& model, const PoolCapacities& capacities,
                         std::uint32_t agentCount)
    : matrices_(device, "bone palettes",
                {.format = VK_FORMAT_R32G32B32A32_SFLOAT,
                 .size = {3 * model.uniforms().boneCount, capacities.palettes},
                 .usage = VK_IMAGE_USAGE_STORAGE_BIT}),
      rows_(device, "palette rows", sizeof(std::uint32_t) * agentCount) {}

BonePalettes ClipSampler::record(gpu::Commands& commands, const CharacterContext& context, const Batch& batch) const {
    commands.beginPass("pose");
    commands.transition(matrices_, gpu::kCompute, gpu::Load::Discard);
    context.bindCompute(commands, shaders::render::bone_palettes_comp, {batch.lists, gpu::storage(matrices_), rows_});
    commands.push(batch.range);
    commands.dispatchIndirect(batch.dispatch);
    commands.barrier(gpu::kCompute, gpu::kCompute);
    commands.transition(matrices_, gpu::kStorageRead);
    return {matrices_, rows_};
}

} // namespace froblins::render
