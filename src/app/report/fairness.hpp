#pragma once

#include <span>

#include "app/report/run.hpp"
#include "core/text.hpp"

/// Whether runs can fairly be compared.
namespace froblins::app::report {

/// Every name in one of the runs' lists, once, in the order in which they come.
template <typename Runs, typename List>
std::vector<std::string> namesIn(const Runs& runs, List list) {
    std::vector<std::string> names;
    for (const auto& run : runs) {
        for (const auto& [name, value] : run.*list) {
            addOnce(names, name);
        }
    }
    return names;
}

/// The different values that the runs have for one fact. A run that does not state it has none.
std::vector<std::string> valuesOf(std::span<const Run> runs, Named<std::string> Run::*facts, std::string_view name);

/// Whether each frame of one run can be set beside that frame of the other.
bool showSameFrames(const Run& first, const Run& second);

/// A sentence for each reason not to trust the comparisons, each reason once.
std::vector<std::string> warningsOf(const Recordings& recordings);

} // namespace froblins::app::report
