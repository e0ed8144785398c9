#pragma once

#include <array>
#include <vector>

#include "render/world/horizon.hpp"

namespace froblins::render {

/// A patch as the terrain's shaders take it. Levels are from 2 to kPatchCells.
struct PatchInstance {
    vec2 corner{};     ///< In samples
    vec2 levels{};     ///< Of its inside, along x and along y
    vec4 edgeLevels{}; ///< Of its low x, low y, high x and high y edges
};

struct VisiblePatch {
    PatchInstance instance;
    Box box;
    float distance = 0.0F; ///< Metres from the eye to its box
    int outside = 0;       ///< 0 over the world, 1 in the first ring of patches around it, and so on
    bool steep = false;    ///< Some of it may be rock
};

/// Picks the patches in view, and tessellates each just enough to stay within a few pixels of the heightfield.
class TerrainLod {
public:
    TerrainLod(const content::Heightfield& terrain, float leastLevel);

    /// Nearest first. Two patches always agree on the level of the edge that they share.
    /// `errorPixels` is for the world; the mountains, where nobody stands, may stray further.
    std::vector<VisiblePatch> select(const Camera& camera, const Horizon& horizon, float errorPixels) const;

private:
    using Errors = std::array<float, 5>; ///< Metres, at levels 2, 4, 8, 16 and 32

    struct Patch {
        Box box;
        std::array<Errors, 2> errors{}; ///< Along x and along y: in the margin, a patch is far from square
        int outside = 0;
        bool steep = false;
    };

    static Patch measure(const content::Heightfield& terrain, ivec2 corner);

    Grid<Patch> patches_;
    float leastLevel_;
};

} // namespace froblins::render
