#pragma once

#include "content/scene.hpp"

namespace froblins::content {

/// The view on a smooth curve that passes through each key at its time, and stands still between two equal keys.
/// A path that ends where it began goes round for ever. Any other starts and ends at rest, and then holds its last key.
Viewpoint pathViewpoint(const CameraPath& path, double seconds);

} // namespace froblins::content
