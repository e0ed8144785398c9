#pragma once

#include "content/world.hpp"
#include "gpu/commands.hpp"
#include "render/settings.hpp"
#include "shaders/render/frame.h"

namespace froblins::render {

/// All that is baked about a world: its heights, colours and light, and the tiling textures.
/// shaders/render/world/materials.glsl says what the maps hold. They are always ready for shaders.
class Ground {
public:
    Ground(gpu::Device& device, const content::World& world, const shared::Atmosphere& air);

    /// Darkens the ground under the world's props as they now stand. Waits for the device.
    void shadeUnderProps(const content::World& world);

    const content::Heightfield& terrain() const { return terrain_; }
    const shared::FrameUniforms& uniforms() const { return uniforms_; }
    bool isOutdoors() const { return outdoors_; }

    const gpu::Image& heights() const { return heights_; }
    const gpu::Image& lightMap() const { return lightMap_; }
    const gpu::Image& colorMap() const { return colorMap_; }
    const gpu::Image& litMap() const { return litMap_; }
    const gpu::Image& soil() const { return soil_; }
    const gpu::Image& rock() const { return rock_; }
    const gpu::Image& clouds() const { return clouds_; }

    /// The best filter for mipped maps that a level of detail can afford on this device.
    gpu::Filter filterFor(Quality detail) const;

private:
    /// Runs a shader with an invocation for each texel of `targets`, which follow `sources` in its bindings.
    void paint(const gpu::Shader& shader, gpu::Bindings sources, const std::vector<const gpu::Image*>& targets) const;
    void light(const gpu::Image& cover) const;

    gpu::Device& device_;
    content::Heightfield terrain_;
    shared::FrameUniforms uniforms_;
    bool outdoors_;
    gpu::Buffer uniformBuffer_;
    gpu::Image heights_;
    gpu::Image colorMap_;
    gpu::Image litMap_;
    gpu::Image soil_;
    gpu::Image rock_;
    gpu::Image clouds_;
    gpu::Image lightMap_;
};

} // namespace froblins::render
