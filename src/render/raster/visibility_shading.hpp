#pragma once

#include "render/lighting/prop_lights.hpp"
#include "render/meshes/character_meshes.hpp"
#include "render/models/prop_set.hpp"

namespace froblins::render {

/// The fragments of a finished visibility buffer, in a queue for each kind of surface.
struct ListedFragments {
    const gpu::Buffer& visibility;
    const gpu::Buffer& work; ///< A shared::ShadingWork
    const gpu::Buffer& tiles;
    const gpu::Buffer& fragments;
    const gpu::Buffer* byKind = nullptr; ///< The characters' again, if the crowd is mixed
};

/// Adds to `uniforms` how many bits of a sample name a character's triangle, and a point on it. No kind of character
/// has more than `mostTriangles` in its meshes.
void setSurfaceBits(shared::FrameUniforms& uniforms, std::uint32_t agentCount, std::uint32_t mostTriangles,
                    bool hasSideBit);

/// Finds what is left to shade in the visibility buffer, so that no work is spent on the rest of the picture.
class FragmentLister {
public:
    /// Of the tiles and the queues.
    static VkDeviceSize bytesFor(std::uint32_t visibilitySamples, std::uint32_t samplesPerPixel, bool isMixed);

    /// Call it outside any rendering. A change in the size of `visibility` waits for the device.
    ListedFragments record(gpu::Commands& commands, const FrameContext& context, const gpu::Buffer& visibility,
                           const gpu::Image& depth);

    /// For a crowd of several kinds. `cutoffs` is PoolSharing::cutoffs().
    ListedFragments sortByKind(gpu::Commands& commands, const FrameContext& context, ListedFragments listed,
                               const gpu::Buffer& cutoffs, std::uint32_t kindCount);

private:
    void fit(gpu::Device& device, std::uint32_t visibilitySamples, std::uint32_t samplesPerPixel);
    void buildArguments(gpu::Commands& commands) const;

    gpu::Buffer work_;
    gpu::Buffer tiles_;
    gpu::Buffer fragments_;
    gpu::Buffer byKind_;
};

/// These two leave each fragment's colour in the visibility buffer.
void shadeCharacters(gpu::Commands& commands, const CharacterContext& context, const ListedFragments& listed,
                     const MeshInstances& meshes, std::uint32_t kind);
void shadeProps(gpu::Commands& commands, const FrameContext& context, const ListedFragments& listed,
                const LitProps& lit);

/// Copies the shaded fragments into the open scene pass. Nothing may have been drawn there since they were listed.
void mergeFragments(gpu::Commands& commands, const FrameContext& context, const ListedFragments& listed);

} // namespace froblins::render
