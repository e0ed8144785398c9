#pragma once

#include "render/post/bloom.hpp"

namespace froblins::render {

/// Turns the scene's linear light into the sRGB picture, scaling it up if `picture` is the larger.
void toneMap(gpu::Commands& commands, const gpu::Image& hdrColor, Glow glow, const gpu::Image& picture);

} // namespace froblins::render
