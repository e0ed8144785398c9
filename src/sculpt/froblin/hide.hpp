#pragma once

#include "sculpt/piece.hpp"

namespace froblins::sculpt {

/// Warts, wrinkles and colours for the form that bodyField() gives.
Painter hidePainter(const Field& body);

/// Bare pebbled skin, as on the flanks.
Finish plainHide(vec3 point);

} // namespace froblins::sculpt
