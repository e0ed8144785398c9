#include "content/scene_ground.hpp"

#include <fmt/core.h>

namespace froblins::content {
namespace {

void checkInWorld(const SceneGround& ground, const TomlTable& table, std::string_view key, Rect rect) {
    if (glm::all(glm::greaterThanEqual(rect.max, vec2(0.0F))) &&
        glm::all(glm::lessThanEqual(rect.min, ground.extent))) {
        return;
    }
    const dvec2 topLeft = ground.coordinates.origin;
    const dvec2 bottomRight = ground.coordinates.fromGround(ground.extent);
    const std::string world =
        ground.coordinates == Coordinates()
            ? fmt::format("is {} by {} m", ground.extent.x, ground.extent.y)
            : fmt::format("spans [{:.2f}, {:.2f}, {:.2f}, {:.2f}]", topLeft.x, bottomRight.y, bottomRight.x, topLeft.y);
    table.fail(key, fmt::format("has its \"{}\" outside the world, which {}", key, world));
}

} // namespace

Rect SceneGround::readRect(const TomlTable& table) const {
    table.requireKeys({"rect"});
    const glm::dvec4 corners = *table.coordinates<4>("rect");
    if (corners.z < corners.x || corners.w < corners.y) {
        table.fail("rect", "has a \"rect\" that ends before it starts; write two corners, [x0, y0, x1, y1]");
    }
    const vec2 first = coordinates.toGround({corners.x, corners.y});
    const vec2 second = coordinates.toGround({corners.z, corners.w});
    const Rect rect{glm::min(first, second), glm::max(first, second)};
    checkInWorld(*this, table, "rect", rect);
    return rect;
}

vec2 SceneGround::readPosition(const TomlTable& table) const {
    table.requireKeys({"position"});
    const vec2 position = coordinates.toGround(*table.coordinates<2>("position"));
    checkInWorld(*this, table, "position", {position, position});
    return position;
}

std::vector<vec2> SceneGround::readPoints(const TomlTable& table, std::string_view key) const {
    std::vector<vec2> points;
    for (const dvec2 given : table.points(key)) {
        const vec2 point = points.emplace_back(coordinates.toGround(given));
        checkInWorld(*this, table, key, {point, point});
    }
    return points;
}

vec3 SceneGround::readPointAbove(const TomlTable& table, std::string_view key) const {
    const glm::dvec3 point = *table.coordinates<3>(key);
    return {coordinates.toGround(point), point.z};
}

} // namespace froblins::content
