#include "sculpt/mesh/weights.hpp"

#include <numeric>

namespace froblins::sculpt {
namespace {

constexpr int kSweeps = 60;
constexpr float kFaintest = 0.02F; // Taken from every weight, so that a bone's reach ends smoothly

using BoneWeights = std::array<float, kBoneCount>;

Influences strongestOf(const BoneWeights& weights) {
    std::array<std::uint8_t, kBoneCount> order{};
    std::iota(order.begin(), order.end(), std::uint8_t{0});
    std::ranges::stable_sort(order, std::greater(), [&](std::uint8_t bone) { return weights[bone]; });
    const float floor = std::max(kFaintest, weights[order[4]]);
    Influences influences;
    for (int slot = 0; slot < 4 && weights[order[slot]] > floor; ++slot) {
        influences.bones[slot] = order[slot];
        influences.weights[slot] = weights[order[slot]] - floor;
    }
    influences.weights /= dot(influences.weights, vec4(1));
    return influences;
}

} // namespace

std::vector<Influences> diffuseWeights(const Mesh& mesh, const Field& field) {
    const IndexLists fans = vertexFans(mesh);
    std::vector<Bone> owners(mesh.positions.size());
    std::ranges::transform(mesh.positions, owners.begin(), [&](vec3 position) { return field.boneAt(position); });

    // Gauss-Seidel on w - softness² Laplacian(w) = ownership.
    std::vector<BoneWeights> weights(owners.size());
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
        for (std::uint32_t vertex = 0; vertex < owners.size(); ++vertex) {
            BoneWeights sum{};
            sum[indexOf(owners[vertex])] = 1;
            float total = 1;
            for (const std::uint32_t t : fans[vertex]) {
                const std::uint32_t other = cornerAfter(mesh.triangles[t], vertex);
                const float pull =
                    squared(jointOf(owners[vertex]).softness / distance(mesh.positions[vertex], mesh.positions[other]));
                for (std::size_t bone = 0; bone < kBoneCount; ++bone) {
                    sum[bone] += pull * weights[other][bone];
                }
                total += pull;
            }
            std::ranges::transform(sum, weights[vertex].begin(), [&](float weight) { return weight / total; });
        }
    }
    std::vector<Influences> influences(owners.size());
    std::ranges::transform(weights, influences.begin(), strongestOf);
    return influences;
}

} // namespace froblins::sculpt
