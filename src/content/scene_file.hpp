#pragma once

#include "content/scene.hpp"
#include "content/tracks/recording.hpp"

namespace froblins::content {

/// What the command line says that changes how a scene file is read.
struct SceneOverrides {
    Path floorPlan; ///< In place of the scene's size or map; the scene's positions are then the plan's
    TrackOptions tracks;
};

/// Reads a scene in the format of docs/scenes.md. Throws InputError with the file, the line and the cause.
Scene readSceneFile(const Path& path, const SceneOverrides& overrides = {});

} // namespace froblins::content
