#pragma once

#include <string>
#include <vector>

#include "content/world.hpp"
#include "shaders/common/agent.h"

namespace froblins::app {

/// The text of a file of trajectories: PedPy's format if its name ends in .txt, and otherwise CSV. Positions are in
/// the user's coordinates.
class TrajectoryText {
public:
    /// `world` must outlive it. An agent has a row in one step of `every`.
    TrajectoryText(const Path& file, const content::World& world, std::uint32_t every);

    std::string header() const;
    /// For those who are present, by id.
    std::string rows(std::uint64_t step, std::vector<shared::Agent> agents) const;

private:
    const content::World& world_;
    std::uint32_t every_;
    bool isPedPy_;
};

} // namespace froblins::app
