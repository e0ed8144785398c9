#pragma once

#include "content/character.hpp"
#include "gpu/image.hpp"

namespace froblins::render {

/// How much of the sky a character hides from the ground around it, in some frames of each clip. In a picture, +X is to
/// the right and +Z down.
struct ContactPictures {
    ContactPictures(gpu::Device& device, const content::Character& character);

    static gpu::ImageSpec specFor(const content::Character& character);

    float reach = 0.0F; ///< Metres from a picture's middle to its side
    gpu::Image layers;
};

} // namespace froblins::render
