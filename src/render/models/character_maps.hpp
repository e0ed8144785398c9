#pragma once

#include "content/character.hpp"
#include "gpu/descriptors.hpp"
#include "render/frame/settings.hpp"
#include "render/models/surface_maps.hpp"

namespace froblins::render {

/// A character's textures on the GPU, each with the sampler that the settings call for.
class CharacterMaps {
public:
    CharacterMaps(gpu::Device& device, const content::Character& character);

    gpu::Binding colors(const Settings& settings) const { return sampledMaps(colors_, settings); }
    gpu::Binding details(const Settings& settings) const { return sampledMaps(details_, settings); }
    /// With its seams averaged, unless the `seams` setting is `raw`.
    gpu::Binding displacement(const Settings& settings) const;

private:
    gpu::Image colors_;
    gpu::Image details_;
    gpu::Image rawDisplacement_;
    gpu::Image displacement_;
};

} // namespace froblins::render
