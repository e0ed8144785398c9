#pragma once

#include "render/meshes/character_meshes.hpp"
#include "render/models/prop_set.hpp"

namespace froblins::render {

/// The fragments of a finished visibility buffer, in a queue for each kind of surface.
struct ListedFragments {
    const gpu::Buffer& visibility;
    const gpu::Buffer& work; ///< A shared::ShadingWork
    const gpu::Buffer& tiles;
    const gpu::Buffer& fragments;
};

/// Finds what is left to shade in the visibility buffer, so that no work is spent on the rest of the picture.
class FragmentLister {
public:
    /// Of the tiles and the queues.
    static VkDeviceSize bytesFor(std::uint32_t visibilitySamples, std::uint32_t samplesPerPixel);

    /// Call it outside any rendering. A change in the size of `visibility` waits for the device.
    ListedFragments record(gpu::Commands& commands, const CharacterContext& context, const gpu::Buffer& visibility,
                           const gpu::Image& depth);

private:
    void fit(gpu::Device& device, std::uint32_t visibilitySamples, std::uint32_t samplesPerPixel);
    void buildArguments(gpu::Commands& commands) const;

    gpu::Buffer work_;
    gpu::Buffer tiles_;
    gpu::Buffer fragments_;
};

/// These two leave each fragment's colour in the visibility buffer. `grain` is as for drawProps().
void shadeCharacters(gpu::Commands& commands, const CharacterContext& context, const ListedFragments& listed,
                     const MeshInstances& meshes);
void shadeProps(gpu::Commands& commands, const FrameContext& context, const ListedFragments& listed,
                const PropSet& props, const gpu::Binding& grain);

/// Copies the shaded fragments into the open scene pass. Nothing may have been drawn there since they were listed.
void mergeFragments(gpu::Commands& commands, const FrameContext& context, const ListedFragments& listed);

} // namespace froblins::render
