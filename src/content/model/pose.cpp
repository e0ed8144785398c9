#include "content/model/pose.hpp"

#include <algorithm>
#include <cmath>

namespace froblins::content {
namespace {

template <typename T>
T blend(T from, T to, float share) {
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
Pose poseOf(const Model& model, const ModelClip& clip, Pick pick) {
    std::vector<mat4> pose(model.nodes.size());
    std::ranges::transform(model.nodes, pose.begin(), &ModelNode::parentFromNode);
    std::vector<vec3> scales(pose.size());
    std::ranges::transform(model.nodes, scales.begin(), &ModelNode::scale);
    for (const ModelTrack& track : clip.tracks) {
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
    std::vector<float> morphWeights(model.morphTargets.size());
    for (const MorphTrack& track : clip.morphTracks) {
        morphWeights[track.target] = pick(track.weights);
    }
    return {std::move(pose), std::move(morphWeights)};
}

} // namespace

mat4 toMatrix(const Transform& transform) {
    const mat3 turn = glm::mat3_cast(transform.rotation);
    return {vec4(turn[0] * transform.scale.x, 0.0F), vec4(turn[1] * transform.scale.y, 0.0F),
            vec4(turn[2] * transform.scale.z, 0.0F), vec4(transform.translation, 1.0F)};
}

Transform decomposed(const mat4& matrix) {
    mat3 axes(matrix);
    vec3 scale(glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2]));
    scale.x *= glm::determinant(axes) < 0.0F ? -1.0F : 1.0F;
    for (int axis = 0; axis < 3; ++axis) {
        axes[axis] = scale[axis] != 0.0F ? axes[axis] / scale[axis] : mat3(1.0F)[axis];
    }
    return {vec3(matrix[3]), glm::normalize(glm::quat_cast(axes)), scale};
}

void addKey(ModelTrack& track, float seconds, const Transform& transform) {
    track.translations.push_back({seconds, transform.translation});
    track.rotations.push_back({seconds, transform.rotation});
    track.scales.push_back({seconds, transform.scale});
}

std::vector<float> keyTimesOf(const ModelClip& clip) {
    constexpr float kMostKeys = 1024.0F;
    constexpr float kKeySpacing = 1.0F / 240.0F; // Seconds
    std::vector<float> times{clip.start, clip.end};
    const auto add = [&](const auto& keys) {
        std::ranges::transform(keys, std::back_inserter(times),
                               [&](const auto& key) { return std::clamp(key.seconds, clip.start, clip.end); });
    };
    for (const ModelTrack& track : clip.tracks) {
        add(track.translations);
        add(track.rotations);
        add(track.scales);
    }
    std::ranges::for_each(clip.morphTracks, add, &MorphTrack::weights);
    std::ranges::sort(times);
    const float spacing = std::max(kKeySpacing, clip.seconds() / kMostKeys);
    times.erase(std::unique(times.begin(), times.end(), [&](float a, float b) { return b - a < spacing; }),
                times.end());
    times.back() = clip.end;
    return times;
}

void measureClip(ModelClip& clip) {
    clip.start = kInfinity;
    clip.end = -kInfinity;
    // Lone keys do not count: Assimp makes them up, at time zero, for whatever a file leaves still.
    const auto include = [&](const auto& keys) {
        if (keys.size() > 1) {
            clip.start = std::min(clip.start, keys.front().seconds);
            clip.end = std::max(clip.end, keys.back().seconds);
        }
    };
    for (const ModelTrack& track : clip.tracks) {
        include(track.translations);
        include(track.rotations);
        include(track.scales);
    }
    for (const MorphTrack& track : clip.morphTracks) {
        include(track.weights);
    }
    if (clip.start > clip.end) {
        clip.start = 0.0F;
        clip.end = 0.0F;
    }
}

Pose restPose(const Model& model) {
    return clipPose(model, {}, 0.0F);
}

Pose clipPose(const Model& model, const ModelClip& clip, float seconds) {
    return poseOf(model, clip, [&](const auto& keys) { return valueAt(keys, seconds); });
}

Pose returningPose(const Model& model, const ModelClip& clip, float share) {
    return poseOf(model, clip, [&](const auto& keys) { return blend(keys.back().value, keys.front().value, share); });
}

std::vector<vec3> posedPositions(const ModelMesh& mesh, const Pose& pose) {
    std::vector<mat4> fileFromMesh;
    fileFromMesh.reserve(mesh.joints.size());
    for (const ModelJoint& joint : mesh.joints) {
        fileFromMesh.push_back(pose.nodes[joint.node] * joint.nodeFromMesh);
    }
    std::vector<vec3> morphed = mesh.positions;
    for (const ModelMorph& morph : mesh.morphs) {
        for (const auto& [vertex, offset] : morph.moves) {
            morphed[vertex] += pose.morphWeights[morph.target] * offset;
        }
    }
    std::vector<vec3> positions(mesh.positions.size(), vec3(0.0F));
    for (const auto& [vertex, joint, weight] : mesh.influences) {
        positions[vertex] += weight * vec3(fileFromMesh[joint] * vec4(morphed[vertex], 1.0F));
    }
    return positions;
}

} // namespace froblins::content
