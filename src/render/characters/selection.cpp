#include "render/characters/selection.hpp"

#include "gpu/blocking.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

using namespace shared;

constexpr VkDeviceSize kWord = sizeof(std::uint32_t);

} // namespace

Selection::Selection(gpu::Device& device, const Capacities& capacities, std::uint32_t agentCapacity)
    : agentCapacity_(agentCapacity), claims_(device, "claims", kWord * agentCapacity),
      lastTiers_(device, "last tiers", kWord * agentCapacity), poseSlots_(device, "pose slots", kWord * agentCapacity),
      quotas_(device, "quotas", kWord * kQuotaCount * (1 + kRankCount)), work_(device, "character work", sizeof(Work)),
      early_(device, "early lists", kEarlyListCount, agentCapacity,
             capacities.poses + kMaxCascades * (capacities.poses + capacities.impostorCasters)),
      late_(device, "late lists", kLateListCount, agentCapacity, agentCapacity + capacities.poses) {
    gpu::runNow(device, [&](gpu::Commands& commands) { commands.fill(lastTiers_, kTierNone); });
}

StageWork Selection::selectEarly(Recorder& recorder) {
    gpu::Commands& commands = recorder.commands;
    const std::uint32_t agents = recorder.context.frame.agentCount;
    commands.fill(quotas_, 0);
    early_.clear(commands, agents, kEarlyListCount);
    late_.clear(commands, agents, kLateListCount);
    commands.barrier(gpu::kTransferWrite, gpu::kCompute);

    recorder.offer(kBindClaims, claims_);
    recorder.offer(kBindLastTiers, lastTiers_);
    recorder.offer(kBindPoseSlots, poseSlots_);
    recorder.offer(kBindQuotas, quotas_);
    recorder.offer(kBindWork, work_);
    early_.offer(recorder);

    recorder.bindCompute(shaders::render::claim_comp);
    commands.dispatch(agents);
    recorder.afterCompute();
    recorder.bindCompute(shaders::render::cut_offs_comp);
    commands.dispatchGroups(kQuotaCount);
    recorder.afterCompute();
    recorder.bindCompute(shaders::render::list_casters_comp);
    commands.dispatch(agents);
    return buildLists(recorder, Stage::Early);
}

StageWork Selection::selectLate(Recorder& recorder, bool cullsOccluded) {
    late_.offer(recorder);
    recorder.bindCompute(shaders::render::list_visible_comp, cullsOccluded ? 1 : 0);
    recorder.commands.dispatch(recorder.context.frame.agentCount);
    return buildLists(recorder, Stage::Late);
}

StageWork Selection::buildLists(Recorder& recorder, Stage stage) const {
    lists(stage).build(recorder);
    recorder.bindCompute(shaders::render::list_work_comp, work(stage).variant());
    recorder.commands.dispatchGroups(1);
    recorder.afterCompute();
    return work(stage);
}

} // namespace froblins::render
