#pragma once

#include "content/scene_ground.hpp"
#include "content/tracks/recording.hpp"

namespace froblins::content {

inline constexpr std::size_t kMaxSceneRects = 65536;
inline constexpr NumberRange kSceneSpeeds{0.0F, 10.0F};

/// Reads a scene file's goals, characters and groups into `scene`. `tracks` is for the groups that do not describe
/// their file of tracks themselves. Throws InputError.
void readSceneCrowd(const TomlTable& root, const SceneGround& ground, const TrackOptions& tracks, Scene& scene);

} // namespace froblins::content
