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
    /// Floats, which the compute rasteriser can keep the greatest of with an atomic.
    static constexpr VkFormat kFormat = VK_FORMAT_D32_SFLOAT;

    /// The image that these settings need. It is kept even with shadows off.
    static gpu::ImageSpec specFor(const Settings& settings);

    /// Makes the maps for these settings. A change waits for the device.
    void fit(gpu::Device& device, const Settings& settings, bool isHybrid);

    /// Whether the next record() draws the static map.
    bool drawsStatic() const { return on_ && !staticIsValid_; }
    /// Call it when the props have changed.
    void invalidateStatic() { staticIsValid_ = false; }

    /// Draws the casters of a view, which is an index into FrameUniforms::shadowViews.
    struct Casters {
        /// In a hybrid frame, a cascade starts with this, outside any rendering. `depths` has a float for each texel.
        std::function<void(std::uint32_t view, const gpu::Buffer& depths)> rasterize;
        /// Then this draws into the open map.
        std::function<void(std::uint32_t view)> draw;
    };

    /// Draws each map that needs it. Leaves image() ready for shaders.
    void record(gpu::Commands& commands, const FrameContext& context, const Casters& casters);

    /// A layer for each cascade of the quality, then the static map.
    const gpu::Image& image() const { return image_; }

private:
    gpu::Image image_;
    gpu::Buffer depths_;
    bool on_ = false;
    bool staticIsValid_ = false;
};

} // namespace froblins::render
