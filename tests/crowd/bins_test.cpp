#include "crowd/bins.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

#include "core/random.hpp"
#include "gpu/blocking.hpp"
#include "tests/support/device.hpp"

namespace froblins::test {
namespace {

/// Scattered, but with a third of them in one bin, and some on the world's far corner.
std::vector<crowd::InitialAgent> scatter(std::uint32_t count, vec2 size) {
    Random random(count);
    std::vector<crowd::InitialAgent> agents(count, {.radius = 0.3F});
    for (crowd::InitialAgent& agent : agents) {
        const std::uint32_t kind = random.below(30);
        const vec2 anywhere(random.uniform(), random.uniform());
        agent.position = kind == 0 ? size : kind < 10 ? anywhere : anywhere * size;
    }
    return agents;
}

/// What Bins::record() left on the device.
struct Sorted {
    std::vector<std::uint32_t> starts;
    std::vector<std::uint32_t> order;
    std::vector<vec2> positions;
};

Sorted sortOnDevice(const std::vector<crowd::InitialAgent>& agents, crowd::BinGrid grid) {
    const std::uint32_t count = count32(agents);
    crowd::AgentStates states(device(), count);
    states.place(agents);
    const crowd::Bins bins(device(), grid, count);
    gpu::runNow(device(), [&](gpu::Commands& commands) {
        const crowd::StepUniforms uniforms =
            crowd::stageUniforms(commands, {.bins = grid.count, .binSize = grid.size, .agentCount = count}, 0);
        bins.record(commands, uniforms, states);
        bins.record(commands, uniforms, states); // The first must leave the counters clear
    });
    const auto starts = gpu::download<std::uint32_t>(bins.latest(states).starts);
    const auto indices = gpu::download<std::uint32_t>(bins.latest(states).indices);
    const auto bodies = gpu::download<vec4>(bins.latest(states).bodies);
    const std::size_t layerSize = indices.cells().size() / shared::kIndexLayerCount;

    Sorted sorted;
    std::copy_n(starts.cells().begin(), grid.count.x * grid.count.y + 2, std::back_inserter(sorted.starts));
    for (std::size_t slot = 0; slot < count; ++slot) {
        sorted.order.push_back(indices.cells()[shared::kOrderLayer * layerSize + slot]);
        sorted.positions.emplace_back(bodies.cells()[slot]);
    }
    return sorted;
}

void expectToMatchAStableSort(std::uint32_t count, crowd::BinGrid grid) {
    const std::vector<crowd::InitialAgent> agents = scatter(count, vec2(grid.count) * grid.size);
    const Sorted sorted = sortOnDevice(agents, grid);

    const auto binOf = [&](std::uint32_t agent) {
        const ivec2 bin = glm::min(ivec2(agents[agent].position / grid.size), grid.count - 1);
        return bin.y * grid.count.x + bin.x;
    };
    std::vector<std::uint32_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, binOf);
    for (std::size_t slot = 0; slot < count; ++slot) {
        ASSERT_EQ(sorted.order[slot], order[slot]);
        ASSERT_EQ(sorted.positions[slot], agents[order[slot]].position);
    }
    for (int bin = 0; bin < std::ssize(sorted.starts); ++bin) {
        ASSERT_EQ(sorted.starts[bin], std::ranges::lower_bound(order, bin, {}, binOf) - order.begin()) << bin;
    }
}

TEST(Bins, MatchAStableSortOnTheCpu) {
    expectToMatchAStableSort(1, {{1, 1}, vec2(1.0F)});
    expectToMatchAStableSort(1024, {{31, 1}, vec2(2.0F)});
    expectToMatchAStableSort(2048, {{96, 20}, vec2(1.0F)}); // The last start opens a new row of its table
    expectToMatchAStableSort(5001, {{333, 211}, vec2(0.5F, 1.0F)});
}

// Which side of the edge is up to the driver's division.
TEST(Bins, GiveAnAgentOnAnEdgeOneSlotOnEitherSideOfIt) {
    const crowd::BinGrid grid{{700, 1}, vec2(1.24F)};
    std::vector<crowd::InitialAgent> agents;
    for (int edge = 1; edge < grid.count.x; ++edge) {
        const float x = static_cast<float>(edge) * grid.size.x;
        for (const float nearby : {std::nextafter(x, kInfinity), x, std::nextafter(x, 0.0F)}) {
            agents.push_back({.position = {nearby, 0.5F}, .radius = 0.3F});
        }
    }
    const Sorted sorted = sortOnDevice(agents, grid);
    std::vector<int> slotsOfAgent(agents.size());
    for (int bin = 0; bin < grid.count.x; ++bin) {
        for (std::uint32_t slot = sorted.starts[bin]; slot < sorted.starts[bin + 1]; ++slot) {
            const std::uint32_t agent = sorted.order.at(slot);
            const int edge = static_cast<int>(agent / 3 + 1);
            ++slotsOfAgent.at(agent);
            ASSERT_TRUE(bin == edge || bin == edge - 1) << agent;
        }
    }
    EXPECT_EQ(std::ranges::count(slotsOfAgent, 1), std::ssize(agents));
}

} // namespace
} // namespace froblins::test
