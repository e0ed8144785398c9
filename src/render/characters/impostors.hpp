#pragma once

#include "render/characters/impostor_atlas.hpp"
#include "render/characters/selection.hpp"

namespace froblins::render {

/// Characters as one textured quad each, and the smallest as one point.
class Impostors {
public:
    Impostors(gpu::Device& device, const content::Character& character, const CharacterModel& model,
              const Capacities& capacities);

    const ImpostorAtlas& atlas() const { return atlas_; }

    /// Makes room for everyone to be a point. The device must be idle.
    void reserve(gpu::Device& device, std::uint32_t agentCapacity);

    /// Reads a stage's lists and, for the camera, the shadow maps. Writes a quad or a point for each member.
    void place(Recorder& recorder, const StageWork& work) const;

    void drawShadows(Recorder& recorder, const StageWork& early, std::uint32_t cascade) const;
    void draw(Recorder& recorder, const StageWork& late, std::uint32_t paint) const;

private:
    const CharacterModel& model_;
    ImpostorAtlas atlas_;
    gpu::Buffer casters_;
    gpu::Buffer quads_;
    gpu::Buffer specks_;
};

} // namespace froblins::render
