#include "render/visibility/culling_verdicts.hpp"

#include "gpu/table.hpp"
#include "render_shaders.hpp"

namespace froblins::render {

CullingVerdicts::CullingVerdicts(gpu::Device& device)
    : standIn_(gpu::makeTable(device, "no verdicts", VK_FORMAT_R32_UINT, 1)) {}

void CullingVerdicts::record(gpu::Commands& commands, const CharacterContext& context, const shared::LodPolicy& policy,
                             const CharacterCulling& culling, const CharacterOcclusion& occlusion, HiZPyramid pyramid,
                             const gpu::Buffer& counts) {
    if (!table_) {
        table_ = gpu::makeTable(commands.device(), "culling verdicts", VK_FORMAT_R32_UINT, context.agentCount);
    }
    commands.barrier(gpu::kAnything, gpu::kCompute);
    context.bindCompute(commands, shaders::render::culling_verdicts_comp,
                        {commands.stage(gpu::bytesOf(policy)), gpu::storage(culling.visibilities()),
                         gpu::storage(occlusion.lastShown()), gpu::sampled(pyramid.image), gpu::storage(*table_),
                         counts},
                        {pyramid.phase()});
    commands.dispatch(context.agentCount);
}

} // namespace froblins::render
