#pragma once

#include "render/characters/selection.hpp"

namespace froblins::render {

/// Animation on the GPU: a bone palette for each character that is drawn as a mesh, in any view, and the skinned
/// control cage of each that is near.
class Poses {
public:
    Poses(gpu::Device& device, const shared::CharacterUniforms& character, const Capacities& capacities);

    /// Reads the clips and a stage's lists. Adds their palettes to those of the frame, and offers them all.
    void pose(Recorder& recorder, const StageWork& work) const;

    /// The pre-pass. Reads the early palettes, and offers the near tier's vertices.
    void skin(Recorder& recorder, const StageWork& early) const;

    const gpu::Image& skinned() const { return skinned_; }

private:
    gpu::Image palettes_; ///< Three texels a bone, a row a character
    gpu::Image skinned_;
};

} // namespace froblins::render
