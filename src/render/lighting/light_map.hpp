#pragma once

#include "gpu/commands.hpp"

namespace froblins::render {

/// Bakes the light map that shaders/render/frame/frame.h describes, with a texel for every second sample of `heights`,
/// or loads it from the cache. `key` must stand for the contents of all three inputs. The result is ready for shaders.
/// `colors` is called only for a bake.
gpu::Image bakeLightMap(gpu::Device& device, const gpu::Buffer& uniforms, const gpu::Image& heights,
                        const std::function<const gpu::Image&()>& colors, std::uint64_t key);

} // namespace froblins::render
