#pragma once

#include <span>

#include "app/report/html.hpp"
#include "app/report/run.hpp"

/// A report's tables. The first run of a section is the baseline of the others.
namespace froblins::app::report::tables {

/// A run's name after its colour.
Html nameOf(const Run& run, std::size_t index);

Html scores(std::span<const BenchmarkScore> scores);
Html overview(const Section& section);
Html differences(const Section& section);
/// The worst of a run, and the flags that draw each again.
Html stutters(const Run& run);
Html passes(std::span<const Run> runs);
/// The system and the conditions of each run, with those that differ marked.
Html facts(std::span<const Run> runs);

} // namespace froblins::app::report::tables
