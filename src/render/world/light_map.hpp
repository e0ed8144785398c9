#pragma once

#include "gpu/commands.hpp"

namespace froblins::render {

/// For a key: what is baked depends on the shaders that bake it.
inline std::span<const std::byte> bytesOfCode(const gpu::Shader& shader) {
    return {reinterpret_cast<const std::byte*>(shader.words), shader.bytes};
}

/// Bakes the light map that shaders/render/frame.h describes, with a texel for every second sample of `heights`, or
/// loads it from the cache. `key` must stand for the contents of all three inputs. The result is ready for shaders.
gpu::Image bakeLightMap(gpu::Device& device, const gpu::Buffer& uniforms, const gpu::Image& heights,
                        const gpu::Image& colors, std::uint64_t key);

} // namespace froblins::render
