#pragma once

#include "render/models/character_model.hpp"

namespace froblins::render {

/// Pictures of a character's surface, from forty directions and through each of its clips, ready for shaders.
class ImpostorAtlas {
public:
    /// Bakes it, unless the cache has it.
    ImpostorAtlas(gpu::Device& device, const content::Character& character, const CharacterModel& model);

    static std::uint32_t layerCountFor(const content::Character& character);

    std::span<const ImpostorClip> clips() const { return clips_; }
    /// Metres by which the figure strays from the mesh that it stands for; see ImpostorBaker::error().
    float error() const { return error_; }

    const gpu::Image& cells() const { return cells_; }     ///< Of shared::ImpostorCell, a row for each frame
    const gpu::Image& colors() const { return colors_; }   ///< And coverage
    const gpu::Image& normals() const { return normals_; } ///< And occlusion

private:
    std::vector<ImpostorClip> clips_;
    float error_ = 0.0F;
    gpu::Image cells_;
    gpu::Image colors_;
    gpu::Image normals_;
};

} // namespace froblins::render
