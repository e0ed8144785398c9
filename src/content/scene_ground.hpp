#pragma once

#include "content/scene.hpp"
#include "content/toml_reader.hpp"

namespace froblins::content {

/// Reads a scene file's positions onto the ground, and refuses those outside the world.
struct SceneGround {
    Coordinates coordinates;
    vec2 extent{kMaxWorldSide}; ///< The world's size, as far as the scene file tells it

    Rect readRect(const TomlTable& table) const;
    vec2 readPosition(const TomlTable& table) const;
    std::vector<vec2> readPoints(const TomlTable& table, std::string_view key) const;
    /// An [x, y, height], which may lie outside.
    vec3 readPointAbove(const TomlTable& table, std::string_view key) const;
};

} // namespace froblins::content
