#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "app/options/view_text.hpp"
#include "gpu/pass_timer.hpp"
#include "render/frame/frame.hpp"

namespace froblins::app {

inline constexpr std::string_view kPanelPass = "panel";
inline constexpr std::string_view kPresentPass = "present";

/// Every pass that a frame can have: the crowd's, the renderer's, then the two above.
std::span<const std::string_view> passNames();

/// "gpu_<pass>_ms".
std::string passHeading(std::string_view pass);

/// All that was measured of one frame. Moments are milliseconds since the run began.
struct FrameRecord {
    std::uint64_t number = 0; ///< From 0, warm-up included
    double startMs = 0.0;     ///< When the frame before it was seen to be finished
    double frameMs = 0.0;     ///< From then until this one was
    double cpuStartMs = 0.0;
    double cpuMs = 0.0; ///< Recording and submitting, without waits
    std::vector<gpu::PassTime> passes;
    std::uint32_t steps = 0;
    std::uint32_t agents = 0;
    render::FrameCounts counts;
    UserView camera;
    double simSeconds = 0.0; ///< The --start that would make this the first frame

    double gpuMs() const { return passes.empty() ? 0.0 : passes.back().startMs + passes.back().ms; }

    /// The time in each of passNames(), however often it ran.
    std::vector<double> passTotals() const;
};

} // namespace froblins::app
