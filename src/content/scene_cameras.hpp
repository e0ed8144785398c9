#pragma once

#include "content/scene_ground.hpp"

namespace froblins::content {

/// Reads a scene file's [[camera]] and [[path]] tables into `scene`. Throws InputError.
void readSceneCameras(const TomlTable& root, const SceneGround& ground, Scene& scene);

} // namespace froblins::content
