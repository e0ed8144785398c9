#pragma once

#include <functional>
#include <span>
#include <vector>

#include "gpu/image.hpp"
#include "gpu/shader.hpp"

namespace froblins::render {

/// For a key: what is baked depends on the shaders that bake it.
inline std::span<const std::byte> bytesOfCode(const gpu::Shader& shader) {
    return {reinterpret_cast<const std::byte*>(shader.words), shader.bytes};
}

/// Fills every level and layer of `images` from the user's cache, or else calls `bake` and keeps what it leaves in
/// them. Either way they end ready for shaders. `key` must stand for all that `bake` reads, its shaders included.
void loadOrBake(std::uint64_t key, const std::vector<const gpu::Image*>& images, std::size_t texelBytes,
                const std::function<void()>& bake);

} // namespace froblins::render
