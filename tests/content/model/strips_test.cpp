#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>

#include "content/model/load_character.hpp"
#include "content/model/strips.hpp"

namespace froblins::content {
namespace {

constexpr std::uint32_t kStripTestClusters = 32;
constexpr std::uint32_t kStripTestSteps = 24;

/// The triangles that a walker draws, each of which must have the points and the winding that the mesh gives it.
Cluster walk(const Strip& strip, std::span<const std::uint32_t> points) {
    Cluster drawn;
    std::array<std::uint32_t, 3> held{};
    for (const StripVertex& step : strip) {
        held[step.dropsFirst ? 0 : 1] = std::exchange(held[2], points[step.corner]);
        if (step.completesTriangle) {
            const std::uint32_t first = step.corner - step.corner % 3;
            EXPECT_THAT(held, testing::ElementsAre(points[first + (step.corner + 1) % 3],
                                                   points[first + (step.corner + 2) % 3], points[step.corner]));
            drawn.push_back(first / 3);
        }
    }
    return drawn;
}

/// Returns the number of steps.
std::size_t expectEachTriangleOnce(const Character& character, std::span<const std::uint32_t> indices) {
    std::vector<std::uint32_t> points(indices.size());
    std::ranges::transform(indices, points.begin(),
                           [&](std::uint32_t index) { return character.vertices[index].weld; });
    const std::vector<Cluster> clusters = splitIntoClusters(character, indices, kStripTestClusters);
    const std::vector<std::vector<Strip>> strips = buildStrips(points, clusters, kStripTestSteps);
    const auto [smallest, largest] = std::ranges::minmax(clusters, {}, &Cluster::size);
    EXPECT_LE(largest.size() - smallest.size(), 1U);

    std::vector<int> timesDrawn(indices.size() / 3);
    std::size_t steps = 0;
    for (std::uint32_t cluster = 0; cluster < kStripTestClusters; ++cluster) {
        EXPECT_EQ(strips.at(cluster).size(), strips.front().size());
        for (const Strip& strip : strips[cluster]) {
            EXPECT_LE(strip.size(), kStripTestSteps);
            steps += strip.size();
            for (const std::uint32_t triangle : walk(strip, points)) {
                EXPECT_THAT(clusters[cluster], testing::Contains(triangle));
                ++timesDrawn[triangle];
            }
        }
    }
    EXPECT_THAT(timesDrawn, testing::Each(1));
    return steps;
}

TEST(Strips, DrawEachTriangleOnceInItsClusterWithFarFewerVerticesThanAList) {
    const Character froblin = loadCachedCharacter({});
    EXPECT_LT(expectEachTriangleOnce(froblin, froblin.indices), froblin.indices.size() * 6 / 10);
    expectEachTriangleOnce(froblin, froblin.farLods.back().indices);
    expectEachTriangleOnce(froblin, std::span(froblin.indices).first(15)); // fewer triangles than clusters
}

} // namespace
} // namespace froblins::content
