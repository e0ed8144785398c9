#pragma once

#include "render/characters/character_model.hpp"

namespace froblins::render {

/// Pictures of a character's surface, from forty directions and through each of its clips.
class ImpostorAtlas {
public:
    /// Bakes it, unless the cache has it.
    ImpostorAtlas(gpu::Device& device, const content::Character& character, const CharacterModel& model);

    /// Notes where each action's frames are, and widens the bounding spheres to hold the flattened figures.
    void describe(shared::CharacterUniforms& uniforms) const;

    void offer(Recorder& recorder) const;

    /// Offers only the level whose cells are about `texels` tall, unfiltered: all that a shadow needs.
    void offerOutlines(Recorder& recorder, float texels) const;

private:
    struct FrameRange {
        std::uint32_t first = 0;
        std::uint32_t count = 0;
        float radius = 0.0F;
    };

    std::vector<FrameRange> clipFrames_;
    float radius_ = 0.0F;
    gpu::Image cells_;
    gpu::Image colors_;
    gpu::Image normals_;
};

} // namespace froblins::render
