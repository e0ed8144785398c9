#pragma once

#include <array>
#include <vector>

#include "content/heightfield.hpp"
#include "render/camera.hpp"

namespace froblins::render {

/// A patch as the terrain's shaders take it.
struct PatchInstance {
    vec2 corner{};      ///< In samples
    float level = 2.0F; ///< Of its inside, from 2 to kPatchCells
    vec4 edgeLevels{};  ///< Of its low x, low y, high x and high y edges
};

struct VisiblePatch {
    PatchInstance instance;
    float distance = 0.0F; ///< Metres from the eye to its box
    bool steep = false;    ///< Some of it may be rock
};

/// Picks the patches in view, and tessellates each just enough to stay within a few pixels of the heightfield.
class TerrainLod {
public:
    explicit TerrainLod(const content::Heightfield& terrain);

    /// Nearest first. Two patches always agree on the level of the edge that they share.
    std::vector<VisiblePatch> select(const Camera& camera, float errorPixels) const;

private:
    struct Patch {
        Box box;
        std::array<float, 5> errors{}; ///< Metres, at levels 2, 4, 8, 16 and 32
        bool steep = false;
    };

    static Patch measure(const content::Heightfield& terrain, ivec2 corner);

    Grid<Patch> patches_;
};

} // namespace froblins::render
