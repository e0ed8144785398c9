// Turns a grid of wall cells into low stone walls with mossy tops.
#include "content/props/wall_models.hpp"

#include <algorithm>

#include "content/land/noise.hpp"
#include "content/props/prop_files.hpp"

namespace froblins::content::props {
namespace {

constexpr float kWallHeight = 1.0F;  ///< Metres: low enough to see the crowd over
constexpr float kLongestFace = 3.0F; ///< Metres: the length of the masonry's swatch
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

Swatch swatchNamed(std::string_view name) {
    std::vector<PropPoint> corners;
    std::ranges::transform(shippedPropModel(name).lods.front().vertices, std::back_inserter(corners), unpack);
    return swatchOf(corners);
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
        return std::move(mesh_);
    }

private:
    bool isWall(ivec2 cell) const { return walls_.contains(cell.x, cell.y) && walls_(cell.x, cell.y) != 0; }

    /// A point of a swatch, turned so that the swatch's X and Y are `right` and `up`.
    PropPoint corner(ivec2 at, float height, PropPoint point, vec3 right, vec3 up) const {
        const vec2 ground = vec2(at) * cellSize_;
        point.position = terrain_.pointAt(ground, height);
        point.normal = glm::cross(right, up);
        point.tangent = point.tangent.x * right + point.tangent.y * up;
        point.tint = vec3(0.85F + 0.15F * noise(ground / 6.3F));
        return point;
    }

    void addQuad(const std::array<PropPoint, 4>& corners) {
        const std::uint32_t first = count32(mesh_.vertices);
        std::ranges::transform(corners, std::back_inserter(mesh_.vertices), pack);
        mesh_.indices.insert(mesh_.indices.end(), {first, first + 1, first + 2, first, first + 2, first + 3});
    }

    /// The corner of the square of `longestRun_` cells that holds a cell. One swatch spans each.
    ivec2 jointBefore(ivec2 cell) const { return cell - (cell - first_) % longestRun_; }

    /// Covers as large a rectangle as it can, from a cell that has no top yet.
    void addTop(ivec2 cell, Cells& roofed) {
        const auto isBare = [&](ivec2 at) {
            return glm::all(glm::lessThan(at, glm::min(end_, jointBefore(cell) + longestRun_))) && isWall(at) &&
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
            const auto topCorner = [&](ivec2 at) {
                const vec2 share = vec2(at - jointBefore(cell)) / static_cast<float>(longestRun_);
                return corner(at, kWallHeight, top_.at({share.x, 1.0F - share.y}), {1, 0, 0}, {0, 0, -1});
            };
            addQuad({topCorner(cell), topCorner({cell.x, end.y}), topCorner(end), topCorner({end.x, cell.y})});
        }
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
        const bool isReversed = out.x > 0 || out.y < 0;
        if (isReversed) {
            std::swap(left, right);
        }
        const auto sideCorner = [&](ivec2 at, bool isTop) {
            const ivec2 cells = (at - jointBefore(cell)) * along;
            const float share = static_cast<float>(cells.x + cells.y) / static_cast<float>(longestRun_);
            PropPoint point =
                corner(at, isTop ? kWallHeight : -0.3F, face_.at({isReversed ? 1.0F - share : share, isTop}),
                       vec3(out.y, 0, -out.x), {0, 1, 0});
            point.occlusion = isTop ? 1.0F : 0.45F;
            return point;
        };
        addQuad({sideCorner(left, false), sideCorner(right, false), sideCorner(right, true), sideCorner(left, true)});
    }

    const Cells& walls_;
    float cellSize_;
    const Heightfield& terrain_;
    ivec2 first_;
    ivec2 end_;
    int longestRun_;
    Swatch face_ = swatchNamed(kWallFaceModel);
    Swatch top_ = swatchNamed(kWallTopModel);
    Mesh mesh_;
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
