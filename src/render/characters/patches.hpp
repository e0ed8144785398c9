#pragma once

#include "content/character.hpp"
#include "render/characters/selection.hpp"
#include "shaders/render/characters/patches.h"

namespace froblins::render {

/// The near tier with tessellation on: each cage triangle is a patch, cut finer and displaced.
class Patches {
public:
    Patches(gpu::Device& device, const content::Character& character, const Capacities& capacities);

    /// Reads the visible near characters. Culls their patches, gives each edge a factor within the budget, and lists
    /// every patch for the draw that suits it.
    void sort(Recorder& recorder, const StageWork& late, const shared::CharacterUniforms& uniforms);

    void draw(Recorder& recorder, std::uint32_t paint) const;

    /// Holds a shared::PatchWork.
    const gpu::Buffer& work() const { return work_; }

    /// What the last sort() worked with.
    const shared::PatchParameters& parameters() const { return parameters_; }

private:
    void bindDraw(Recorder& recorder, gpu::GraphicsSpec spec, std::uint32_t paint) const;

    bool hasTessellator_;
    std::uint32_t itemsPerCharacter_;
    shared::PatchParameters parameters_{};
    gpu::Image corners_;
    gpu::Buffer patternPoints_;
    gpu::Buffer patternIndices_;
    gpu::Buffer factors_;
    gpu::Buffer work_;
    OrderedLists lists_;
};

} // namespace froblins::render
