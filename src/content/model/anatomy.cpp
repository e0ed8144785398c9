#include "content/model/anatomy.hpp"

#include <set>

#include "content/model/names.hpp"

namespace froblins::content {
namespace {

/// The cosine of the angle within which an upright body's thighs lie on the line from its feet to its head.
constexpr float kInLineCosine = 0.9F;

std::optional<vec3> directionBetween(std::optional<vec3> from, std::optional<vec3> to) {
    return from && to && glm::distance(*from, *to) > 0.0F ? std::optional(glm::normalize(*to - *from)) : std::nullopt;
}

} // namespace

Anatomy readAnatomy(const Model& model, const Pose& pose) {
    std::set<std::uint32_t> joints;
    for (const ModelMesh& mesh : model.meshes) {
        for (const ModelJoint& joint : mesh.joints) {
            joints.insert(joint.node);
        }
    }
    const auto middleOf = [&](std::string_view wanted) {
        vec4 sum(0.0F);
        for (const std::uint32_t node : joints) {
            if (hasWord(wordsOf(model.nodes[node].name), wanted)) {
                sum += vec4(vec3(pose.nodes[node][3]), 1.0F);
            }
        }
        return sum.w > 0.0F ? std::optional(vec3(sum) / sum.w) : std::nullopt;
    };
    Anatomy anatomy{.right = directionBetween(middleOf("l left"), middleOf("r right"))};
    const std::optional<vec3> feet = middleOf("foot feet ankle toe");
    const std::optional<vec3> toHead = directionBetween(feet, middleOf("head neck"));
    const std::optional<vec3> toHips = directionBetween(feet, middleOf("hip hips pelvis thigh spine torso"));
    if (toHead && toHips && glm::dot(*toHead, *toHips) > kInLineCosine) {
        anatomy.up = toHead;
    }
    return anatomy;
}

} // namespace froblins::content
