#include "content/model/pose.hpp"

#include <algorithm>
#include <cmath>

namespace froblins::content {
namespace {

vec3 blend(vec3 from, vec3 to, float share) {
    return glm::mix(from, to, share);
}

glm::quat blend(glm::quat from, glm::quat to, float share) {
    return glm::normalize(glm::slerp(from, to, share));
}

template <typename T>
T valueAt(const std::vector<Key<T>>& keys, float seconds) {
    const auto next = std::ranges::upper_bound(keys, seconds, {}, &Key<T>::seconds);
    if (next == keys.begin() || next == keys.end()) {
        return next == keys.begin() ? keys.front().value : keys.back().value;
    }
    const Key<T>& previous = *(next - 1);
    return blend(previous.value, next->value, (seconds - previous.seconds) / (next->seconds - previous.seconds));
}

/// Takes the scale `parent` out of a child's axes, and stretches them by `inherited` in its place.
mat4 rescaled(mat4 child, vec3 parent, vec3 inherited) {
    for (int axis = 0; axis < 3 && std::isnormal(parent.x * parent.y * parent.z); ++axis) {
        child[axis] *= vec4(inherited[axis] / parent, 1.0F);
    }
    return child;
}

/// `pick` makes a value of each list of keys.
template <typename Pick>
Pose poseOf(const Model& model, std::span<const ModelTrack> tracks, Pick pick) {
    Pose pose(model.nodes.size());
    std::ranges::transform(model.nodes, pose.begin(), &ModelNode::parentFromNode);
    std::vector<vec3> scales(pose.size());
    std::ranges::transform(model.nodes, scales.begin(), &ModelNode::scale);
    for (const ModelTrack& track : tracks) {
        scales[track.node] = pick(track.scales);
        pose[track.node] = toMatrix({pick(track.translations), pick(track.rotations), scales[track.node]});
    }
    std::vector<vec3> inherited(pose.size(), vec3(1.0F)); // What each node takes along its own axes
    for (std::size_t node = 0; node < pose.size(); ++node) {
        const std::uint32_t parent = model.nodes[node].parent;
        if (parent == kNone) {
            continue;
        }
        if (const ScaleInheritance mode = model.nodes[node].inheritance; mode != ScaleInheritance::Full) {
            const vec3 parentScale = inherited[parent] * scales[parent];
            inherited[node] = mode == ScaleInheritance::OwnAxes ? parentScale : inherited[parent];
            pose[node] = rescaled(pose[node], parentScale, inherited[node]);
        }
        pose[node] = pose[parent] * pose[node];
    }
    return pose;
}

} // namespace

mat4 toMatrix(const Transform& transform) {
    const mat3 turn = glm::mat3_cast(transform.rotation);
    return {vec4(turn[0] * transform.scale.x, 0.0F), vec4(turn[1] * transform.scale.y, 0.0F),
            vec4(turn[2] * transform.scale.z, 0.0F), vec4(transform.translation, 1.0F)};
}

Pose restPose(const Model& model) {
    return clipPose(model, {}, 0.0F);
}

Pose clipPose(const Model& model, const ModelClip& clip, float seconds) {
    return poseOf(model, clip.tracks, [&](const auto& keys) { return valueAt(keys, seconds); });
}

Pose returningPose(const Model& model, const ModelClip& clip, float share) {
    return poseOf(model, clip.tracks,
                  [&](const auto& keys) { return blend(keys.back().value, keys.front().value, share); });
}

std::vector<vec3> posedPositions(const ModelMesh& mesh, std::span<const mat4> pose) {
    std::vector<mat4> fileFromMesh;
    fileFromMesh.reserve(mesh.joints.size());
    for (const ModelJoint& joint : mesh.joints) {
        fileFromMesh.push_back(pose[joint.node] * joint.nodeFromMesh);
    }
    std::vector<vec3> positions(mesh.positions.size(), vec3(0.0F));
    for (const auto& [vertex, joint, weight] : mesh.influences) {
        positions[vertex] += weight * vec3(fileFromMesh[joint] * vec4(mesh.positions[vertex], 1.0F));
    }
    return positions;
}

} // namespace froblins::content
