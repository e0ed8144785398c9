#include "crowd/field_solver.hpp"

#include <gtest/gtest.h>

#include <fstream>

#include "content/obstacle_map.hpp"
#include "core/random.hpp"
#include "crowd/congestion.hpp"
#include "crowd/flow_field.hpp"
#include "gpu/blocking.hpp"
#include "tests/crowd/maze.hpp"
#include "tests/support/device.hpp"
#include "tests/support/fast_marching.hpp"
#include "tests/support/files.hpp"

namespace froblins::test {
namespace {

using StaticCosts = Grid<std::uint8_t>;

Grid<double> reference(const StaticCosts& nodes) {
    Grid<float> costs(nodes.width(), nodes.height());
    std::vector<ivec2> goals;
    for (int y = 0; y < nodes.height(); ++y) {
        for (int x = 0; x < nodes.width(); ++x) {
            const std::uint8_t node = nodes(x, y);
            costs(x, y) = node == shared::kNodeBlocked ? kInfinity : static_cast<float>(node) / 16.0F;
            if (node == shared::kNodeExit) {
                goals.emplace_back(x, y);
            }
        }
    }
    return fastMarch(costs, goals);
}

void expectToMatchFastMarching(const Grid<float>& times, const StaticCosts& nodes) {
    const Grid<double> expected = reference(nodes);
    for (int y = 0; y < nodes.height(); ++y) {
        for (int x = 0; x < nodes.width(); ++x) {
            ASSERT_EQ(std::isinf(times(x, y)), std::isinf(expected(x, y))) << x << "," << y;
            if (std::isfinite(expected(x, y))) {
                ASSERT_NEAR(times(x, y), expected(x, y), 1e-3 * expected(x, y)) << x << "," << y;
            }
        }
    }
}

/// A quarter is blocked, which leaves pockets. The rest costs 1, 1.25, 2 or 5, which the solver's bytes hold exactly.
StaticCosts randomCosts(ivec2 size, Random& random) {
    StaticCosts nodes(size.x, size.y);
    for (std::uint8_t& node : nodes.cells()) {
        node = std::array<std::uint8_t, 8>{0, 0, 16, 16, 16, 20, 32, 80}[random.below(8)];
    }
    for (std::uint32_t goals = 1 + random.below(4); goals > 0; --goals) {
        nodes.cells()[random.below(count32(nodes.cells()))] = shared::kNodeExit;
    }
    return nodes;
}

class Solver {
public:
    Solver(ivec2 size, std::uint32_t routeCount, gpu::KernelShape shape = device().adapter().kernelShape())
        : congestion_(crowd::noCongestion(device())), solver_(device(), size, 1.0F, routeCount, shape) {}

    crowd::FieldSolver& solve(const std::vector<StaticCosts>& routes) {
        for (std::uint32_t route = 0; route < routes.size(); ++route) {
            solver_.setStaticCosts(route, routes[route]);
        }
        solver_.solveAll({congestion_});
        return solver_;
    }

