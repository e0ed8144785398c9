#pragma once

#include "content/character.hpp"
#include "render/characters/character_maps.hpp"
#include "render/characters/recorder.hpp"

namespace froblins::render {

shared::PackedVertex packVertex(const content::Character& character, const content::CharacterVertex& vertex);

/// Reads a PackedVertex or a MeshInstance as four attributes.
gpu::VertexStream wordStream(bool perInstance);

/// All that does not change about a character, on the GPU: its meshes, its clips as a texture array, and its maps.
class CharacterModel {
public:
    CharacterModel(gpu::Device& device, const content::Character& character);

    /// The members that describe the character; the rest are for each frame to fill.
    const shared::CharacterUniforms& uniforms() const { return uniforms_; }
    CharacterTraits traits() const { return traits_; }

    /// A table of bindings with the model's own filled in.
    gpu::Bindings bindings(const Settings& settings) const;

    /// Binds stream 0 and the indices, in which every tier has its range.
    void bindMesh(gpu::Commands& commands) const;
    void bindIndices(gpu::Commands& commands) const { commands.bindIndices(indices_, VK_INDEX_TYPE_UINT32); }

private:
    void uploadMeshes(gpu::Device& device, const content::Character& character);
    void uploadClips(gpu::Device& device, const content::Character& character);

    shared::CharacterUniforms uniforms_{};
    CharacterTraits traits_;
    CharacterMaps maps_;
    gpu::Buffer vertices_;
    gpu::Image vertexTable_;
    gpu::Buffer indices_;
    gpu::Image clips_;
};

} // namespace froblins::render
