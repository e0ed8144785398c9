#pragma once

#include "render/visibility/character_occlusion.hpp"

namespace froblins::render {

/// Keeps what one view's culling has made of each character of a kind, so that another view can paint them by it.
/// shaders/render/models/verdicts.h lists the verdicts.
class CullingVerdicts {
public:
    explicit CullingVerdicts(gpu::Device& device);

    /// Call it outside any rendering, once the view is drawn. It adds to `counts`, a shared::VerdictCounts. The first
    /// call makes the table, and waits for the device.
    void record(gpu::Commands& commands, const CharacterContext& context, const shared::LodPolicy& policy,
                const CharacterCulling& culling, const CharacterOcclusion& occlusion, HiZPyramid pyramid,
                const gpu::Buffer& counts);

    /// By agent id. Until record() has been called it is a stand-in, since every binding must be written.
    const gpu::Image& table() const { return table_ ? *table_ : standIn_; }

private:
    gpu::Image standIn_;
    std::optional<gpu::Image> table_;
};

} // namespace froblins::render
