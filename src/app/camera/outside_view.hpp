#pragma once

#include "content/world.hpp"

namespace froblins::app {

/// Looks at a camera from above, behind and beside it, so that both it and what it sees are in the picture.
content::Viewpoint outsideViewOf(const content::Viewpoint& view, const content::World& world);

} // namespace froblins::app
