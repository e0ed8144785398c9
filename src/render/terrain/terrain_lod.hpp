#pragma once

#include <array>
#include <set>
#include <vector>

#include "render/terrain/horizon.hpp"

namespace froblins::render {

/// A patch as the terrain's shaders take it. Levels are from 2 to kPatchCells.
struct TerrainPatch {
    vec2 corner{};     ///< In samples
    vec2 levels{};     ///< Of its inside, along x and along y
    vec4 edgeLevels{}; ///< Of its low x, low y, high x and high y edges
};

/// What sort of ground a patch holds.
struct PatchRelief {
    int outside = 0;    ///< 0 over the world, 1 in the first ring of patches around it, and so on
    bool steep = false; ///< Some of it may be rock

    auto operator<=>(const PatchRelief&) const = default;
};

struct VisiblePatch {
    TerrainPatch instance;
    Box box;
    float distance = 0.0F; ///< Metres from the eye to its box
    PatchRelief relief;
};

/// Picks the patches in view, and tessellates each just enough to stay within a few pixels of the heightfield.
class TerrainLod {
public:
    TerrainLod(const content::Heightfield& terrain, float leastLevel);

    /// Nearest first. Two patches always agree on the level of the edge that they share.
    /// `errorPixels` is for the world; the mountains, where nobody stands, may stray further.
    std::vector<VisiblePatch> select(const Camera& camera, const Horizon& horizon, float errorPixels) const;

    /// Each sort that some patch is of.
    std::set<PatchRelief> reliefs() const;

private:
    using Errors = std::array<float, 5>; ///< Metres, at levels 2, 4, 8, 16 and 32

    struct Patch {
        Box box;
        std::array<Errors, 2> errors{}; ///< Along x and along y: in the margin, a patch is far from square
        PatchRelief relief;
    };

    static Patch measure(const content::Heightfield& terrain, ivec2 corner);

    Grid<Patch> patches_;
    float leastLevel_;
};

} // namespace froblins::render
