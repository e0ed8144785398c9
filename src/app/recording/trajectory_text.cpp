#include "app/recording/trajectory_text.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>

#include "crowd/crowd.hpp"

namespace froblins::app {

TrajectoryText::TrajectoryText(const Path& file, const content::World& world, std::uint32_t every)
    : world_(world), every_(every), isPedPy_(extensionOf(file) == ".txt") {}

std::string TrajectoryText::header() const {
    // PedPy takes speeds from frames that follow each other, so a frame is a row and not a step.
    return isPedPy_
               ? fmt::format("# framerate: {} fps\n# id frame x/m y/m z/m\n", 1.0 * shared::kStepsPerSecond / every_)
               : "step,time_s,id,x,y,vx,vy,state\n";
}

std::string TrajectoryText::rows(std::uint64_t step, std::vector<shared::Agent> agents) const {
    std::erase_if(agents, shared::agentIsGone);
    std::ranges::sort(agents, {}, &shared::Agent::id);
    const content::Coordinates& coordinates = world_.coordinates;
    const std::string moment = fmt::format("{},{:.4f}", step, static_cast<double>(step) / shared::kStepsPerSecond);
    std::string rows;
    const auto out = std::back_inserter(rows);
    for (const shared::Agent& agent : agents) {
        const dvec2 at = coordinates.fromGround(agent.position);
        const vec2 velocity = coordinates.turned(agent.velocity);
        const std::string_view state = crowd::kStateNames[crowd::stateOf(agent)];
        if (isPedPy_) {
            fmt::format_to(out, FMT_COMPILE("{} {} {:.5f} {:.5f} {:.3f}\n"), agent.id, step / every_, at.x, at.y,
                           world_.terrain.heightAt(agent.position));
        } else if (coordinates == content::Coordinates()) {
            // The shortest digits that give the same float back, so that equal files mean equal bits.
            fmt::format_to(out, FMT_COMPILE("{},{},{},{},{},{},{}\n"), moment, agent.id, agent.position.x,
                           agent.position.y, velocity.x, velocity.y, state);
        } else {
            fmt::format_to(out, FMT_COMPILE("{},{},{:.6f},{:.6f},{},{},{}\n"), moment, agent.id, at.x, at.y, velocity.x,
                           velocity.y + 0.0F, state);
        }
    }
    return rows;
}

} // namespace froblins::app
