#pragma once

#include "content/props/grass_tile.hpp"
#include "render/frame/frame_context.hpp"
#include "render/terrain/ground.hpp"

namespace froblins::render {

/// Grass and flowers near the eye, and pebbles on the paths: a tile of each, instanced over the ground in view.
class Grass {
public:
    Grass(gpu::Device& device, const Ground& ground);

    /// Draws into the open scene pass.
    void draw(gpu::Commands& commands, const FrameContext& context) const;

private:
    struct Tile {
        Tile(gpu::Device& device, content::props::GrassTile model);

        gpu::Buffer vertices;
        gpu::Buffer indices;
        std::vector<std::uint32_t> indicesUpTo; ///< How many indices the first n plants have
    };

    void drawTiles(gpu::Commands& commands, const FrameContext& context, bool pebbles) const;
    /// Whether any of a tile's ground suits its plants, or its pebbles.
    bool suits(vec2 centre, bool pebbles) const;

    const Ground& ground_;
    Tile plants_;
    Tile pebbles_;
};

} // namespace froblins::render
