#pragma once

#include <string_view>

/// What the demo says of its techniques, and where each was published.
namespace froblins::app {

namespace papers {
inline constexpr std::string_view kCrowds =
    "Oat and Tatarchuk (2008), Simulation and Rendering Massive Crowds of Intelligent and Detailed Creatures on GPU";
inline constexpr std::string_view kTessellation =
    "Tatarchuk (2008), AMD's talk on GPU tessellation for animated crowds";
inline constexpr std::string_view kInstancing = "Tatarinov (2008), Instanced Tessellation in DirectX10";
inline constexpr std::string_view kAliasing = "The post \"The problem with tessellation in DirectX 11\"";
inline constexpr std::string_view kOwn = "This demo's own addition to the papers";
} // namespace papers

struct Explanation {
    std::string_view sentence;
    std::string_view source;
};

/// What a setting does at a value, both as the log spells them. It knows `split` and `quality` too.
/// Throws Error for any other name.
Explanation explain(std::string_view name, std::string_view value);

} // namespace froblins::app
