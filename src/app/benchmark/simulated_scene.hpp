#pragma once

#include "app/benchmark/scene_result.hpp"
#include "app/benchmark/suite.hpp"

namespace froblins::app {

/// Times a scene's steps, with nothing drawn. Each lap places the crowd afresh, and so takes the same steps.
SceneResult timeSimulation(gpu::Device& device, const BenchmarkScene& scene, const Allowance& allowance);

} // namespace froblins::app
