#include "content/plan/floor_plan.hpp"

#include <algorithm>

#include "content/flat_world.hpp"
#include "content/plan/rings.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

constexpr float kRimMetres = 0.2F;
constexpr double kLeastSide = 0.5; // Metres
constexpr double kSliver = 1e-4;   // Of a cell: between polygons that share an edge, rounding leaves no wall

float cellSizeFor(float longSide) {
    float cellSize = longSide <= 25.0F ? 0.05F : longSide <= 60.0F ? 0.1F : 0.25F;
    while (longSide > cellSize * (kMaxGridSide - 2)) {
        cellSize *= 2.0F;
    }
    return cellSize;
}

/// An edge where it crosses a line of cell centres.
struct Edge {
    double along = 0.0; ///< In cells
    std::uint32_t polygon = 0;
    bool isOfHole = false;
    int winding = 0; ///< 1 into its ring, and -1 out of it
};

/// The edges on each row of centres if `axis` is 0, and on each column if it is 1. The polygons are in cells.
std::vector<std::vector<Edge>> scanEdges(const std::vector<Polygon>& polygons, int axis, int lineCount) {
    std::vector<std::vector<Edge>> lines(lineCount);
    for (std::uint32_t index = 0; index < polygons.size(); ++index) {
        for (const Ring& ring : polygons[index]) {
            const bool entersOnTheWayDown = (signedArea(ring) > 0.0) == (axis == 0);
            for (std::size_t i = 0; i + 1 < ring.size(); ++i) {
                const double from = ring[i][1 - axis];
                const double to = ring[i + 1][1 - axis];
                const int end = std::min(static_cast<int>(std::ceil(std::max(from, to) - 0.5)), lineCount);
                for (auto line = static_cast<int>(std::ceil(std::min(from, to) - 0.5)); line < end; ++line) {
                    lines[line].push_back(
                        {glm::mix(ring[i][axis], ring[i + 1][axis], (line + 0.5 - from) / (to - from)), index,
                         &ring != polygons[index].data(), (to < from) == entersOnTheWayDown ? 1 : -1});
                }
            }
        }
    }
    return lines;
}

/// Blocks the cells whose centres lie in each stretch of wall along the lines, or else the cell that holds its middle.
void blockAlong(Grid<std::uint8_t>& walls, const std::vector<Polygon>& polygons, int axis) {
    const int length = walls.size()[axis];
    std::vector<std::vector<Edge>> lines = scanEdges(polygons, axis, walls.size()[1 - axis]);
    std::vector<ivec2> windings(polygons.size()); // Of each outline, and of its holes
    for (int line = 0; line < std::ssize(lines); ++line) {
        const auto block = [&](double from, double to) {
            const ivec2 centres(std::ceil(from - 0.5 - kSliver), std::ceil(to - 0.5 - kSliver));
            const ivec2 cells = centres.x < centres.y ? centres : static_cast<int>(0.5 * (from + to)) + ivec2(0, 1);
            for (int cell = cells.x; to - from > kSliver && cell < std::min(cells.y, length); ++cell) {
                (axis == 0 ? walls(cell, line) : walls(line, cell)) = 1;
            }
        };
        std::ranges::sort(lines[line], {}, &Edge::along);
        int floors = 0;
        double wallFrom = 0.0;
        for (const Edge& edge : lines[line]) {
            ivec2& winding = windings[edge.polygon];
            const auto floorsOf = [&] { return winding.x > 0 && winding.y <= 0 ? 1 : 0; };
            const bool wasWall = floors == 0;
            floors -= floorsOf();
            winding[edge.isOfHole ? 1 : 0] += edge.winding;
            floors += floorsOf();
            if (wasWall && floors > 0) {
                block(wallFrom, edge.along);
            }
            wallFrom = wasWall ? wallFrom : edge.along;
        }
        block(wallFrom, length);
    }
}

/// A post may stand between the lines of centres.
void blockSmallHoles(Grid<std::uint8_t>& walls, const std::vector<Polygon>& polygons) {
    for (const Polygon& polygon : polygons) {
        for (const Ring& hole : std::span(polygon).subspan(1)) {
            const ivec2 between(glm::round(hole.front()));
            const ivec2 cell(hole.front());
            if (std::ranges::all_of(hole, [&](dvec2 point) { return ivec2(glm::round(point)) == between; }) &&
                walls.contains(cell.x, cell.y)) {
                walls(cell.x, cell.y) = 1;
            }
        }
    }
}

} // namespace

FloorPlan readFloorPlan(const Path& path, std::optional<float> cellSize) {
    std::vector<Polygon> polygons = readWktFile(path);
    dvec2 low(HUGE_VAL);
    dvec2 high(-HUGE_VAL);
    for (const Polygon& polygon : polygons) {
        for (const dvec2 point : polygon.front()) {
            low = glm::min(low, point);
            high = glm::max(high, point);
        }
    }
    const dvec2 extent = high - low;
    const double longSide = std::max(extent.x, extent.y);
    if (longSide < kLeastSide || longSide > kMaxWorldSide - 8.0F) {
        throw InputError(
            "{}: the plan is {:.6g} by {:.6g} m, but a world is from {} to {} m long; are its units metres?",
            path.string(), extent.x, extent.y, kLeastSide, kMaxWorldSide - 8.0F);
    }

    FloorPlan plan{.cellSize = cellSize.value_or(cellSizeFor(static_cast<float>(longSide)))};
    const int rim = gridSize(vec2(kRimMetres), plan.cellSize).x;
    const ivec2 cells = gridSize(extent, plan.cellSize) + 2 * rim;
    if (std::max(cells.x, cells.y) > kMaxGridSide) {
        throw InputError("{}: the plan makes {}x{} cells, but the limit is {} a side; raise \"cell_size\"",
                         path.string(), cells.x, cells.y, kMaxGridSide);
    }
    const double side = plan.cellSize;
    plan.coordinates = Coordinates::withYUp(dvec2(low.x, high.y) + rim * side * dvec2(-1.0, 1.0));
    for (Polygon& polygon : polygons) {
        for (Ring& ring : polygon) {
            for (dvec2& point : ring) {
                point = glm::clamp(plan.coordinates.axes * (point - plan.coordinates.origin) / side, dvec2(0.0),
                                   dvec2(cells));
            }
        }
    }
    plan.walls = Grid<std::uint8_t>(cells.x, cells.y);
    blockAlong(plan.walls, polygons, 0);
    blockAlong(plan.walls, polygons, 1);
    blockSmallHoles(plan.walls, polygons);
    return plan;
}

} // namespace froblins::content
