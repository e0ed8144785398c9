#pragma once

#include <map>

#include "sculpt/props/atlas.hpp"

namespace froblins::sculpt::props {

/// The baked pieces, by name.
using Kit = std::map<std::string, Surface, std::less<>>;

/// Takes a point of a piece to its place in a model. It may bend the piece, but not mirror it.
using Warp = std::function<vec3(vec3)>;

Warp standing(vec3 at, quat rotation = kUnturned, vec3 scale = vec3(1));

/// Lays a piece that runs `length` metres up Y between two points, with its +Z toward `front`.
Warp spanning(vec3 from, vec3 to, float length, vec3 front, float girth = 1);

/// How a copy differs from its piece.
struct Dressing {
    vec3 tint{1};              ///< Linear
    std::optional<vec3> crown; ///< Foliage is shaded partly as a ball about this point, which keeps a tree soft
    bool isFringe = false;     ///< The first coarse mesh keeps it too, for its outline
    bool isAlwaysKept = false; ///< Even if no ray from outside finds it
};

/// A flat shape to cut from a swatch. Points are shares of the swatch's sides.
struct Cutout {
    std::vector<vec2> points;
    std::vector<Triangle> triangles;
};

/// A model in metres. It stands at the origin, faces +Z, and reaches a little below the ground.
struct Assembly {
    std::string name;
    float footprint = 1;                       ///< The radius that becomes 1 in the file
    std::array<std::size_t, 3> coarseCounts{}; ///< The triangles of each coarse mesh; 0 if it is always drawn whole
    float mapShare = 1;                        ///< How large those meshes' charts are beside other models'
    float trunkRadius = 0;                     ///< A tree's, which those meshes keep however coarse they are
    float trunkHeight = 0;
    std::optional<vec3> lamp;
    std::optional<vec3> chimney;

    Surface surface;
    std::vector<Dressing> dressings; ///< Of each triangle

    void add(const Surface& piece, const Warp& warp, const Dressing& dressing = {});
    /// The warp is given shares of the swatch, and 0 for z.
    void add(const Surface& swatch, const Cutout& cutout, const Warp& warp, const Dressing& dressing = {});

    /// Bends all that has been added so far.
    void bend(const Warp& warp);
};

/// Works out how much of the sky and of its lamp each point sees, and drops the triangles that nobody can.
void lightAndTrim(Assembly& model);

std::vector<Assembly> townModels(const Kit& kit);
std::vector<Assembly> natureModels(const Kit& kit);

} // namespace froblins::sculpt::props
