#pragma once

#include "render/characters/character_model.hpp"
#include "render/characters/selection.hpp"

namespace froblins::render {

/// Characters as plain meshes: the cage, the chain of simplified meshes, and their shadows.
class Meshes {
public:
    Meshes(gpu::Device& device, const CharacterModel& model, const Capacities& capacities);

    /// Reads a stage's lists and writes an instance for each mesh on them. Offers the camera's to the patch passes.
    void place(Recorder& recorder, const StageWork& work) const;

    void drawShadows(Recorder& recorder, const StageWork& early, const shared::CascadeInfo& cascade,
                     std::uint32_t cascadeIndex) const;
    void drawTier(Recorder& recorder, const StageWork& late, std::uint32_t tier, std::uint32_t paint) const;

private:
    const CharacterModel& model_;
    gpu::Buffer casters_;
    gpu::Buffer visible_;
};

} // namespace froblins::render
