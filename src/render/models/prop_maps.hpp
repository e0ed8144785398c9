#pragma once

#include "content/props/prop_files.hpp"
#include "render/models/surface_maps.hpp"

namespace froblins::render {

/// The atlases of assets/props on the GPU, as array textures.
class PropMaps {
public:
    /// Small maps lack this many of the largest mip levels.
    static constexpr std::uint32_t kDroppedIfSmall = 2;

    /// Stand-ins of one texel, for a world with none of our props.
    explicit PropMaps(gpu::Device& device);
    /// Throws InputError if a file is missing or damaged.
    PropMaps(gpu::Device& device, const Path& folder, bool areSmall);

    /// The colours, and then the details.
    gpu::Bindings surfaces(const Settings& settings) const {
        return {sampledMaps(colors_, settings), sampledMaps(details_, settings)};
    }
    gpu::Binding displacement() const { return gpu::sampled(displacement_, gpu::Filter::Trilinear); }

private:
    PropMaps(gpu::Device& device, std::vector<content::props::AtlasMaps> atlases, std::uint32_t droppedLevels);

    gpu::Image colors_;
    gpu::Image details_;
    gpu::Image displacement_;
};

} // namespace froblins::render
