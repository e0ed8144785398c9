#pragma once

#include <span>

#include "app/report/html.hpp"
#include "app/report/run.hpp"

/// A report's charts, as SVG. None grows with the number of frames.
namespace froblins::app::report::charts {

/// A colour for each run or pass, round and round.
std::string_view colorOf(std::size_t index);

/// The passes that get a colour of their own, in the order of the frame: those that take longest in any run.
std::vector<std::string> mainPasses(std::span<const Run> runs);

/// The top of a scale that suits all of these runs' frames. A few that are far slower than the rest do not set it.
double frameScaleOf(std::span<const Run> runs);
/// Likewise for their stacked passes.
double passScaleOf(std::span<const Run> runs);

/// Each frame's time. Where frames share a column of pixels, a band spans them and the line is their mean.
Html frameTimes(const Run& run, std::size_t color, double topMs);
Html percentiles(std::span<const Run> runs);
/// A stacked bar of mean times for each run.
Html passBars(std::span<const Run> runs, std::span<const std::string> passes);
/// The same stack through a run.
Html passesOverTime(const Run& run, std::span<const std::string> passes, double topMs);
Html passLegend(std::span<const std::string> passes);

} // namespace froblins::app::report::charts
