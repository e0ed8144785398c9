#include "content/model/clusters.hpp"

#include <algorithm>
#include <numeric>

#include "content/model/skinning.hpp"

namespace froblins::content {
namespace {

constexpr int kAxisRefinements = 4;

/// For each of a few poses, the centre of each triangle.
using PosedCentres = std::vector<std::vector<vec3>>;

PosedCentres posedCentres(const Character& character, std::span<const std::uint32_t> indices) {
    PosedCentres poses;
    for (const BakedClip& clip : character.clips) {
        const FramePose pose = poseOfFrame(character.morphs, clip, clip.frameCount / 3);
        std::vector<vec3>& centres = poses.emplace_back(indices.size() / 3, vec3(0.0F));
        for (std::size_t corner = 0; corner < indices.size(); ++corner) {
            centres[corner / 3] += posedPosition(character.vertices[indices[corner]], pose) / 3.0F;
        }
    }
    return poses;
}

/// A point or a direction in all of the poses at once.
using PoseVector = std::vector<vec3>;

PoseVector meanOf(const PosedCentres& poses, std::span<const std::uint32_t> triangles) {
    PoseVector mean(poses.size(), vec3(0.0F));
    for (std::size_t pose = 0; pose < poses.size(); ++pose) {
        for (const std::uint32_t triangle : triangles) {
            mean[pose] += poses[pose][triangle] / static_cast<float>(triangles.size());
        }
    }
    return mean;
}

/// Sorts the triangles so that each half is compact: 2-means, with the halves held equal.
void sortIntoHalves(const PosedCentres& poses, std::span<std::uint32_t> triangles) {
    const auto squaredDistance = [&](std::uint32_t triangle, const PoseVector& point) {
        float sum = 0.0F;
        for (std::size_t pose = 0; pose < poses.size(); ++pose) {
            sum += glm::dot(poses[pose][triangle] - point[pose], poses[pose][triangle] - point[pose]);
        }
        return sum;
    };
    PoseVector second = meanOf(poses, triangles);
    const std::uint32_t outlier =
        std::ranges::max(triangles, {}, [&](std::uint32_t triangle) { return squaredDistance(triangle, second); });
    PoseVector first = meanOf(poses, {&outlier, 1});
    std::vector<std::pair<float, std::uint32_t>> ranked(triangles.size());
    for (int round = 0; round < kAxisRefinements; ++round) {
        std::ranges::transform(triangles, ranked.begin(), [&](std::uint32_t triangle) {
            return std::pair(squaredDistance(triangle, first) - squaredDistance(triangle, second), triangle);
        });
        std::ranges::sort(ranked);
        std::ranges::transform(ranked, triangles.begin(), &std::pair<float, std::uint32_t>::second);
        first = meanOf(poses, triangles.first(triangles.size() / 2));
        second = meanOf(poses, triangles.subspan(triangles.size() / 2));
    }
}

} // namespace

std::vector<Cluster> splitIntoClusters(const Character& character, std::span<const std::uint32_t> indices,
                                       std::uint32_t count) {
    const PosedCentres poses = posedCentres(character, indices);
    std::vector<Cluster> clusters{Cluster(indices.size() / 3)};
    std::iota(clusters[0].begin(), clusters[0].end(), 0U);
    while (clusters.size() < count) {
        std::vector<Cluster> halves;
        for (Cluster& cluster : clusters) {
            if (cluster.size() > 1) {
                sortIntoHalves(poses, cluster);
            }
            const auto middle = cluster.begin() + std::ssize(cluster) / 2;
            halves.emplace_back(cluster.begin(), middle);
            halves.emplace_back(middle, cluster.end());
        }
        clusters = std::move(halves);
    }
    return clusters;
}

} // namespace froblins::content
