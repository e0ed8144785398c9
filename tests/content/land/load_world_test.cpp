#include "content/land/load_world.hpp"

#include <algorithm>
#include <set>

#include "content/image.hpp"
#include "content/land/cells.hpp"
#include "tests/support/files.hpp"

namespace froblins::content {
namespace {

const World& valley() {
    static const World world = loadWorld({});
    return world;
}

std::uint32_t agentsOf(const World& world) {
    std::uint32_t agents = 0;
    for (const Group& group : world.groups) {
        agents += group.count;
    }
    return agents;
}

/// Visits the open cells of a site.
template <typename Visit>
void forOpenCells(const World& world, const Site& site, Visit visit) {
    const int reach = static_cast<int>(site.radius / world.cellSize);
    for (int y = -reach; y <= reach; ++y) {
        for (int x = -reach; x <= reach; ++x) {
            const ivec2 cell = ivec2(site.position / world.cellSize) + ivec2(x, y);
            if (glm::distance(centreOfCell(world, cell), site.position) < site.radius &&
                isOpen(world, centreOfCell(world, cell))) {
                visit(cell);
            }
        }
    }
}

/// Steps to each cell from the nearest town, breadth first; -1 where there is no way.
Grid<int> stepsFromTown(const World& world) {
    Grid<int> steps(world.blocked.width(), world.blocked.height(), -1);
    std::vector<ivec2> queue;
    const auto reach = [&](ivec2 cell, int count) {
        if (isOpen(world, centreOfCell(world, cell)) && steps(cell.x, cell.y) < 0) {
            steps(cell.x, cell.y) = count;
            queue.push_back(cell);
        }
    };
    for (const Site& site : world.sites) {
        if (site.kind == SiteKind::Town) {
            forOpenCells(world, site, [&](ivec2 cell) { reach(cell, 0); });
        }
    }
    for (std::size_t next = 0; next < queue.size();) {
        const ivec2 cell = queue[next++];
        for (const ivec2 step : {ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1)}) {
            reach(cell + step, steps(cell.x, cell.y) + 1);
        }
    }
    return steps;
}

/// It has every kind of site, all of its open ground leads to a town, and each mine is within a short walk of one.
void expectLivable(const World& world, float longestWalk) {
    const Grid<int> steps = stepsFromTown(world);
    EXPECT_EQ(std::ranges::count(steps.cells(), -1),
              std::ranges::count_if(world.blocked.cells(), [](auto cell) { return cell != 0; }));
    std::set<SiteKind> kinds;
    for (const Site& site : world.sites) {
        float walk = kInfinity;
        forOpenCells(world, site, [&](ivec2 cell) {
            kinds.insert(site.kind);
            walk = std::min(walk, static_cast<float>(steps(cell.x, cell.y)) * world.cellSize);
        });
        if (site.kind == SiteKind::Mine) {
            EXPECT_LT(walk, longestWalk) << site.position.x << ", " << site.position.y;
        }
    }
    EXPECT_EQ(kinds.size(), 4U);
    for (const char* name : {"portrait", "crowd", "ridge", "overview"}) {
        const vec3 eye = world.cameras.at(name).eye;
        EXPECT_GT(eye.y, world.terrain.heightAt({eye.x, eye.z}) + 0.5F) << name;
    }
}

TEST(Valley, IsLivable) {
    EXPECT_EQ(agentsOf(valley()), 3000U);
    expectLivable(valley(), 110.0F);
}

TEST(Valley, BlocksPropsAndSteepGround) {
    const World& world = valley();
    for (const Prop& prop : world.props) {
        for (const vec2 side : {vec2(0, 0), vec2(1, 0), vec2(-1, 0), vec2(0, 1), vec2(0, -1)}) {
            ASSERT_FALSE(isOpen(world, prop.position + side * std::max(prop.radius - 0.71F * world.cellSize, 0.0F)));
        }
    }
    int cliffs = 0;
    for (ivec2 cell(0); cell.y < world.blocked.height(); ++cell.y) {
        for (cell.x = 0; cell.x < world.blocked.width(); ++cell.x) {
            if (glm::length(world.terrain.gradientAt(centreOfCell(world, cell), 0.3F)) > 1.0F) {
                ++cliffs;
                ASSERT_NE(world.blocked(cell.x, cell.y), 0);
            }
        }
    }
    EXPECT_GT(cliffs, 1000);
}

TEST(Valley, GrowsWithItsCrowdAndKeepsTheWalksShort) {
    const World large = loadWorld({.agents = 65536});
    EXPECT_EQ(agentsOf(large), 65536U);
    EXPECT_GE(std::ranges::count(large.sites, SiteKind::Town, &Site::kind), 15);
    EXPECT_LT(large.terrain.heights.cells().size(), valley().terrain.heights.cells().size() + 4 * 65536);
    expectLivable(large, 150.0F);
}

TEST(Valley, IsTheSameForTheSameSeedAndKeepsItsGroundForAnother) {
    EXPECT_EQ(loadWorld({}).blocked, valley().blocked);
    const World other = loadWorld({.seed = 2});
    EXPECT_NE(other.blocked, valley().blocked);
    EXPECT_EQ(other.terrain.heights, valley().terrain.heights);
}

TEST(Valley, TakesANewMineWithoutOtherChange) {
    World world = valley();
    const vec2 spot = *nearestOpen(world, {100.0F, 100.0F}, 6.0F, 50.0F);
    addPlace(world, {PlaceKind::Mine, spot, 4.0F});
    EXPECT_EQ(world.props.size(), valley().props.size() + 1);
    EXPECT_EQ(world.sites.back().kind, SiteKind::Mine);
    EXPECT_FALSE(isOpen(world, spot + vec2(3.5F, 0.0F)));
    EXPECT_TRUE(isOpen(world, spot + vec2(5.0F, 0.0F)));
    EXPECT_EQ(world.terrain.heights, valley().terrain.heights);
}

TEST(Tour, VisitsEachCameraSmoothlyAndStaysClearOfTheGround) {
    constexpr double kFrame = 1.0 / 30.0;
    std::map<std::string, float> closest;
    for (int frame = 0; frame * kFrame < kTourSeconds; ++frame) {
        const auto eyeAt = [&](int offset) { return tourViewpoint(valley(), (frame + offset) * kFrame).eye; };
        const vec3 eye = eyeAt(0);
        ASSERT_GT(eye.y, valley().terrain.heightAt({eye.x, eye.z}) + 1.0F) << frame;
        ASSERT_LT(glm::length(eyeAt(1) - 2.0F * eye + eyeAt(-1)) / (kFrame * kFrame), 15.0) << frame;
        for (const auto& [name, camera] : valley().cameras) {
            const float distance = glm::distance(camera.eye, eye);
            closest[name] = frame == 0 ? distance : std::min(closest[name], distance);
        }
    }
    EXPECT_THAT(closest, testing::Each(testing::Pair(testing::_, testing::Lt(0.01F))));
}

TEST(LoadWorld, SharesAgentsAmongASceneFilesGroupsInProportion) {
    const test::TempFolder folder;
    const Path scene = folder.write("two.toml", R"(
        world = {size = [30, 20]}
        goal = [{name = "out", rect = [29, 0, 30, 20]}]
        group = [{count = 10, rect = [0, 0, 8, 10], goal = "out"}, {count = 20, rect = [0, 10, 8, 20], goal = "out"}])");
    const World world = loadWorld({.scene = scene.string(), .agents = 100});
    EXPECT_EQ(world.groups.at(0).count, 33U);
    EXPECT_EQ(world.groups.at(1).count, 67U);
    EXPECT_THAT(world.blocked.cells(), testing::Each(0)) << "scenery must not stand in a scene's way";
}

TEST(LoadWorld, PutsPlacesOnTheReachablePartOfAMap) {
    GreyImage map(120, 80, 65535);
    for (int y = 0; y < map.height(); ++y) {
        map(30, y) = 0;
    }
    const test::TempFolder folder;
    const World world = loadWorld({.agents = 200, .map = folder.write("split.png", encodePng(map))});
    expectLivable(world, 80.0F);
    for (const Site& site : world.sites) {
        EXPECT_GT(site.position.x, 0.25F * world.size.x);
    }
}

TEST(LoadWorld, RefusesWhatCannotBeBuilt) {
    const test::TempFolder folder;
    const Path solid = folder.write("solid.png", encodePng(GreyImage(8, 8, 0)));
    EXPECT_THAT([] { loadWorld({.scene = "vally"}); }, test::isRefusedWith("\"valley\""));
    EXPECT_THAT([] { loadWorld({.agents = kMaxAgents + 1}); }, test::isRefusedWith("the most is"));
    EXPECT_THAT([&] { loadWorld({.map = solid}); }, test::isRefusedWith("no open ground"));
    EXPECT_THAT([&] { loadWorld({.scene = "studio", .heightmap = solid}); }, test::isRefusedWith("studio"));
}

TEST(LoadWorld, MakesEveryTestTerrainAndMapLivable) {
    SKIP_WITHOUT_TEST_DATA();
    for (const auto& file : std::filesystem::directory_iterator(test::dataPath("terrain"))) {
        SCOPED_TRACE(file.path());
        const World world = loadWorld({.heightmap = file.path()});
        expectLivable(world, 200.0F);
        EXPECT_GT(std::ranges::count(world.blocked.cells(), 0), std::ssize(world.blocked.cells()) / 4);
    }
    for (const auto& file : std::filesystem::directory_iterator(test::dataPath("maps"))) {
        if (file.path().extension() == ".map") {
            SCOPED_TRACE(file.path());
            expectLivable(loadWorld({.map = file.path()}), kInfinity);
        }
    }
}

} // namespace
} // namespace froblins::content
