#pragma once

#include <functional>
#include <optional>

#include "render/pass_context.hpp"
#include "render/world/ground.hpp"

namespace froblins::render {

/// The sun's view of props and characters: cascades around the camera, drawn every frame, and behind them one lasting
/// map of all the props. The terrain is in none of them, since its shadow is baked.
class ShadowMaps {
public:
    static constexpr VkFormat kFormat = VK_FORMAT_D16_UNORM;

    /// Draws the casters of one of cascades(), or with no index those of the lasting map.
    using DrawCasters = std::function<void(const ShadowCascade& view, std::optional<std::uint32_t> index)>;

    ShadowMaps(gpu::Device& device, const Ground& ground);

    /// Places this frame's maps, and writes how to find a point in them. A change of quality waits for the device.
    void plan(const Camera& camera, const Settings& settings, const Box& props, shared::FrameUniforms& uniforms);

    /// Leaves image() ready for shaders.
    void record(gpu::Commands& commands, const DrawCasters& drawCasters);

    /// Call it when the props have changed.
    void forgetLastingMap() { lastingMapIsDrawn_ = false; }

    /// Those in use, nearest first: from high above, the outer ones would be too coarse to be worth drawing.
    const std::vector<ShadowCascade>& cascades() const { return cascades_; }

    /// shadow.glsl's kShadowLayers.
    std::uint32_t layersInUse() const { return on_ ? image_.layerCount() : 0; }
    const gpu::Image& image() const { return image_; }

private:
    gpu::Device& device_;
    const Ground& ground_;
    gpu::Image image_;
    bool on_ = false;
    std::vector<ShadowCascade> cascades_;
    ShadowCascade lasting_;
    bool lastingMapIsDrawn_ = false;
};

} // namespace froblins::render
