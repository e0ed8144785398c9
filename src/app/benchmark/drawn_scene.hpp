#pragma once

#include "app/benchmark/scene_result.hpp"
#include "app/benchmark/suite.hpp"

namespace froblins::app {

/// Times a scene's frames, with no window. The crowd is simulated once and kept frame by frame, so that every lap draws
/// the very same frames, and no time includes the simulation.
SceneResult timeDrawing(gpu::Device& device, const BenchmarkScene& scene, const Allowance& allowance);

} // namespace froblins::app
