#pragma once

#include <glm/ext/vector_uint2_sized.hpp>

#include "content/world.hpp"
#include "gpu/commands.hpp"
#include "render/terrain/cover.hpp"
#include "shaders/render/frame/frame.h"

namespace froblins::render {

/// All that is baked about a world: its heights, colours and light, and the tiling textures.
/// shaders/render/terrain/materials.glsl says what the maps hold. They are always ready for shaders.
class Ground {
public:
    /// Of the tiling textures.
    static uvec2 tileSizeFor(bool outdoors, bool isSmall) { return uvec2(!outdoors ? 1 : isSmall ? 256 : 1024); }

    /// Of the painted maps, over a heightfield of so many samples. They are twice as fine, where that is affordable.
    static uvec2 mapSizeFor(uvec2 samples, bool outdoors, bool isSmall);

    Ground(gpu::Device& device, const content::World& world, const shared::Atmosphere& air, bool hasSmallMaps = false);

    /// Darkens the ground under the world's props as they now stand, painting only what has changed.
    /// Waits for the device.
    void shadeUnderProps(const content::World& world);

    const content::Heightfield& terrain() const { return terrain_; }
    const shared::FrameUniforms& uniforms() const { return uniforms_; }
    bool isOutdoors() const { return outdoors_; }

    std::span<const content::Pond> ponds() const { return ponds_; }
    /// From 0 to 1.
    float wearAt(vec2 ground) const;
    bool isFlooded(vec2 ground) const;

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
    /// A rectangle of a map, as the shaders' push constants.
    struct Texels {
        ivec2 first{};
        ivec2 end{};
    };

    struct Unlit {
        gpu::Image colors;
        gpu::Image relief;
    };

    /// Runs a shader with an invocation for each of `texels` in `targets`, which follow `sources` in its bindings.
    void paint(const gpu::Shader& shader, gpu::Bindings sources, const std::vector<const gpu::Image*>& targets,
               Texels texels) const;
    void fill(const gpu::Image& map, vec4 value) const;
    void paintTiles() const;
    Unlit paintColors(const gpu::Image& cover, Texels texels) const;
    void light(const gpu::Image& cover, const Unlit& unlit, Texels texels) const;

    gpu::Device& device_;
    content::Heightfield terrain_;
    shared::FrameUniforms uniforms_;
    bool outdoors_;
    std::vector<content::Pond> ponds_;
    Cover cover_;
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
