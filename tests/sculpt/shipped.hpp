#pragma once

#include <map>
#include <string>

#include "core/files.hpp"
#include "sculpt/cage.hpp"

namespace froblins::sculpt {

Path shippedPath(std::string_view name);

/// assets/froblin as a glTF player sees it, read and posed without the code that wrote it.
struct Shipped {
    struct Animation {
        float seconds = 0;
        std::vector<std::vector<mat4>> frames; ///< A skinning matrix for each joint
    };

    std::vector<CageVertex> vertices;
    std::vector<Triangle> triangles;
    std::vector<std::string> joints;
    std::map<std::string, Animation> animations;

    std::size_t joint(std::string_view name) const;

    /// The triangles over one vertex for each distinct position.
    Mesh welded() const;
};

const Shipped& shipped();

vec3 skin(const CageVertex& vertex, const std::vector<mat4>& frame);

/// The number that the character sheet gives for a key.
float sheetValue(const std::string& key);

/// Whether each edge is used once in each direction, and the triangles at each vertex form a single fan.
bool isClosedManifold(const Mesh& mesh);

/// Positive if the triangles face outwards.
float volumeOf(const Mesh& mesh);

} // namespace froblins::sculpt
