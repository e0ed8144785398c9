#include "render/characters/poses.hpp"

#include "gpu/table.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

constexpr std::uint32_t kTexelsAtFullPrecision = 3;

} // namespace

Poses::Poses(gpu::Device& device, const shared::CharacterUniforms& character, const Capacities& capacities)
    : palettes_(device, "bone palettes",
                {.format = VK_FORMAT_R32G32B32A32_SFLOAT,
                 .size = {3 * character.boneCount, capacities.poses},
                 .usage = VK_IMAGE_USAGE_STORAGE_BIT}),
      skinned_(gpu::makeTable(device, "skinned cages", VK_FORMAT_R32G32B32A32_UINT,
                              kTexelsAtFullPrecision * character.vertexCount * capacities.near)) {}

void Poses::pose(Recorder& recorder, const StageWork& work) const {
    gpu::Commands& commands = recorder.commands;
    commands.transition(palettes_, gpu::kCompute, work.stage == Stage::Early ? gpu::Load::Discard : gpu::Load::Keep);
    recorder.offer(shared::kBindOutput, gpu::storage(palettes_));
    recorder.bindCompute(shaders::render::pose_comp, work.variant());
    work.dispatch(commands, offsetof(shared::ListWork, poses));
    recorder.afterCompute();
    commands.transition(palettes_, gpu::kStorageRead);
    recorder.offer(shared::kBindPalettes, gpu::storage(palettes_));
}

void Poses::skin(Recorder& recorder, const StageWork& early) const {
    gpu::Commands& commands = recorder.commands;
    if (recorder.settings.skinning != Skinning::SinglePass) {
        commands.transition(skinned_, gpu::kCompute, gpu::Load::Discard);
        recorder.offer(shared::kBindOutput, gpu::storage(skinned_));
        recorder.bindCompute(shaders::render::skin_comp);
        early.dispatch(commands, offsetof(shared::ListWork, skins));
    }
    commands.transition(skinned_, gpu::kStorageRead);
    recorder.offer(shared::kBindSkinned, gpu::storage(skinned_));
}

} // namespace froblins::render
