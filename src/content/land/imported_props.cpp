#include "content/land/imported_props.hpp"

#include <algorithm>

#include "content/model/skinning.hpp"

namespace froblins::content {
namespace {

/// Metres above its base between which a prop is in the way. Anything lower is stepped over.
constexpr float kStepHeight = 0.08F;
constexpr float kHeadroom = 1.6F;

enum class Ground : std::uint8_t { Enclosed, Covered, Outside };

/// The part of a convex polygon on the side of a plane where dot(plane, (point, 1)) is not negative.
std::vector<vec3> clipped(std::span<const vec3> polygon, vec4 plane) {
    std::vector<vec3> kept;
    for (std::size_t corner = 0; corner < polygon.size(); ++corner) {
        const vec3 from = polygon[corner];
        const vec3 to = polygon[(corner + 1) % polygon.size()];
        const float before = glm::dot(plane, vec4(from, 1.0F));
        const float after = glm::dot(plane, vec4(to, 1.0F));
        if (before >= 0.0F) {
            kept.push_back(from);
        }
        if ((before >= 0.0F) != (after >= 0.0F)) {
            kept.push_back(glm::mix(from, to, before / (before - after)));
        }
    }
    return kept;
}

/// Marks every cell that a polygon touches, seen from above. Its x and z are in cells.
void coverCells(Grid<Ground>& cells, std::span<const vec3> polygon) {
    const Box box = boundsOf(polygon);
    const int lastRow = std::min(static_cast<int>(box.max.z), cells.height() - 1);
    for (int y = std::max(static_cast<int>(box.min.z), 0); y <= lastRow; ++y) {
        const auto top = static_cast<float>(y);
        const std::vector<vec3> strip =
            clipped(clipped(polygon, {0.0F, 0.0F, 1.0F, -top}), {0.0F, 0.0F, -1.0F, top + 1.0F});
        const Box row = strip.empty() ? Box{vec3(1.0F), vec3(0.0F)} : boundsOf(strip);
        const int lastColumn = std::min(static_cast<int>(row.max.x), cells.width() - 1);
        for (int x = std::max(static_cast<int>(row.min.x), 0); x <= lastColumn; ++x) {
            cells(x, y) = Ground::Covered;
        }
    }
}

/// From the corner, which no prop reaches.
void floodOutside(Grid<Ground>& cells) {
    std::vector<ivec2> pending{ivec2(0)};
    while (!pending.empty()) {
        const ivec2 cell = pending.back();
        pending.pop_back();
        if (cells.contains(cell.x, cell.y) && cells(cell.x, cell.y) == Ground::Enclosed) {
            cells(cell.x, cell.y) = Ground::Outside;
            pending.insert(pending.end(),
                           {cell + ivec2(1, 0), cell - ivec2(1, 0), cell + ivec2(0, 1), cell - ivec2(0, 1)});
        }
    }
}

void blockUnder(World& world, const Prop& prop, const PropShape& shape) {
    // Far beyond the world's edge, nothing that it encloses matters.
    const vec2 rim(world.blocked.size());
    const ivec2 first(glm::max(glm::floor((prop.position - prop.radius) / world.cellSize) - 2.0F, -rim));
    const ivec2 last(glm::min(glm::floor((prop.position + prop.radius) / world.cellSize) + 2.0F, 2.0F * rim));
    Grid<Ground> cells(last.x - first.x + 1, last.y - first.y + 1, Ground::Enclosed);

    const float scale = prop.height / shape.height;
    const vec2 ahead = directionOf(prop.heading) * (scale / world.cellSize);
    const mat3 cellsFromModel(vec3(ahead.y, 0.0F, -ahead.x), vec3(0.0F, scale, 0.0F), vec3(ahead.x, 0.0F, ahead.y));
    const vec2 centre = prop.position / world.cellSize - vec2(first);
    const vec3 origin(centre.x, 0.0F, centre.y);
    for (const mat3& triangle : shape.triangles) {
        const mat3 corners = cellsFromModel * triangle + mat3(origin, origin, origin);
        const std::vector<vec3> inTheWay =
            clipped(clipped({&corners[0], 3}, {0.0F, 1.0F, 0.0F, -kStepHeight}), {0.0F, -1.0F, 0.0F, kHeadroom});
        if (!inTheWay.empty()) {
            coverCells(cells, inTheWay);
        }
    }
    floodOutside(cells);
    for (int y = std::max(first.y, 0); y <= std::min(last.y, world.blocked.height() - 1); ++y) {
        for (int x = std::max(first.x, 0); x <= std::min(last.x, world.blocked.width() - 1); ++x) {
            if (cells(x - first.x, y - first.y) != Ground::Outside) {
                world.blocked(x, y) = 1;
            }
        }
    }
}

} // namespace

PropShape shapeOf(const Character& model) {
    const BakedClip& rest = model.clips[model.actionClips[shared::kActionIdle]];
    const std::vector<vec3> points =
        posedPositions(std::span(model.vertices).first(model.cageVertexCount), poseOfFrame(model.morphs, rest, 0));
    PropShape shape{.height = model.height};
    for (const vec3 point : points) {
        shape.radius = std::max(shape.radius, std::hypot(point.x, point.z));
    }
    for (std::size_t first = 0; first < model.indices.size(); first += 3) {
        const auto corner = [&](std::size_t index) { return points[model.indices[first + index]]; };
        shape.triangles.emplace_back(corner(0), corner(1), corner(2));
    }
    return shape;
}

void placeImportedProps(World& world, std::span<const SceneProp> props, std::span<const PropShape> shapes) {
    for (const SceneProp& wanted : props) {
        const PropShape& shape = shapes[wanted.model];
        const float height = wanted.height.value_or(shape.height);
        const Prop& prop = world.props.emplace_back(Prop{.kind = PropKind::Imported,
                                                         .position = wanted.position,
                                                         .radius = shape.radius * height / shape.height,
                                                         .heading = glm::radians(wanted.turnDegrees),
                                                         .variant = wanted.model,
                                                         .height = height});
        if (wanted.blocks) {
            blockUnder(world, prop, shape);
        }
    }
}

} // namespace froblins::content
