#pragma once

#include <cstddef>

#include "render/characters/frame_plan.hpp"
#include "render/characters/ordered_lists.hpp"

namespace froblins::render {

/// Shadows are drawn before the occluders, so a frame lists characters twice: early for the cascades and the near
/// tier's pre-pass, and late, after occlusion culling, for the camera.
enum class Stage : std::uint32_t { Early, Late };

/// The indirect commands that a stage's lists call for.
struct StageWork {
    const gpu::Buffer& buffer;
    Stage stage;

    /// `member` is an offset into shared::ListWork.
    VkDeviceSize at(std::size_t member) const {
        return static_cast<VkDeviceSize>(stage) * sizeof(shared::ListWork) + member;
    }
    void dispatch(gpu::Commands& commands, std::size_t member) const { commands.dispatchIndirect(buffer, at(member)); }
    void drawList(gpu::Commands& commands, std::uint32_t list) const {
        commands.drawIndexedIndirect(buffer.range(
            at(offsetof(shared::ListWork, draws) + list * sizeof(shared::IndexedDraw)), sizeof(shared::IndexedDraw)));
    }
    std::uint32_t variant() const { return static_cast<std::uint32_t>(stage); }
};

/// Decides who is drawn, where and at which level of detail. The CPU never learns the counts that drive the draws.
class Selection {
public:
    Selection(gpu::Device& device, const Capacities& capacities, std::uint32_t agentCapacity);

    std::uint32_t agentCapacity() const { return agentCapacity_; }

    /// Reads the agents. Writes each one's claim, the quotas' cut-offs and the early lists.
    StageWork selectEarly(Recorder& recorder);

    /// Reads the claims and, with `cullsOccluded`, the Hi-Z pyramid. Writes a list for each tier.
    StageWork selectLate(Recorder& recorder, bool cullsOccluded);

    StageWork work(Stage stage) const { return {work_, stage}; }
    const OrderedLists& lists(Stage stage) const { return stage == Stage::Early ? early_ : late_; }

private:
    StageWork buildLists(Recorder& recorder, Stage stage) const;

    std::uint32_t agentCapacity_;
    gpu::Buffer claims_;
    gpu::Buffer lastTiers_;
    gpu::Buffer poseSlots_;
    gpu::Buffer quotas_;
    gpu::Buffer work_;
    OrderedLists early_;
    OrderedLists late_;
};

} // namespace froblins::render
