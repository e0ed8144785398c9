#pragma once

#include "gpu/commands.hpp"
#include "render/frame/settings.hpp"

namespace froblins::render {

/// The images and the visibility buffer that a frame is drawn into.
class SceneTargets {
public:
    struct Specs {
        gpu::ImageSpec depth;
        gpu::ImageSpec samples; ///< Only with MSAA
        gpu::ImageSpec hdrColor;
        gpu::ImageSpec output;
        std::uint32_t visibilitySamples = 0; ///< With their padding; 0 if the graphics pipeline draws everything
    };

    static Specs specsFor(const gpu::Adapter& adapter, uvec2 size, const Settings& settings);

    /// Makes them for an output of `size` pixels. A change waits for the device.
    void fit(gpu::Device& device, uvec2 size, const Settings& settings);

    gpu::TargetFormats formats() const;
    bool isHybrid() const { return visibilitySamples_ > 0; }

    /// Empties the visibility buffer, ready for compute and fragment shaders.
    void clearVisibility(gpu::Commands& commands) const;

    /// Opens the scene for its first draws. Those and the later ones must between them cover every pixel.
    void begin(gpu::Commands& commands) const;
    /// Opens it again.
    void resume(gpu::Commands& commands) const;
    /// Opens it for its last draws, after which hdrColor() holds it.
    void finish(gpu::Commands& commands) const;

    const gpu::Image& depth() const { return depth_; }
    /// As shaders/render/frame/visibility_buffer.h lays it out. It is a stand-in of one texel unless isHybrid().
    const gpu::Buffer& visibility() const { return visibility_; }
    const gpu::Image& hdrColor() const { return hdrColor_; }
    const gpu::Image& output() const { return output_; }

private:
    bool isMultisampled() const { return depth_.spec().samples > 1; }
    const gpu::Image& color() const { return isMultisampled() ? samples_ : hdrColor_; }

    gpu::Image samples_;
    gpu::Image depth_;
    gpu::Buffer visibility_;
    std::uint32_t visibilitySamples_ = 0;
    gpu::Image hdrColor_;
    gpu::Image output_;
};

} // namespace froblins::render
