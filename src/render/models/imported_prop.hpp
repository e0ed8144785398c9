#pragma once

#include "render/models/character_model.hpp"
#include "shaders/render/models/prop.h"

namespace froblins::render {

/// One of the user's own props on the GPU: the meshes and maps of an imported model, frozen in its rest pose.
class ImportedProp {
public:
    ImportedProp(gpu::Device& device, const content::Character& model);

    /// From the finest. Each is the coarsest of the model's meshes that strays by about a pixel where it is drawn.
    const std::array<MeshRange, shared::kPropLodCount>& lods() const { return lods_; }
    const Box& box() const { return box_; }
    float height() const { return uniforms_.height; }

    const gpu::Constants& constants() const { return constants_; }
    VkCullModeFlags cullMode() const { return cullMode_; }

    /// As much of set 2 as shading reads.
    gpu::Bindings bindings(gpu::Commands& commands, const Settings& settings) const;
    /// Binds stream 0 and the indices.
    void bindMeshes(gpu::Commands& commands) const;

private:
    shared::CharacterUniforms uniforms_;
    gpu::Constants constants_;
    VkCullModeFlags cullMode_;
    CharacterMaps maps_;
    Box box_;
    std::array<MeshRange, shared::kPropLodCount> lods_;
    gpu::Buffer vertices_;
    gpu::Buffer indices_;
};

} // namespace froblins::render
