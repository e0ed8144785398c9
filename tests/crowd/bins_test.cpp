#include "crowd/bins.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "core/random.hpp"
#include "crowd/walkers.hpp"
#include "gpu/blocking.hpp"
#include "tests/support/device.hpp"

namespace froblins::test {
namespace {

/// Scattered, but with a third of them in one bin, and some on the world's far corner.
std::vector<crowd::Newcomer> scatter(std::uint32_t count, vec2 size) {
    Random random(count);
    std::vector<crowd::Newcomer> agents(count, {.radius = 0.3F});
    for (crowd::Newcomer& agent : agents) {
        const std::uint32_t kind = random.below(30);
        const vec2 anywhere(random.uniform(), random.uniform());
        agent.position = kind == 0 ? size : kind < 10 ? anywhere : anywhere * size;
    }
    return agents;
}

void expectToMatchAStableSort(std::uint32_t count, crowd::BinGrid grid) {
    const std::vector<crowd::Newcomer> agents = scatter(count, vec2(grid.count) * grid.size);
    crowd::Walkers walkers(device(), count);
    walkers.place(agents);
    const crowd::Bins bins(device(), grid, count);
    gpu::runNow(device(), [&](gpu::Commands& commands) {
        const shared::CrowdUniforms uniforms{.bins = grid.count, .binSize = grid.size, .agentCount = count};
        const gpu::Bindings shared = bins.sharedBindings(commands.stage(gpu::bytesOf(uniforms)), walkers.image());
        bins.record(commands, shared);
        bins.record(commands, shared); // The first must leave the counters clear
    });
    const auto starts = gpu::download<std::uint32_t>(bins.starts());
    const auto indices = gpu::download<std::uint32_t>(bins.indices());
    const auto state = gpu::download<vec4>(walkers.image());
    const std::size_t layerSize = indices.cells().size() / shared::kIndexLayerCount;

    const auto binOf = [&](std::uint32_t agent) {
        const ivec2 bin = glm::min(ivec2(agents[agent].position / grid.size), grid.count - 1);
        return bin.y * grid.count.x + bin.x;
    };
    std::vector<std::uint32_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, binOf);
    for (std::size_t slot = 0; slot < count; ++slot) {
        ASSERT_EQ(indices.cells()[shared::kOrderLayer * layerSize + slot], order[slot]);
        ASSERT_EQ(vec2(state.cells()[shared::kSortedBodyLayer * layerSize + slot]), agents[order[slot]].position);
    }
    for (int bin = 0; bin <= grid.count.x * grid.count.y; ++bin) {
        ASSERT_EQ(starts.cells()[bin], std::ranges::lower_bound(order, bin, {}, binOf) - order.begin()) << bin;
    }
}

TEST(Bins, MatchAStableSortOnTheCpu) {
    expectToMatchAStableSort(1, {{1, 1}, 1.0F});
    expectToMatchAStableSort(1024, {{31, 1}, 2.0F});
    expectToMatchAStableSort(5001, {{333, 211}, 1.0F});
}

} // namespace
} // namespace froblins::test
