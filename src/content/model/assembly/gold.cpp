#include "content/model/assembly/gold.hpp"

#include <algorithm>

#include "content/mesh/triangle_tree.hpp"
#include "content/model/assembly/attachments.hpp"
#include "content/model/clip_choice.hpp"
#include "content/model/names.hpp"
#include "content/model/shading_frames.hpp"
#include "content/model/stance.hpp"
#include "core/random.hpp"

namespace froblins::content {
namespace {

constexpr float kNuggetShare = 0.12F; ///< Its radius, as a share of the body's longest side
constexpr vec3 kNuggetShape{1.0F, 0.72F, 1.15F};
constexpr float kNuggetRise = 0.45F; ///< Of its centre over the body, in radii

/// A lumpy, faceted ball of about unit radius: a cube of 3 by 3 squares a face, blown up.
Model modelNugget() {
    constexpr int kSquares = 3;
    const auto lumpAt = [](ivec3 point) {
        const float lump = unitFloat(hash32(static_cast<std::uint32_t>(point.x + 4 * point.y + 16 * point.z)));
        return kNuggetShape * glm::normalize(vec3(point) - 0.5F * kSquares) * (0.8F + 0.35F * lump);
    };
    ModelMesh mesh{.joints = {{}}, .name = "nugget"};
    for (int square = 0; square < 6 * kSquares * kSquares; ++square) {
        const int axis = square % 3;
        const int side = square / 3 % 2;
        for (const int corner : {0, 1, 3, 0, 3, 2}) {
            ivec3 point;
            point[axis] = side * kSquares;
            point[(axis + 2 - side) % 3] = square / 6 % kSquares + corner % 2;
            point[(axis + 1 + side) % 3] = square / 6 / kSquares + corner / 2;
            mesh.influences.push_back({.vertex = count32(mesh.positions)});
            mesh.indices.push_back(count32(mesh.positions));
            mesh.positions.push_back(lumpAt(point));
        }
    }
    for (std::size_t first = 0; first < mesh.positions.size(); first += 3) {
        const vec3* corners = &mesh.positions[first];
        mesh.normals.insert(mesh.normals.end(), 3, glm::normalize(areaNormal(corners[0], corners[1], corners[2])));
    }
    return {.nodes = {{}},
            .meshes = {mesh},
            .materials = {{.color = {0.9F, 0.47F, 0.05F}, .roughness = 0.3F, .metallic = 1.0F}}};
}

struct Perch {
    vec3 point{}; ///< Upright
    std::uint32_t node = 0;
    float score = -kInfinity;
};

/// The mean of the surface, upright.
vec3 middleOf(const Model& model, std::span<const std::vector<vec3>> positions) {
    glm::dvec4 sum(0.0);
    for (std::size_t mesh = 0; mesh < positions.size(); ++mesh) {
        const std::vector<std::uint32_t>& indices = model.meshes[mesh].indices;
        for (std::size_t first = 0; first < indices.size(); first += 3) {
            const auto corner = [&](std::size_t index) { return positions[mesh][indices[first + index]]; };
            sum += glm::length(areaNormal(corner(0), corner(1), corner(2))) *
                   vec4((corner(0) + corner(1) + corner(2)) / 3.0F, 1.0F);
        }
    }
    return sum.w > 0.0 ? vec3(sum / sum.w) : vec3(0.0F);
}

/// The highest point of the surface on a vertical line, or else the one that comes nearest to being that.
void findPerch(const ModelMesh& mesh, std::span<const vec3> positions, vec3 line, Perch& best) {
    constexpr float kPriceOfMissing = 20.0F;
    constexpr vec3 kFlat{1.0F, 0.0F, 1.0F};
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const auto corner = [&](std::size_t index) { return positions[mesh.indices[first + index]]; };
        const vec3 shares = nearestShares({corner(0) * kFlat, corner(1) * kFlat, corner(2) * kFlat}, line * kFlat);
        const vec3 point = mat3(corner(0), corner(1), corner(2)) * shares;
        if (const float score = point.y - kPriceOfMissing * glm::length((point - line) * kFlat); score > best.score) {
            const std::size_t nearest = std::max_element(&shares.x, &shares.x + 3) - &shares.x;
            const auto own =
                std::ranges::equal_range(mesh.influences, mesh.indices[first + nearest], {}, &Influence::vertex);
            best = {point, mesh.joints[std::ranges::max(own, {}, &Influence::weight).joint].node, score};
        }
    }
}

} // namespace

bool needsGold(const Model& model, const CharacterOptions& options) {
    const auto isNugget = [](const ModelNode& node) { return hasWord(wordsOf(node.name), "nugget"); };
    const auto isLoad = [](const Attachment& attachment) {
        return (attachment.actions >> shared::kActionCarry & 1U) > (attachment.actions >> shared::kActionWalk & 1U);
    };
    return options.gold.value_or(std::ranges::none_of(model.nodes, isNugget) &&
                                 std::ranges::none_of(options.attachments, isLoad));
}

void addGold(Model& model, const CharacterOptions& options) {
    if (!needsGold(model, options)) {
        return;
    }
    const std::uint32_t clip = chooseClips(model, options).clips[shared::kActionCarry];
    const Pose pose = clip == kNone ? restPose(model) : clipPose(model, model.clips[clip], model.clips[clip].start);
    const mat3 uprightFromFile = uprightOf(model, options);
    std::vector<std::vector<vec3>> positions;
    for (const ModelMesh& mesh : model.meshes) {
        std::vector<vec3>& upright = positions.emplace_back(posedPositions(mesh, pose));
        std::ranges::transform(upright, upright.begin(), [&](vec3 point) { return uprightFromFile * point; });
    }
    const vec3 middle = middleOf(model, positions);
    Perch perch;
    for (std::size_t mesh = 0; mesh < positions.size(); ++mesh) {
        findPerch(model.meshes[mesh], positions[mesh], middle, perch);
    }
    const vec3 size = uprightBounds(model, pose, uprightFromFile).size();
    const float radius = kNuggetShare * std::max({size.x, size.y, size.z});
    const mat4 uprightFromNugget =
        toMatrix({.translation = perch.point + vec3(0.0F, kNuggetRise * radius, 0.0F), .scale = vec3(radius)});
    const glm::dmat4 uprightFromNode(mat4(uprightFromFile) * pose.nodes[perch.node]);
    if (std::isnormal(radius) && std::isnormal(glm::determinant(uprightFromNode))) {
        const mat4 nodeFromNugget(glm::inverse(uprightFromNode) * glm::dmat4(uprightFromNugget));
        mountPart(model, modelNugget(), {perch.node, nodeFromNugget, 1U << shared::kActionCarry});
    }
}

} // namespace froblins::content
