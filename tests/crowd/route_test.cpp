#include <gmock/gmock.h>

#include "content/land/cells.hpp"
#include "content/land/load_world.hpp"
#include "gpu/blocking.hpp"
#include "tests/crowd/trial.hpp"

namespace froblins::test {
namespace {

std::vector<vec2> routeOfAgent(Trial& trial, std::uint32_t id) {
    std::vector<vec2> route;
    gpu::runNow(device(), [&](gpu::Commands& commands) {
        trial.crowd().readRoute(commands, id, [&](std::vector<vec2> points) { route = std::move(points); });
    });
    return route;
}

TEST(TracedRoutes, LeadRoundAWallToTheGoalAndAreTheWayThatTheAgentThenWalks) {
    Trial trial(worldOfText(R"([world]
size = [30.0, 20.0]
[[wall]]
rect = [14.0, 0.0, 15.0, 15.0]
[[goal]]
name = "exit"
rect = [28.0, 0.0, 30.0, 3.0]
[[group]]
count = 1
rect = [2.0, 2.0, 2.0, 2.0]
goal = "exit"
[[group]]
count = 1
rect = [2.0, 18.0, 2.0, 18.0]
speed = 0.0
)"));
    trial.advance(0.5);
    EXPECT_THAT(routeOfAgent(trial, 1), testing::IsEmpty());
    const std::vector<vec2> route = routeOfAgent(trial, 0);
    ASSERT_GT(route.size(), 100U);
    EXPECT_EQ(route.front(), trial.agents()[0].position);
    EXPECT_TRUE(route.back().x > 27.5F && route.back().y < 3.5F);
    EXPECT_TRUE(std::ranges::all_of(route, [&](vec2 point) { return content::isOpen(trial.world(), point); }));
    trial.advance(28.0, [&](std::span<const shared::Agent> agents) {
        const vec2 walker = std::ranges::find(agents, 0U, &shared::Agent::id)->position;
        const auto distanceTo = [&](vec2 point) { return glm::distance(point, walker); };
        EXPECT_LT(distanceTo(std::ranges::min(route, {}, distanceTo)), 0.8F);
    });
}

TEST(UndonePlaces, LeaveTheWorldAsItWasAndNobodyOnTheWayToThem) {
    const content::World original = content::loadWorld({.agents = 300});
    content::World world = original;
    Trial trial(world);
    const vec2 town = std::ranges::find(world.sites, content::SiteKind::Town, &content::Site::kind)->position;
    const content::PlaceUndo undo = content::addPlace(world, {content::PlaceKind::Mine, town + vec2(9.0F, 0.0F), 4.0F});
    ASSERT_NE(world.blocked, original.blocked);
    trial.crowd().updateWorld(world);
    trial.advance(10.0);

    content::removePlace(world, undo);
    EXPECT_EQ(world.blocked, original.blocked);
    EXPECT_EQ(world.props.size(), original.props.size());
    EXPECT_EQ(world.sites.size(), original.sites.size());
    trial.crowd().updateWorld(world);
    trial.advance(2.0);
    EXPECT_EQ(trial.statistics().unreachable, 0U);
}

} // namespace
} // namespace froblins::test
