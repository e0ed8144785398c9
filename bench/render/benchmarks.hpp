#pragma once

#include "app/options/drawing_options.hpp"

/// What scripts/bench cannot measure with the program itself. Each prints its figures as JSON.
namespace froblins::bench {

/// Times a full-screen pass with one texture fetch into an HDR target, with its resolve if it is multisampled,
/// in alternation with whole frames of the scene.
void runFloor(const app::DrawingOptions& options);

/// Draws the studio's character by instanced tessellation and as a mesh tessellated beforehand, in alternation.
void runPretessellated(const app::DrawingOptions& options);

} // namespace froblins::bench
