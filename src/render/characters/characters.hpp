#pragma once

#include <functional>
#include <memory>

#include "gpu/commands.hpp"
#include "render/pass_context.hpp"

namespace froblins::content {
struct Character;
}

namespace froblins::shared {
struct CharacterUniforms;
}

namespace froblins::render {

class Poses;
class Selection;

/// Draws the crowd. A frame calls these in the order of their declaration.
class Characters {
public:
    Characters(gpu::Device& device, const content::Character& character);
    ~Characters();

    /// Reads the agents and the light map. Culls to the frustum and to each cascade, picks LODs, poses and skins.
    void prepare(gpu::Commands& commands, const PassContext& context);

    /// Draws into the open shadow pass.
    void drawShadows(gpu::Commands& commands, const PassContext& context, std::uint32_t cascade);

    /// Drops those that `occluders`, the scene's depth so far, hides. Call it outside any rendering.
    void cullOccluded(gpu::Commands& commands, const PassContext& context, const gpu::Image& occluders);

    /// Draws into the open scene pass.
    void draw(gpu::Commands& commands, const PassContext& context);

    /// For View::Cracks, in place of all but prepare(): draws the whole picture into `output`.
    void showCracks(gpu::Commands& commands, const PassContext& context, const gpu::Image& output);

    /// For View::HiZ: replaces the picture in `output`.
    void showHiZ(gpu::Commands& commands, const PassContext& context, const gpu::Image& output);

    void readCounts(gpu::Commands& commands, std::function<void(const FrameCounts&)> receiver) const;

    /// What the last frame left on the GPU.
    const shared::CharacterUniforms& uniforms() const;
    const Selection& selection() const;
    const Poses& poses() const;

private:
    struct Passes;
    std::unique_ptr<Passes> passes_;
};

} // namespace froblins::render
