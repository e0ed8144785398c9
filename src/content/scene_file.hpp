#pragma once

#include "content/scene.hpp"

namespace froblins::content {

/// Reads a scene in the format of docs/scenes.md. Throws InputError with the file, the line and the cause.
Scene readSceneFile(const Path& path);

} // namespace froblins::content
