// Turns a grid of wall cells into low stone walls with mossy tops.
#include <algorithm>

#include "content/land/noise.hpp"
#include "content/props/models.hpp"

namespace froblins::content::props {
namespace {

constexpr float kWallHeight = 1.0F;  ///< Metres: low enough to see the crowd over
constexpr float kLongestFace = 3.0F; ///< Metres: faces are lit at their corners, and must follow the ground
constexpr int kChunkCells = 96;
constexpr std::size_t kMostEdges = 300000;

using Cells = Grid<std::uint8_t>;

std::size_t countEdges(const Cells& walls) {
    std::size_t edges = 0;
    for (int y = 0; y < walls.height(); ++y) {
        for (int x = 0; x < walls.width(); ++x) {
            edges +=
                (walls(x, y) != walls.clamped(x + 1, y) ? 1 : 0) + (walls(x, y) != walls.clamped(x, y + 1) ? 1 : 0);
        }
    }
    return edges;
}

/// A cell for each four, which is wall where they all are, so that nobody is seen walking through it.
Cells halvedWalls(const Cells& walls) {
    Cells half(divideRoundingUp(walls.width(), 2), divideRoundingUp(walls.height(), 2), 1);
    for (int y = 0; y < walls.height(); ++y) {
        for (int x = 0; x < walls.width(); ++x) {
            half(x / 2, y / 2) = walls(x, y) != 0 ? half(x / 2, y / 2) : 0;
        }
    }
    return half;
}

class ChunkBuilder {
public:
    ChunkBuilder(const Cells& walls, float cellSize, const Heightfield& terrain, ivec2 first)
        : walls_(walls), cellSize_(cellSize), terrain_(terrain), first_(first),
          end_(glm::min(first + kChunkCells, walls.size())),
          longestRun_(std::max(static_cast<int>(kLongestFace / cellSize), 1)) {}

    Mesh build() {
        Cells roofed(kChunkCells, kChunkCells);
        for (ivec2 cell = first_; cell.y < end_.y; ++cell.y) {
            for (cell.x = first_.x; cell.x < end_.x; ++cell.x) {
                if (isWall(cell)) {
                    addTop(cell, roofed);
                    for (const ivec2 out : {ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1)}) {
                        addSide(cell, out);
                    }
                }
            }
        }
        return std::move(model_.mesh);
    }

private:
    bool isWall(ivec2 cell) const { return walls_.contains(cell.x, cell.y) && walls_(cell.x, cell.y) != 0; }

    PaintedPoint corner(ivec2 at, float height, const Paint& paint) const {
        const vec2 ground = vec2(at) * cellSize_;
        return {terrain_.pointAt(ground, height), paint.tinted(vec3(1.0F + 0.2F * noise(ground / 6.3F)))};
    }

    /// Covers as large a rectangle as it can, from a cell that has no top yet.
    void addTop(ivec2 cell, Cells& roofed) {
        const auto isBare = [&](ivec2 at) {
            return glm::all(glm::lessThan(at, glm::min(end_, cell + longestRun_))) && isWall(at) &&
                   roofed(at.x - first_.x, at.y - first_.y) == 0;
        };
        ivec2 end = cell;
        while (isBare({end.x, cell.y})) {
            ++end.x;
        }
        for (bool whole = end.x > cell.x; whole;) {
            std::fill_n(&roofed(cell.x - first_.x, end.y - first_.y), end.x - cell.x, 1);
            ++end.y;
            for (int x = cell.x; x < end.x; ++x) {
                whole = whole && isBare({x, end.y});
            }
        }
        if (end.x > cell.x) {
            model_.polygon(
                std::array{topCorner(cell), topCorner({cell.x, end.y}), topCorner(end), topCorner({end.x, cell.y})});
        }
    }

    /// Pale coping along the edges, and moss within.
    PaintedPoint topCorner(ivec2 at) const {
        constexpr Paint kCoping{.color = {0.3F, 0.27F, 0.21F}, .grain = 0.9F};
        constexpr Paint kBank{.color = {0.05F, 0.105F, 0.04F}, .grain = 0.9F};
        const auto isSolid = [&](int x, int y) { return walls_.clamped(at.x + x, at.y + y) != 0; };
        return corner(at, kWallHeight,
                      isSolid(0, 0) && isSolid(-1, 0) && isSolid(0, -1) && isSolid(-1, -1) ? kBank : kCoping);
    }

    /// Adds the run of faces that look along `out`, if it starts at this cell.
    void addSide(ivec2 cell, ivec2 out) {
        const ivec2 along = glm::abs(ivec2(out.y, out.x));
        const auto isExposed = [&](ivec2 at) { return isWall(at) && !isWall(at + out); };
        const auto isJoint = [&](ivec2 at) {
            return (along.x != 0 ? at.x - first_.x : at.y - first_.y) % kChunkCells % longestRun_ == 0;
        };
        if (!isExposed(cell) || (isExposed(cell - along) && !isJoint(cell))) {
            return;
        }
        ivec2 end = cell + along;
        while (isExposed(end) && !isJoint(end)) {
            end += along;
        }
        ivec2 left = cell + glm::max(out, 0);
        ivec2 right = end + glm::max(out, 0);
        if (out.x > 0 || out.y < 0) {
            std::swap(left, right);
        }
        const Paint foot = kStone.shaded(0.45F);
        model_.polygon(std::array{corner(left, -0.3F, foot), corner(right, -0.3F, foot),
                                  corner(right, kWallHeight, kStone), corner(left, kWallHeight, kStone)});
    }

    const Cells& walls_;
    float cellSize_;
    const Heightfield& terrain_;
    ivec2 first_;
    ivec2 end_;
    int longestRun_;
    MeshBuilder model_{0};
};

} // namespace

std::vector<Mesh> modelWalls(const World& world, const Heightfield& terrain) {
    Cells walls = world.walls;
    float cellSize = world.cellSize;
    while (countEdges(walls) > kMostEdges) {
        walls = halvedWalls(walls);
        cellSize *= 2.0F;
    }
    std::vector<Mesh> chunks;
    for (int y = 0; y < walls.height(); y += kChunkCells) {
        for (int x = 0; x < walls.width(); x += kChunkCells) {
            if (Mesh chunk = ChunkBuilder(walls, cellSize, terrain, {x, y}).build(); !chunk.indices.empty()) {
                chunks.push_back(std::move(chunk));
            }
        }
    }
    return chunks;
}

} // namespace froblins::content::props
