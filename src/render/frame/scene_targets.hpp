#pragma once

#include "gpu/commands.hpp"
#include "render/frame/settings.hpp"

namespace froblins::render {

/// The images that a frame is drawn into.
class SceneTargets {
public:
    struct Specs {
        gpu::ImageSpec depth;
        gpu::ImageSpec samples; ///< Only with MSAA
        gpu::ImageSpec hdrColor;
        gpu::ImageSpec output;
    };

    static Specs specsFor(uvec2 size, const Settings& settings);

    /// Makes them for an output of `size` pixels. A change waits for the device.
    void fit(gpu::Device& device, uvec2 size, const Settings& settings);

    gpu::TargetFormats formats() const;

    /// Opens the scene for its first draws. Those and the later ones must between them cover every pixel.
    void begin(gpu::Commands& commands) const;
    /// Opens it again for its last draws, after which hdrColor() holds it.
    void resume(gpu::Commands& commands) const;

    const gpu::Image& depth() const { return depth_; }
    const gpu::Image& hdrColor() const { return hdrColor_; }
    const gpu::Image& output() const { return output_; }

private:
    bool isMultisampled() const { return depth_.spec().samples > 1; }

    gpu::Image samples_;
    gpu::Image depth_;
    gpu::Image hdrColor_;
    gpu::Image output_;
};

} // namespace froblins::render
