#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "content/world.hpp"
#include "crowd/agent_source.hpp"

namespace froblins::gpu {
class Device;
class Image;
} // namespace froblins::gpu

namespace froblins::crowd {

/// The passes that Crowd::step() begins, in order.
inline constexpr std::array<std::string_view, 4> kPassNames = {"field", "bins", "avoid", "steer"};

/// What an agent is doing, in the order of the states in shaders/crowd/behaviour.h.
inline constexpr std::array<std::string_view, 13> kStateNames = {"idle",  "walk",    "unreachable", "to_mine", "dig",
                                                                 "carry", "deliver", "to_grove",    "eat",     "to_bed",
                                                                 "sleep", "flee",    "waiting"};

/// An index into kStateNames.
std::uint32_t stateOf(const shared::Agent& agent);

struct Statistics {
    std::uint64_t step = 0;                                        ///< How many steps had run when this was counted
    std::uint64_t goldMined = 0;                                   ///< Always goldCarried + goldDelivered
    std::uint64_t goldCarried = 0;                                 ///< Nuggets on their way
    std::uint64_t goldDelivered = 0;                               ///< Nuggets on the heap
    std::uint32_t arrived = 0;                                     ///< Agents who reached their goal and left
    std::uint32_t unreachable = 0;                                 ///< Agents with no way to their goal
    std::array<std::uint32_t, kStateNames.size()> agentsInState{}; ///< Of those who have not left, entered or not
};

enum class Overlay : std::uint32_t { Field, Density, Bins };

/// The GPU memory that a Crowd in this world takes. It reads only the world's size, cell size, goals and groups.
struct MemoryNeed {
    std::uint64_t totalBytes = 0;
    std::uint64_t largestBufferBytes = 0;
    std::uint64_t flowBytes = 0; ///< Of all the flow fields, which are read back to place the agents
};
MemoryNeed memoryNeed(const content::World& world);

/// The simulation. It lives on the GPU, and the same seed on the same device gives the same bits.
/// It must outlive the commands that it has recorded, whose readbacks call back into it.
class Crowd final : public AgentSource {
public:
    /// Solves every route and places the agents, Froblins already at work. Warns of goals out of reach.
    Crowd(gpu::Device& device, const content::World& world, std::uint32_t seed);
    ~Crowd() override;

    /// Advances by shared::kStepSeconds.
    void step(gpu::Commands& commands);
    void advance(gpu::Commands& commands, std::uint32_t steps) override;
    std::uint64_t stepCount() const override;

    /// In bin order, once a step has run.
    const gpu::Buffer& agents() const override;
    std::uint32_t agentCount() const override;

    const std::vector<content::Hazard>& hazards() const override;
    /// Throws InputError for more than content::kMaxHazards.
    void setHazards(std::vector<content::Hazard> hazards);

    /// Takes over the blocked cells, sites and goal rectangles of the same world, edited. Routes follow within
    /// moments, and agents caught in a new obstacle walk out. Waits for the device; call it between frames.
    void updateWorld(const content::World& world);

    /// Counts the crowd. statistics() has the result once `commands` have run; until then, the one before.
    void requestStatistics(gpu::Commands& commands);
    const Statistics& statistics() const;

    void readAgent(gpu::Commands& commands, std::uint32_t id, std::function<void(const shared::Agent&)> done) override;
    void readRoute(gpu::Commands& commands, std::uint32_t id, RouteReceiver done) override;

    /// Paints an image that spans the world, and leaves it ready to be sampled. `goal` picks the Field view's goal,
    /// modulo their number.
    const gpu::Image& drawOverlay(gpu::Commands& commands, Overlay overlay, std::uint32_t goal = 0);
    /// Where that view leads, as in "the town" or "exit".
    std::string goalName(std::uint32_t goal) const;

private:
    struct Passes;
    std::unique_ptr<Passes> passes_;
};

} // namespace froblins::crowd
