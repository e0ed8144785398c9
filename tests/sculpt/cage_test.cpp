#include <gtest/gtest.h>

#include <numeric>

#include "content/bake/atlas/flatten.hpp"
#include "core/grid.hpp"
#include "tests/sculpt/shipped.hpp"

namespace froblins::sculpt {
namespace {

using content::bake::wedge;

/// Labels each vertex with the least index that the triangles connect it to.
std::vector<std::uint32_t> islandsOf(const std::vector<Triangle>& triangles, std::size_t vertexCount) {
    std::vector<std::uint32_t> labels(vertexCount);
    std::iota(labels.begin(), labels.end(), 0U);
    for (std::vector<std::uint32_t> before; before != labels;) {
        before = labels;
        for (const auto& [a, b, c] : triangles) {
            labels[a] = labels[b] = labels[c] = std::min({labels[a], labels[b], labels[c]});
        }
    }
    return labels;
}

std::size_t countDistinct(std::vector<std::uint32_t> labels) {
    std::ranges::sort(labels);
    return std::unique(labels.begin(), labels.end()) - labels.begin();
}

TEST(ShippedCage, IsElevenClosedShellsWithoutHandlesThatFaceOutwards) {
    const Mesh mesh = shipped().welded();
    EXPECT_NEAR(static_cast<double>(mesh.triangles.size()), 5500, 300);
    ASSERT_TRUE(isClosedManifold(mesh));

    const auto islands = islandsOf(mesh.triangles, mesh.positions.size());
    std::map<std::uint32_t, Mesh> shells;
    for (const Triangle& triangle : mesh.triangles) {
        shells.try_emplace(islands[triangle[0]], Mesh{mesh.positions}).first->second.triangles.push_back(triangle);
    }
    EXPECT_EQ(shells.size(), 11U);
    EXPECT_EQ(mesh.positions.size() - mesh.triangles.size() / 2, 2 * shells.size()) << "Euler's formula for spheres";
    for (const auto& [label, shell] : shells) {
        EXPECT_GT(volumeOf(shell), 0);
    }
}

TEST(ShippedCage, HasNoSlivers) {
    const Mesh mesh = shipped().welded();
    std::vector<float> leastAngles;
    for (const Triangle& triangle : mesh.triangles) {
        const Corners p = mesh.corners(triangle);
        float cosine = 0;
        for (int i = 0; i < 3; ++i) {
            cosine = std::max(cosine, dot(normalize(p[(i + 1) % 3] - p[i]), normalize(p[(i + 2) % 3] - p[i])));
        }
        leastAngles.push_back(glm::degrees(std::acos(cosine)));
    }
    std::ranges::sort(leastAngles);
    EXPECT_GT(leastAngles.front(), 12);
    EXPECT_GT(leastAngles[leastAngles.size() / 20], 25);
    EXPECT_GT(leastAngles[leastAngles.size() / 2], 40);
}

TEST(ShippedCage, CopiesAlongSeamsHaveTheSameBits) {
    const Mesh mesh = shipped().welded();
    ASSERT_LT(mesh.positions.size(), shipped().vertices.size());
    std::map<std::uint32_t, CageVertex> firsts;
    for (std::size_t corner = 0; corner < 3 * mesh.triangles.size(); ++corner) {
        const CageVertex& vertex = shipped().vertices[shipped().triangles[corner / 3][corner % 3]];
        const CageVertex& first = firsts.try_emplace(mesh.triangles[corner / 3][corner % 3], vertex).first->second;
        ASSERT_TRUE(vertex.normal == first.normal && vertex.influences == first.influences) << corner;
    }
}

TEST(ShippedCage, TangentFramesAreOrthonormal) {
    for (const CageVertex& vertex : shipped().vertices) {
        ASSERT_NEAR(length(vertex.normal), 1, 1e-5);
        ASSERT_NEAR(length(vertex.tangent), 1, 1e-5);
        ASSERT_NEAR(dot(vertex.normal, vertex.tangent), 0, 1e-5);
    }
}

TEST(ShippedCage, WeightsSumToOneAndUseEveryJoint) {
    std::vector<float> strongest(shipped().joints.size());
    for (const CageVertex& vertex : shipped().vertices) {
        const auto& [bones, w] = vertex.influences;
        ASSERT_NEAR(w.x + w.y + w.z + w.w, 1, 1e-6);
        ASSERT_TRUE(w.x >= w.y && w.y >= w.z && w.z >= w.w && w.w >= 0);
        strongest.at(bones[0]) = std::max(strongest.at(bones[0]), w.x);
    }
    EXPECT_LE(strongest.size(), 32U + 3) << "and the hat, the pack and the beard";
    for (std::size_t joint = 0; joint < strongest.size(); ++joint) {
        EXPECT_GT(strongest[joint], 0.5F) << shipped().joints[joint];
    }
}

TEST(ShippedAtlas, HasFewChartsThatNeitherOverlapNorComeWithinEightTexels) {
    constexpr int kSide = 2048;
    constexpr int kGutter = 8;
    const auto charts = islandsOf(shipped().triangles, shipped().vertices.size());
    EXPECT_LE(countDistinct(charts), 6 * 11) << "six to a shell";

    Grid<int> owners(kSide, kSide, -1);
    for (const Triangle& triangle : shipped().triangles) {
        std::array<vec2, 3> p{};
        std::ranges::transform(triangle, p.begin(), [](auto i) { return shipped().vertices[i].uv * float{kSide}; });
        const ivec2 low = floor(min(p[0], min(p[1], p[2])));
        const ivec2 high = max(p[0], max(p[1], p[2]));
        ASSERT_TRUE(owners.contains(low.x, low.y) && owners.contains(high.x, high.y));
        ASSERT_LT(wedge(p[1] - p[0], p[2] - p[0]), 0) << "a mirrored or folded triangle";
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x) {
                const vec2 c = vec2(x, y) + 0.5F;
                if (std::max({wedge(p[0] - c, p[1] - c), wedge(p[1] - c, p[2] - c), wedge(p[2] - c, p[0] - c)}) < 0) {
                    ASSERT_EQ(owners(x, y), -1) << "overlap at " << x << ", " << y;
                    owners(x, y) = static_cast<int>(charts[triangle[0]]);
                }
            }
        }
    }
    EXPECT_LT(std::ranges::count(owners.cells(), -1), kSide * kSide * 45 / 100);

    for (int y = 0; y < kSide; ++y) {
        for (int x = 0; x < kSide; ++x) {
            const int own = owners(x, y);
            const bool interior = owners.clamped(x - 1, y) == own && owners.clamped(x + 1, y) == own &&
                                  owners.clamped(x, y - 1) == own && owners.clamped(x, y + 1) == own;
            for (int dy = -kGutter; own >= 0 && !interior && dy <= kGutter; ++dy) {
                for (int dx = -kGutter; dx <= kGutter; ++dx) {
                    const int other = owners.clamped(x + dx, y + dy);
                    ASSERT_TRUE(other < 0 || other == own) << "narrow gutter at " << x << ", " << y;
                }
            }
        }
    }
}

} // namespace
} // namespace froblins::sculpt
