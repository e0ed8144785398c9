#pragma once

#include "render/pass_context.hpp"
#include "render/world/ground.hpp"
#include "render/world/terrain_lod.hpp"

namespace froblins::render {

/// Draws the ground as instanced patches: through the tessellator, or as ready-made grids where there is none or
/// TessMode::Instanced asks for them.
class Terrain {
public:
    Terrain(gpu::Device& device, const Ground& ground);

    /// Picks this frame's patches, and draws those that may hide characters into the open scene pass.
    /// Frame::groundOverlay must be ready for shaders.
    void drawOccluders(gpu::Commands& commands, const PassContext& context, const Horizon& horizon);

    /// Draws the others: level ground near the eye, most of which a crowd covers, so it is cheaper drawn after them.
    void drawRest(gpu::Commands& commands, const PassContext& context);

private:
    /// What patches must share to be drawn together.
    struct Style {
        bool underfoot = false;
        bool soil = false;
        bool shadows = false;
        std::uint32_t rock = 0; ///< A mapping of shaders/render/world/terrain.h
        bool overlay = false;
        bool lines = false;
        bool instanced = false;

        auto operator<=>(const Style&) const = default;
    };

    /// Styles sort so that those of near patches, which hide the others, are drawn first.
    using Batches = std::map<Style, std::vector<PatchInstance>, std::greater<>>;

    void draw(gpu::Commands& commands, const PassContext& context, const Batches& batches);
    void bind(gpu::Commands& commands, const PassContext& context, Style style);
    void drawPatches(gpu::Commands& commands, std::span<const PatchInstance> patches, bool instanced) const;

    gpu::Device& device_;
    const Ground& ground_;
    TerrainLod lod_;
    Batches rest_;
    gpu::Buffer gridIndices_;
    Grid<uvec2> grids_; ///< The first index and the count, by a grid's lines to each side of its centre
};

} // namespace froblins::render
