#pragma once

#include "content/world.hpp"
#include "gpu/commands.hpp"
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
    const gpu::Image& litMap() const { return litMap_; }
    const gpu::Image& shadeMap() const { return shadeMap_; }
    const gpu::Image& soil() const { return soil_; }
    const gpu::Image& rock() const { return rock_; }
    const gpu::Image& clouds() const { return clouds_; }

    /// For a fragment shader, with the best filter that this device can afford.
    gpu::Binding sampledMap(const gpu::Image& map) const;
    gpu::Binding sampledTile(const gpu::Image& tile) const;

private:
    /// Runs a shader with an invocation for each texel of `targets`, which follow `sources` in its bindings.
    void paint(const gpu::Shader& shader, gpu::Bindings sources, const std::vector<const gpu::Image*>& targets) const;
    void fill(const gpu::Image& map, vec4 value) const;
    void paintTiles() const;
    gpu::Image paintColors(const gpu::Image& cover) const;
    void light(const gpu::Image& cover, const gpu::Image& colors) const;

    gpu::Device& device_;
    content::Heightfield terrain_;
    shared::FrameUniforms uniforms_;
    bool outdoors_;
    gpu::Buffer uniformBuffer_;
    gpu::Image heights_;
    gpu::Image litMap_;
    gpu::Image shadeMap_;
    gpu::Image soil_;
    gpu::Image rock_;
    gpu::Image clouds_;
    gpu::Image lightMap_;
};

} // namespace froblins::render
