#pragma once

#include "content/character.hpp"
#include "gpu/buffer.hpp"
#include "gpu/image.hpp"
#include "render/frame/raster_limits.hpp"
#include "shaders/render/models/character.h"

namespace froblins::render {

/// The triangles of one of a character's mesh LODs. The near LOD's are the cage's.
std::span<const std::uint32_t> indicesOfLod(const content::Character& character, std::uint32_t lod);

/// Of the cage and the far LODs together.
std::uint32_t countMeshTriangles(const content::Character& character);

/// A character's meshes as occlusion culling and the compute rasteriser take them: each in kClusterCount clusters, with
/// a bounding sphere for every frame of every clip, and each cluster as triangle strips.
class CharacterClusters {
public:
    struct Mesh {
        shared::StripLayout strips{};
        EdgeLengths edges; ///< In the worst pose
    };

    CharacterClusters(gpu::Device& device, const content::Character& character);

    static gpu::ImageSpec spheresSpec(const content::Character& character);

    const Mesh& mesh(std::uint32_t lod) const { return meshes_.at(lod); }

    const gpu::Image& spheres() const { return spheres_; } ///< As character.glsl declares it
    const gpu::Image& steps() const { return steps_; }     ///< A table of shared::StripStep
    /// The cluster of each of the cage's triangles.
    const gpu::Buffer& patchClusters() const { return patchClusters_; }

private:
    std::array<Mesh, shared::kMeshLodCount> meshes_;
    gpu::Image spheres_;
    gpu::Image steps_;
    gpu::Buffer patchClusters_;
};

} // namespace froblins::render
