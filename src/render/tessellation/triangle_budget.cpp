#include "render/tessellation/triangle_budget.hpp"

#include "render_shaders.hpp"

namespace froblins::render {

void TriangleBudget::begin(gpu::Commands& commands) const {
    commands.beginPass("patches");
    commands.fill(state_, 0);
    commands.barrier(gpu::kTransferWrite, gpu::kCompute);
}

void TriangleBudget::record(gpu::Commands& commands, const shared::PatchParameters& parameters,
                            gpu::BufferRange cutoffs) const {
    commands.barrier(gpu::kCompute, gpu::kCompute);
    commands.bind(shaders::render::triangle_budget_comp, {}, {cutoffs, state_});
    commands.push(parameters);
    commands.dispatchGroups(shared::kBudgetCount);
    commands.barrier(gpu::kCompute, gpu::kCompute);
}

} // namespace froblins::render
