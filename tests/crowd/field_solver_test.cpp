#include "crowd/field_solver.hpp"

#include <gtest/gtest.h>

#include <fstream>

#include "content/obstacle_map.hpp"
#include "crowd/congestion.hpp"
#include "crowd/flow_map.hpp"
#include "tests/crowd/maze.hpp"
#include "tests/crowd/trial.hpp"
#include "tests/support/device.hpp"
#include "tests/support/fast_marching.hpp"
#include "tests/support/files.hpp"

namespace froblins::test {
namespace {

using Ground = Grid<std::uint8_t>;

Grid<double> reference(const Ground& ground) {
    Grid<float> costs(ground.width(), ground.height());
    std::vector<ivec2> goals;
    for (int y = 0; y < ground.height(); ++y) {
        for (int x = 0; x < ground.width(); ++x) {
            const std::uint8_t node = ground(x, y);
            costs(x, y) = node == shared::kGroundBlocked ? kInfinity : static_cast<float>(node) / 16.0F;
            if (node == shared::kGroundExit) {
                goals.emplace_back(x, y);
            }
        }
    }
    return fastMarch(costs, goals);
}

void expectToMatchFastMarching(const Grid<float>& times, const Ground& ground) {
    const Grid<double> expected = reference(ground);
    for (int y = 0; y < ground.height(); ++y) {
        for (int x = 0; x < ground.width(); ++x) {
            ASSERT_EQ(std::isinf(times(x, y)), std::isinf(expected(x, y))) << x << "," << y;
            if (std::isfinite(expected(x, y))) {
                ASSERT_NEAR(times(x, y), expected(x, y), 1e-3 * expected(x, y)) << x << "," << y;
            }
        }
    }
}

/// A quarter is blocked, which leaves pockets. The rest costs 1, 1.25, 2 or 5, which the solver's bytes hold exactly.
Ground randomGround(ivec2 size, Random& random) {
    Ground ground(size.x, size.y);
    for (std::uint8_t& node : ground.cells()) {
        node = std::array<std::uint8_t, 8>{0, 0, 16, 16, 16, 20, 32, 80}[random.below(8)];
    }
    for (std::uint32_t goals = 1 + random.below(4); goals > 0; --goals) {
        ground.cells()[random.below(count32(ground.cells()))] = shared::kGroundExit;
    }
    return ground;
}

class Solver {
public:
    Solver(gpu::Device& device, ivec2 size, std::uint32_t routes)
        : congestion_(crowd::noCongestion(device)), solver_(device, size, 1.0F, routes, congestion_) {}

    crowd::FieldSolver& solve(const std::vector<Ground>& grounds) {
        for (std::uint32_t route = 0; route < grounds.size(); ++route) {
            solver_.setGround(route, grounds[route]);
        }
        solver_.solveAll();
        return solver_;
    }

private:
    gpu::Image congestion_;
    crowd::FieldSolver solver_;
};

TEST(FieldSolver, FourRoutesAtOnceMatchFastMarchingOnGridsOfAnyShape) {
    Random random(1);
    for (const ivec2 size : {ivec2(1, 1), ivec2(97, 61), ivec2(64, 64), ivec2(2048, 9), ivec2(5, 300)}) {
        std::vector<Ground> grounds(4);
        std::ranges::generate(grounds, [&] { return randomGround(size, random); });
        Solver solver(size.x == 97 ? device() : fastDevice(), size, 4);
        const crowd::FieldSolver& solved = solver.solve(grounds);
        for (std::uint32_t route = 0; route < 4; ++route) {
            expectToMatchFastMarching(solved.downloadTimes(route), grounds[route]);
        }
    }
}

TEST(FieldSolver, AGoalThatFillsWholeTilesStillSpreads) {
    Ground ground(40, 40, shared::kGroundUnitCost);
    std::fill_n(&ground(0, 8), 40 * 8, shared::kGroundExit);
    expectToMatchFastMarching(Solver(fastDevice(), ground.size(), 1).solve({ground}).downloadTimes(0), ground);
}

TEST(FieldSolver, ConvergesInAMazeOfOneCellCorridors) {
    const Ground ground = crowd::unitGround(makeMaze(512, 1), {0, 0});
    const Grid<float> times = Solver(fastDevice(), ground.size(), 1).solve({ground}).downloadTimes(0);
    EXPECT_TRUE(std::ranges::any_of(times.cells(), [](float time) { return std::isfinite(time) && time > 30000; }));
    expectToMatchFastMarching(times, ground);
}

TEST(FieldSolver, EachOfNineFlowsLeadsToItsOwnGoal) {
    const Ground maze = makeMaze(33, 2);
    std::vector<Ground> grounds;
    grounds.reserve(9);
    for (int route = 0; route < 9; ++route) {
        grounds.push_back(crowd::unitGround(maze, {4 * route, 32}));
    }
    const auto flows = Solver(fastDevice(), maze.size(), 9).solve(grounds).downloadFlows();
    for (int route = 0; route < 9; ++route) {
        const std::vector<vec2> path = crowd::FlowMap(flows[route], 1.0F, {}).trace(vec2(0.5F));
        ASSERT_EQ(path.size(), reference(grounds[route])(0, 0) + 1);
        EXPECT_EQ(ivec2(path.back()), ivec2(4 * route, 32));
    }
}

TEST(FieldSolver, ReproducesPublishedLengthsOnRealMaps) {
    SKIP_WITHOUT_TEST_DATA();
    for (const std::string name : {"arena2", "den520d", "Berlin_0_512", "maze-400-4"}) {
        const Ground map = content::readObstacleMap(dataPath("maps/" + name + ".map"));
        Solver solver(fastDevice(), map.size(), 1);
        std::ifstream table(dataPath("maps/" + name + ".lengths.tsv"));
        table.ignore(1000, '\n');
        ivec2 goal;
        ivec2 from;
        double euclidean = 0.0;
        double marched = 0.0;
        int rows = 0;
        for (; table >> goal.x >> goal.y >> from.x >> from.y >> euclidean >> marched; ++rows) {
            const Grid<float> times = solver.solve({crowd::unitGround(map, goal)}).downloadTimes(0);
            EXPECT_NEAR(times(from.x, from.y), marched, 0.005 * marched) << name;
        }
        EXPECT_EQ(rows, 10);
    }
}

} // namespace
} // namespace froblins::test
