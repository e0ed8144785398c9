#pragma once

#include "app/controls/controls.hpp"

/// The small windows that explain the picture.
namespace froblins::app::cards {

/// At the top right: the colours of the debug view, and of frozen culling.
void legends(Controls& controls, const render::FrameCounts& counts);

/// At the foot: the guided tour's stop, what the latest toggle did, and the view that it offers.
void explanations(Controls& controls);

} // namespace froblins::app::cards
