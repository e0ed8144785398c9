#include "content/model/lods.hpp"

#include <meshoptimizer.h>

#include <algorithm>

#include "content/model/cage.hpp"
#include "content/model/lod/lod_mapper.hpp"
#include "content/model/lod/prominence.hpp"
#include "content/model/shading_frames.hpp"
#include "content/model/skinning.hpp"

namespace froblins::content {
namespace {

/// Each corner of each far LOD may need a vertex of its own.
constexpr std::uint32_t kCageVertexBudget =
    kMaxCageVertices - 3 * (kFarLodTriangles[0] + kFarLodTriangles[1] + kFarLodTriangles[2]);

/// The share of the model's size by which meshoptimizer may move the surface; past that, seams must give way.
constexpr float kGentleError = 0.002F;

bool fits(const Character& character) {
    return character.indices.size() / 3 <= kMaxCageTriangles && character.vertices.size() <= kCageVertexBudget;
}

/// Quick, and leaves every seam as it is, which can hold it up.
void simplifyGently(Character& character) {
    std::vector<std::uint32_t>& indices = character.indices;
    indices.resize(meshopt_simplify(indices.data(), indices.data(), indices.size(), &character.vertices[0].position.x,
                                    character.vertices.size(), sizeof(CharacterVertex), 3 * kMaxCageTriangles,
                                    kGentleError, 0, nullptr));
}

void simplifyFirmly(Character& character) {
    Collapser::Pose pose{.positions = std::vector<vec3>(character.vertices.size())};
    std::ranges::transform(character.vertices, pose.positions.begin(), &CharacterVertex::position);
    for (std::size_t first = 0; first < character.indices.size(); first += 3) {
        const auto corner = [&](int index) { return pose.positions[character.indices[first + index]]; };
        pose.weights.push_back(glm::length(areaNormal(corner(0), corner(1), corner(2))));
    }
    const LodMapper mapper(character.vertices, character.indices, pose.weights);
    Collapser collapser(character.vertices, character.indices, {std::move(pose)});
    collapser.reduceTo(kCageVertexBudget / 3);
    SimplifiedMesh mesh = mapper.map(collapser);
    character.vertices = std::move(mesh.vertices);
    character.indices = std::move(mesh.indices);
}

/// Poses that between them bend the joints and show the props that the crowd will.
std::vector<Collapser::Pose> samplePoses(const Character& character) {
    using namespace shared;
    constexpr std::array<std::pair<std::uint32_t, float>, 5> kMoments = {
        {{kActionWalk, 0.0F}, {kActionWalk, 0.5F}, {kActionCarry, 0.25F}, {kActionMine, 0.5F}, {kActionEat, 0.5F}}};
    std::vector<Collapser::Pose> poses;
    for (const auto& [action, phase] : kMoments) {
        const BakedClip& clip = character.clips[character.actionClips[action]];
        const auto frame = static_cast<std::uint32_t>(phase * static_cast<float>(clip.frameCount - 1));
        Collapser::Pose pose{.positions = skinnedPositions(character.vertices, bonesOfFrame(clip, frame))};
        pose.weights =
            measureProminence(pose.positions, character.indices, static_cast<float>(poses.size()) / kMoments.size());
        poses.push_back(std::move(pose));
    }
    return poses;
}

CharacterLod append(SimplifiedMesh mesh, std::vector<CharacterVertex>& vertices) {
    orderMesh(mesh.vertices, mesh.indices);
    const std::uint32_t first = count32(vertices);
    for (const CharacterVertex& vertex : mesh.vertices) {
        vertices.emplace_back(vertex).weld += first;
    }
    for (std::uint32_t& index : mesh.indices) {
        index += first;
    }
    return {std::move(mesh.indices), mesh.error};
}

} // namespace

void limitCage(Character& character, Notes& notes) {
    if (fits(character)) {
        return;
    }
    const std::size_t before = character.indices.size() / 3;
    Character gentle = character;
    simplifyGently(gentle);
    if (gentle.indices.size() >= 3 * kFarLodTriangles.front()) { // A fine dust of loose triangles can vanish whole
        character = std::move(gentle);
        orderMesh(character.vertices, character.indices);
    }
    if (!fits(character)) {
        simplifyFirmly(character);
        orderMesh(character.vertices, character.indices);
    }
    notes.add("cage", "simplified from {} triangles to {}", before, character.indices.size() / 3);
}

void buildFarLods(Character& character) {
    const std::vector<CharacterVertex> cage = character.vertices;
    character.cageVertexCount = count32(cage);
    std::vector<Collapser::Pose> poses = samplePoses(character);
    std::vector<float> weights(character.indices.size() / 3);
    for (const Collapser::Pose& pose : poses) {
        std::ranges::transform(weights, pose.weights, weights.begin(), std::plus());
    }
    const LodMapper mapper(cage, character.indices, std::move(weights));
    Collapser collapser(cage, character.indices, std::move(poses));
    float error = 0.0F;
    for (const std::uint32_t triangles : kFarLodTriangles) {
        collapser.reduceTo(triangles);
        const bool smallEnough = character.indices.size() <= 3 * triangles;
        CharacterLod lod =
            smallEnough ? CharacterLod{character.indices} : append(mapper.map(collapser), character.vertices);
        error = lod.error = std::max(lod.error, error);
        character.farLods.push_back(std::move(lod));
    }
}

} // namespace froblins::content
