#include "content/flat_world.hpp"

#include <algorithm>
#include <cmath>

#include "content/obstacle_map.hpp"
#include "content/plan/floor_plan.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

constexpr float kPlainDensity = 0.75F; // agents/m²
constexpr float kSmallestPlain = 8.0F; // metres a side
constexpr float kTurningRoom = 6.0F;   // metres from the edge at which a flow turns back
constexpr float kStudioSide = 8.0F;
/// An edge this near a cell's border, in cells, is on it: decimal metres are rarely exact in binary.
constexpr float kCellTolerance = 1e-3F;

} // namespace

Scene plainScene(std::uint32_t agents) {
    const float side = std::max(std::round(std::sqrt(static_cast<float>(agents) / kPlainDensity)), kSmallestPlain);
    Scene scene{.file = "plain", .size = vec2(side), .cellSize = 1.0F};
    const float strip = std::min(std::floor(side / 4.0F), kTurningRoom);
    scene.goals = {{"east", {{side - strip, 0.0F}, {side, side}}},
                   {"west", {{0.0F, 0.0F}, {strip, side}}},
                   {"south", {{0.0F, side - strip}, {side, side}}},
                   {"north", {{0.0F, 0.0F}, {side, strip}}}};
    for (std::uint32_t flow = 0; flow < 4; ++flow) {
        scene.groups.push_back({.count = (agents + 3 - flow) / 4,
                                .rect = {vec2(0.0F), scene.size},
                                .goal = scene.goals[flow].name,
                                .back = scene.goals[flow ^ 1U].name});
    }
    return scene;
}

Scene studioScene() {
    const vec2 centre(kStudioSide / 2.0F);
    return {.file = "studio",
            .size = vec2(kStudioSide),
            .backdrop = Backdrop::Studio,
            .groups = {{.count = 1, .rect = {centre, centre}, .speed = 0.0F}}};
}

ivec2 gridSize(vec2 size, float cellSize) {
    return glm::max(ivec2(glm::ceil(size / cellSize - kCellTolerance)), 1);
}

CellRange cellsUnder(Rect rect, float cellSize, ivec2 grid) {
    const ivec2 first = glm::clamp(ivec2(glm::floor(rect.min / cellSize + kCellTolerance)), ivec2(0), grid - 1);
    return {first, glm::clamp(ivec2(glm::floor(rect.max / cellSize - kCellTolerance)), first, grid - 1)};
}

void useFloorPlan(Scene& scene, const Path& file, std::optional<float> cellSize) {
    const FloorPlan plan = readFloorPlan(file, cellSize);
    scene.map = file;
    scene.size = plan.size();
    scene.cellSize = plan.cellSize;
    scene.coordinates = plan.coordinates;
}

Grid<std::uint8_t> readMapOf(const Scene& scene) {
    if (scene.map.empty()) {
        return {1, 1};
    }
    return isWktFile(scene.map) ? readFloorPlan(scene.map, scene.cellSize).walls : readObstacleMap(scene.map);
}

World flatWorld(const Scene& scene) {
    const Grid<std::uint8_t> map = readMapOf(scene);
    World world{.size = scene.size.x > 0.0F ? scene.size : vec2(map.size()) * scene.cellSize,
                .cellSize = scene.cellSize,
                .coordinates = scene.coordinates,
                .backdrop = scene.backdrop,
                .hasScenery = scene.hasScenery,
                .goals = scene.goals,
                .groups = scene.groups,
                .hazards = scene.hazards,
                .sun = scene.sun,
                .characters = scene.characters,
                .propModels = scene.propModels};
    const ivec2 grid = gridSize(world.size, world.cellSize);
    if (std::max(grid.x, grid.y) > kMaxGridSide) {
        throw InputError("{}: the world has {}x{} cells, but the limit is {} a side", scene.file.string(), grid.x,
                         grid.y, kMaxGridSide);
    }
    world.walls = Grid<std::uint8_t>(grid.x, grid.y);
    for (int y = 0; y < grid.y; ++y) {
        for (int x = 0; x < grid.x; ++x) {
            world.walls(x, y) = map(x * map.width() / grid.x, y * map.height() / grid.y);
        }
    }
    for (const Rect& wall : scene.walls) {
        const auto [first, last] = cellsUnder(wall, world.cellSize, grid);
        for (int y = first.y; y <= last.y; ++y) {
            std::fill_n(&world.walls(first.x, y), last.x - first.x + 1, 1);
        }
    }
    world.blocked = world.walls;
    return world;
}

} // namespace froblins::content
