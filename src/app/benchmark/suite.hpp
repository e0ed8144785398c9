#pragma once

#include <vector>

#include "app/options/drawing_options.hpp"

namespace froblins::app {

/// Raise it with any change to the scenes below, or to the formula. Scores of two versions are not comparable.
inline constexpr std::uint32_t kSuiteVersion = 1;

/// A scene's work is a lap: a fixed list of frames, or of steps. A fast device repeats it, and never adds to it.
struct BenchmarkScene {
    std::string_view name;
    DrawingOptions drawing;
    /// The moments of the scene, in seconds, at which the lap's takes begin. The simulation has none.
    std::vector<float> takes;
    std::uint32_t timedCount = 0; ///< Frames in each take, or steps in the lap
    float turnDegreesAStep = 0.0F;

    bool isSimulation() const { return takes.empty(); }
};

/// What the user may change. Any of it makes the run a custom one.
struct SuiteChanges {
    std::vector<std::string> only;
    std::optional<std::uint32_t> agents;
    std::optional<ivec2> size;
    SettingsRequest settings;
};

/// Nothing in it depends on the device. Throws InputError for a scene that there is not.
std::vector<BenchmarkScene> benchmarkSuite(bool isQuick, const SuiteChanges& changes, const gpu::DeviceOptions& device);

/// How the changes depart from the standard suite, a phrase each.
std::vector<std::string> departuresOf(const SuiteChanges& changes);

/// 100 times the geometric mean of the scenes' rates, in frames or steps a second.
double scoreOf(std::span<const double> rates);

} // namespace froblins::app
