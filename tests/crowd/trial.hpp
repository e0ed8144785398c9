#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "crowd/crowd.hpp"
#include "gpu/commands.hpp"
#include "tests/support/device.hpp"

namespace froblins::test {

/// The flat world of a file in scenes/, or of a scene's text.
content::World worldOfScene(std::string_view name);
content::World worldOfText(std::string_view toml);

/// What a run showed, measured on the CPU from the agents of every step.
struct Measures {
    std::vector<double> arrivals; ///< Seconds, in order
    std::uint64_t stepsInWalls = 0;
    std::uint64_t stepsNotFinite = 0;
    float topSpeedRatio = 0.0F;
    float closestApproach = kInfinity; ///< Of any two, in touching distances
    std::uint64_t agentSteps = 0;
    std::uint64_t overlappingAgentSteps = 0; ///< By more than a tenth of a diameter
    std::uint64_t joltedAgentSteps = 0;      ///< By more than 10 m/s²

    double joltShare() const { return static_cast<double>(joltedAgentSteps) / static_cast<double>(agentSteps); }
    double overlapShare() const { return static_cast<double>(overlappingAgentSteps) / static_cast<double>(agentSteps); }
};

/// Expects bodies to have kept apart and to have moved smoothly, and prints by how much.
void expectSolidBodies(const Measures& measures);

class Trial {
public:
    /// Sees the agents who are present, after each step.
    using Watcher = std::function<void(std::span<const shared::Agent>)>;

    explicit Trial(content::World world, std::uint32_t seed = 1, gpu::Device& device = test::device());

    /// Runs for this long, or until everyone has left.
    void advance(double seconds, const Watcher& watcher = {});
    /// The same, into measures().
    void measure(double seconds, const Watcher& watcher = {});

    crowd::Crowd& crowd() { return crowd_; }
    const content::World& world() const { return world_; }
    const Measures& measures() const { return measures_; }
    const crowd::Statistics& statistics();
    /// By id, with those who have left.
    std::vector<shared::Agent> agents() const;

private:
    void measureStep(std::span<const shared::Agent> present);
    void measureOverlaps(std::span<const shared::Agent> present);

    content::World world_;
    std::vector<const content::Group*> groupOfAgent_;
    std::vector<std::optional<vec2>> lastVelocities_;
    crowd::Crowd crowd_;
    gpu::Commands commands_;
    std::uint64_t stepsSeen_ = 0;
    std::size_t remaining_ = 1; ///< Present, or yet to enter
    Measures measures_;
};

} // namespace froblins::test