    /// Runs the solves that a crowd's steps would.
    void step(int steps) const {
        gpu::runNow(device(), [&](gpu::Commands& commands) {
            for (int i = 0; i < steps; ++i) {
                solver_.record(commands, {congestion_});
            }
        });
    }

private:
    gpu::Image congestion_;
    crowd::FieldSolver solver_;
};

TEST(FieldSolver, FourRoutesAtOnceMatchFastMarchingOnGridsOfAnyShape) {
    Random random(1);
    for (const ivec2 size : {ivec2(1, 1), ivec2(97, 61), ivec2(64, 64), ivec2(2048, 9), ivec2(5, 300)}) {
        std::vector<StaticCosts> routes(4);
        std::ranges::generate(routes, [&] { return randomCosts(size, random); });
        Solver solver(size, 4);
        const crowd::FieldSolver& solved = solver.solve(routes);
        for (std::uint32_t route = 0; route < 4; ++route) {
            expectToMatchFastMarching(solved.downloadTimes(route), routes[route]);
        }
    }
}

TEST(KernelShapes, BothEikonalKernelsAgreeWithEachOtherAndWithFastMarching) {
    Random random(2);
    const ivec2 size(150, 83);
    std::vector<StaticCosts> routes(4);
    std::ranges::generate(routes, [&] { return randomCosts(size, random); });
    Solver cooperative(size, 4, gpu::KernelShape::Cooperative);
    Solver serial(size, 4, gpu::KernelShape::Serial);
    const crowd::FieldSolver& byWorkgroups = cooperative.solve(routes);
    const crowd::FieldSolver& byInvocations = serial.solve(routes);
    for (std::uint32_t route = 0; route < 4; ++route) {
        const Grid<float> first = byWorkgroups.downloadTimes(route);
        const Grid<float> second = byInvocations.downloadTimes(route);
        expectToMatchFastMarching(first, routes[route]);
        expectToMatchFastMarching(second, routes[route]);
        for (std::size_t i = 0; i < first.cells().size(); ++i) {
            if (std::isfinite(first.cells()[i])) {
                ASSERT_NEAR(first.cells()[i], second.cells()[i], 5e-4 * first.cells()[i]) << i;
            }
        }
    }
}

TEST(FieldSolver, RelaxesMoreActiveTilesThanOneRowOfWorkgroupsHolds) {
    // Every tile has a row of the goal, so each colour starts with 256 x 129 x 4 / 2 = 66,048 active tiles.
    StaticCosts nodes(2048, 129 * shared::kTileSide, shared::kNodeBlocked);
    for (int y = 0; y < nodes.height(); y += shared::kTileSide) {
        std::fill_n(&nodes(0, y), nodes.width(), shared::kNodeExit);
        std::fill_n(&nodes(0, y + 1), nodes.width(), shared::kNodeUnitCost);
    }
    Solver solver(nodes.size(), 4);
    const crowd::FieldSolver& solved = solver.solve({nodes, nodes, nodes, nodes});
    for (std::uint32_t route = 0; route < 4; ++route) {
        const Grid<float> times = solved.downloadTimes(route);
        const auto oneCellAway =
            std::ranges::count_if(times.cells(), [](float time) { return std::abs(time - 1.0F) < 1e-3F; });
        EXPECT_EQ(oneCellAway, 2048 * 129) << route;
    }
}

TEST(FieldSolver, StartsAfreshInTheMiddleOfASolve) {
    const StaticCosts nodes = crowd::unitCosts(Grid<std::uint8_t>(200, 24), {0, 0});
    Solver solver(nodes.size(), 1);
    solver.solve({nodes});
    solver.step(13); // Ten steps reset the tiles, and the front is now part of the way across
    expectToMatchFastMarching(solver.solve({nodes}).downloadTimes(0), nodes);
}

TEST(FieldSolver, AGoalThatFillsWholeTilesStillSpreads) {
    StaticCosts nodes(40, 40, shared::kNodeUnitCost);
    std::fill_n(&nodes(0, 8), 40 * 8, shared::kNodeExit);
    expectToMatchFastMarching(Solver(nodes.size(), 1).solve({nodes}).downloadTimes(0), nodes);
}

TEST(FieldSolver, ConvergesInAMazeOfOneCellCorridors) {
    const StaticCosts nodes = crowd::unitCosts(makeMaze(512, 1), {0, 0});
    const Grid<float> times = Solver(nodes.size(), 1).solve({nodes}).downloadTimes(0);
    EXPECT_TRUE(std::ranges::any_of(times.cells(), [](float time) { return std::isfinite(time) && time > 30000; }));
    expectToMatchFastMarching(times, nodes);
}

TEST(FieldSolver, EachOfNineFlowsLeadsToItsOwnGoal) {
    const StaticCosts maze = makeMaze(33, 2);
    std::vector<StaticCosts> routes;
    routes.reserve(9);
    for (int route = 0; route < 9; ++route) {
        routes.push_back(crowd::unitCosts(maze, {4 * route, 32}));
    }
    const auto flows = Solver(maze.size(), 9).solve(routes).downloadFlows();
    for (int route = 0; route < 9; ++route) {
        const std::vector<vec2> path = crowd::FlowField(flows[route], 1.0F, {}).trace(vec2(0.5F));
        ASSERT_EQ(path.size(), reference(routes[route])(0, 0) + 1);
        EXPECT_EQ(ivec2(path.back()), ivec2(4 * route, 32));
    }
}

TEST(FieldSolver, ReproducesPublishedLengthsOnRealMaps) {
    SKIP_WITHOUT_TEST_DATA();
    for (const std::string name : {"arena2", "den520d", "Berlin_0_512", "maze-400-4"}) {
        const StaticCosts map = content::readObstacleMap(dataPath("maps/" + name + ".map"));
        Solver solver(map.size(), 1);
        std::ifstream table(dataPath("maps/" + name + ".lengths.tsv"));
        table.ignore(1000, '\n');
        ivec2 goal;
        ivec2 from;
        double euclidean = 0.0;
        double marched = 0.0;
        int rows = 0;
        for (; table >> goal.x >> goal.y >> from.x >> from.y >> euclidean >> marched; ++rows) {
            const Grid<float> times = solver.solve({crowd::unitCosts(map, goal)}).downloadTimes(0);
            EXPECT_NEAR(times(from.x, from.y), marched, 0.005 * marched) << name;
        }
        EXPECT_EQ(rows, 10);
    }
}

} // namespace
} // namespace froblins::test
