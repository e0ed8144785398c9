#pragma once

#include "content/character.hpp"
#include "gpu/commands.hpp"
#include "render/models/character_clusters.hpp"
#include "render/models/character_maps.hpp"
#include "render/models/mesh_range.hpp"
#include "shaders/render/models/character.h"

namespace froblins::render {

shared::BindPoseVertex packVertex(const content::Character& character, const content::CharacterVertex& vertex);

/// The specialization constants that describe a model, as character.glsl has them.
gpu::Constants modelConstants(const content::Character& character);

/// Uniforms that hold only what its materials emit.
shared::CharacterUniforms emissionUniforms(const content::Character& character);

/// Reads a BindPoseVertex or a MeshInstance as four attributes.
gpu::VertexStream wordStream(bool perInstance);

/// Where one clip's frames are in an impostor atlas, and how far their flattened figures reach.
struct ImpostorClip {
    std::uint32_t firstFrame = 0;
    std::uint32_t frameCount = 0;
    float radius = 0.0F;      ///< From the centre of this clip's bounding sphere
    float radiusOfAll = 0.0F; ///< From the centre of the sphere for every clip
};

/// All that does not change about a character, on the GPU: its meshes, its clips as a texture array, and its maps.
class CharacterModel {
public:
    CharacterModel(gpu::Device& device, const content::Character& character);

    /// A layer for each clip, and then one for the rig.
    static gpu::ImageSpec clipsSpec(const content::Character& character);

    /// Notes where each clip's impostors are and their error, and widens the bounding spheres to hold them.
    void addImpostors(std::span<const ImpostorClip> clips, float error);

    const shared::CharacterUniforms& uniforms() const { return uniforms_; }
    const CharacterClusters& clusters() const { return clusters_; }

    /// Metres by which a LOD, up to the impostors, strays from the cage. It is huge for a far LOD that is the cage.
    float errorOf(std::uint32_t lod) const { return errors_.at(lod); }

    /// Set 2 of the shaders, as far as character.glsl declares it.
    gpu::Bindings bindings(gpu::Commands& commands, const Settings& settings, std::uint32_t agentCount = 0) const;
    const gpu::Constants& constants() const { return constants_; }

    /// Of the cage and the far LODs together.
    std::uint32_t triangleCount() const { return meshes_.back().firstIndex / 3; }

    bool isDoubleSided() const { return doubleSided_; }
    /// `mode` for a closed surface, and no culling for one whose back shows.
    VkCullModeFlags cullMode(VkCullModeFlags mode) const { return doubleSided_ ? VkCullModeFlags{} : mode; }

    /// Of a mesh LOD, or of an impostor's quad.
    MeshRange mesh(std::uint32_t lod) const { return meshes_.at(lod); }
    void bindVertices(gpu::Commands& commands) const { commands.bindVertices(0, vertices_); }
    void bindIndices(gpu::Commands& commands) const { commands.bindIndices(indices_, VK_INDEX_TYPE_UINT32); }

private:
    void uploadMeshes(gpu::Device& device, const content::Character& character);
    void uploadClips(gpu::Device& device, const content::Character& character);

    shared::CharacterUniforms uniforms_{};
    gpu::Constants constants_;
    bool doubleSided_;
    std::array<MeshRange, shared::kLodImpostor + 1> meshes_;
    std::array<float, shared::kLodImpostor + 1> errors_{};
    CharacterMaps maps_;
    CharacterClusters clusters_;
    gpu::Buffer vertices_;
    gpu::Image vertexTable_;
    gpu::Image shadingTriangles_;
    gpu::Image morphs_;
    gpu::Buffer indices_;
    gpu::Image clips_;
};

} // namespace froblins::render
