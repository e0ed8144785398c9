#pragma once

#include "render/frame/frame_context.hpp"
#include "render/lighting/local_lights.hpp"
#include "render/terrain/ground.hpp"
#include "render/terrain/terrain_lod.hpp"

namespace froblins::render {

/// What terrain patches must share to be drawn by one pipeline.
struct TerrainStyle {
    bool filtersShadows = false;
    bool contact = false; ///< It reads the contact map
    bool soil = false;
    bool shadows = false;
    std::uint32_t rock = 0; ///< A mapping of shaders/render/terrain/terrain.h

    auto operator<=>(const TerrainStyle&) const = default;
};

/// Styles sort so that those of near patches, which hide the others, are drawn first.
using TerrainBatches = std::map<TerrainStyle, std::vector<TerrainPatch>, std::greater<>>;

/// The ground that a camera sees.
struct TerrainView {
    TerrainBatches occluders; ///< The patches that may hide characters
    TerrainBatches floor;     ///< Level ground near the eye. A crowd covers most of it, so it is cheaper drawn after
    float lowestSkyline;      ///< No sky shows under this slope, in any direction
};

/// Draws the ground as instanced patches: through the tessellator, or as ready-made grids where there is none or
/// TessMode::Instanced asks for them.
class Terrain {
public:
    Terrain(gpu::Device& device, const Ground& ground);

    /// Picks this frame's patches and their levels, on the CPU.
    TerrainView select(const FrameContext& context, std::span<const LocalLight> lights) const;

    /// Draws into the open scene pass. Frame::groundOverlay must be ready for shaders.
    void draw(gpu::Commands& commands, const FrameContext& context, const TerrainBatches& batches) const;

    /// All that draw() may bind with these settings, from anywhere.
    std::vector<gpu::GraphicsSpec> pipelines(const FrameContext& context) const;

private:
    TerrainStyle styleOf(const FrameContext& context, PatchRelief relief, float distance, bool isLit) const;
    bool isInstanced(const FrameContext& context) const;
    gpu::GraphicsSpec surfaceSpec(const FrameContext& context, TerrainStyle style) const;
    gpu::GraphicsSpec wireframeSpec(const FrameContext& context) const;
    void drawPatches(gpu::Commands& commands, std::span<const TerrainPatch> patches, bool instanced) const;

    gpu::Device& device_;
    const Ground& ground_;
    TerrainLod lod_;
    gpu::Buffer gridIndices_;
    Grid<uvec2> grids_; ///< The first index and the count, by a grid's lines to each side of its centre
};

} // namespace froblins::render
