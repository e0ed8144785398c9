#pragma once

#include "content/character.hpp"
#include "render/characters/recorder.hpp"

namespace froblins::render {

/// A character's textures on the GPU.
class CharacterMaps {
public:
    CharacterMaps(gpu::Device& device, const content::Character& character);

    /// Offers the colour and detail arrays, and the displacement map that the `seams` setting asks for.
    void offer(gpu::Bindings& table, const Settings& settings) const;

private:
    gpu::Image colors_;
    gpu::Image details_;
    gpu::Image rawDisplacement_;
    gpu::Image displacement_;
};

} // namespace froblins::render
