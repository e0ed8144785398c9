#pragma once

#include <span>

#include "sculpt/mesh/weights.hpp"
#include "sculpt/piece.hpp"

namespace froblins::sculpt {

/// Meshes, weights and unwraps the pieces into one atlas. The cage's parts are the pieces.
Cage buildCage(std::span<const Piece> pieces);

} // namespace froblins::sculpt
