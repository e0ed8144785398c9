#pragma once

#include <functional>

#include "content/heightfield.hpp"
#include "gpu/commands.hpp"
#include "render/frame/frame_context.hpp"

namespace froblins::render {

/// Adds the shadow maps' views to uniforms that already have the camera's. `props` must hold every prop. From high
/// above there are fewer cascades, since the outer ones would be too coarse to be worth drawing.
shared::FrameUniforms withShadowViews(shared::FrameUniforms uniforms, const Settings& settings,
                                      const content::Heightfield& terrain, const Box& props);

/// The sun's view of props and characters: cascades around the camera, drawn every frame, and behind them one static
/// map of all the props, which is cached. The terrain is in none of them, since its shadow is baked.
class ShadowMaps {
public:
    static constexpr VkFormat kFormat = VK_FORMAT_D16_UNORM;

    /// The image that these settings need. It is kept even with shadows off.
    static gpu::ImageSpec specFor(const Settings& settings);

    /// Makes the maps for these settings. A change waits for the device.
    void fit(gpu::Device& device, const Settings& settings);

    /// Whether the next record() draws the static map.
    bool drawsStatic() const { return on_ && !staticIsValid_; }
    /// Call it when the props have changed.
    void invalidateStatic() { staticIsValid_ = false; }

    /// Opens each map that needs drawing, and calls `drawCasters` with its index in FrameUniforms::shadowViews.
    /// Leaves image() ready for shaders.
    void record(gpu::Commands& commands, std::uint32_t cascadeCount,
                const std::function<void(std::uint32_t view)>& drawCasters);

    /// A layer for each cascade of the quality, then the static map.
    const gpu::Image& image() const { return image_; }

private:
    gpu::Image image_;
    bool on_ = false;
    bool staticIsValid_ = false;
};

} // namespace froblins::render
