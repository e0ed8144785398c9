#pragma once

#include <span>
#include <vector>

#include "content/model/model.hpp"

namespace froblins::content {

/// A transform for each node of a model, into the file's space.
using Pose = std::vector<mat4>;

mat4 toMatrix(const Transform& transform);

Pose restPose(const Model& model);

/// The pose at a time on the clip's own clock; its first and last keys hold beyond its ends.
Pose clipPose(const Model& model, const ModelClip& clip, float seconds);

/// A pose on the way from the clip's last keys (`share` 0) back to its first (`share` 1).
Pose returningPose(const Model& model, const ModelClip& clip, float share);

/// The mesh's vertices in a pose, moved by all of their weights.
std::vector<vec3> posedPositions(const ModelMesh& mesh, std::span<const mat4> pose);

} // namespace froblins::content
