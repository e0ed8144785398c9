#pragma once

#include <span>
#include <vector>

#include "content/model/model.hpp"

namespace froblins::content {

struct Pose {
    std::vector<mat4> nodes;         ///< From each node's space into the file's
    std::vector<float> morphWeights; ///< Of each morph target, less its rest weight
};

mat4 toMatrix(const Transform& transform);

/// The nearest transform to a matrix, which may shear.
Transform decomposed(const mat4& matrix);

void addKey(ModelTrack& track, float seconds, const Transform& transform);

/// The times of all of a clip's keys, in order and from its start to its end. Those that are close count as one.
std::vector<float> keyTimesOf(const ModelClip& clip);

/// Sets a clip's start and end from its keys.
void measureClip(ModelClip& clip);

Pose restPose(const Model& model);

/// The pose at a time on the clip's own clock; its first and last keys hold beyond its ends.
Pose clipPose(const Model& model, const ModelClip& clip, float seconds);

/// A pose on the way from the clip's last keys (`share` 0) back to its first (`share` 1).
Pose returningPose(const Model& model, const ModelClip& clip, float share);

/// The mesh's vertices in a pose, morphed and then moved by all of their weights.
std::vector<vec3> posedPositions(const ModelMesh& mesh, const Pose& pose);

} // namespace froblins::content
