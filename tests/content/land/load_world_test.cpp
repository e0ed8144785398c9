#include "content/land/load_world.hpp"

#include <algorithm>
#include <set>

#include "content/image.hpp"
#include "content/land/cells.hpp"
#include "content/land/tour.hpp"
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
    EXPECT_THAT(kinds, testing::IsSupersetOf({SiteKind::Mine, SiteKind::Town, SiteKind::Grove, SiteKind::Bed}));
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
    const auto added = std::span(world.props).subspan(valley().props.size());
    EXPECT_EQ(added.front().kind, PropKind::Mine);
    EXPECT_THAT(added.subspan(1), testing::Each(testing::Field(&Prop::kind, PropKind::Ore)));
    EXPECT_EQ(world.sites.at(valley().sites.size()).kind, SiteKind::Mine);
    EXPECT_FALSE(isOpen(world, spot + vec2(3.5F, 0.0F)));
    EXPECT_TRUE(isOpen(world, spot + vec2(5.0F, 0.0F)));
    EXPECT_EQ(world.terrain.heights, valley().terrain.heights);
}

TEST(Valley, OfTheFirstReleaseKeepsItsPlaces) {
    const World world =
        loadWorld({.scene = test::sourcePath("tests/content/land/fixtures/first_valley.toml").string()});
    expectLivable(world, 110.0F);
    const auto placesOf = [&](PropKind kind) {
        std::vector<vec2> positions;
        for (const Prop& prop : world.props) {
            if (prop.kind == kind) {
                positions.push_back(prop.position);
            }
        }
        return positions;
    };
    EXPECT_THAT(placesOf(PropKind::GoldHeap), testing::ElementsAre(vec2(74, 82)));
    EXPECT_THAT(placesOf(PropKind::Mine),
                testing::ElementsAre(vec2(27, 42), vec2(82, 26), vec2(128, 66), vec2(116, 124), vec2(22, 112)));
    EXPECT_THAT(placesOf(PropKind::Mushroom), testing::IsSupersetOf({vec2(101, 52), vec2(57, 44), vec2(62, 124)}));
    EXPECT_THAT(placesOf(PropKind::Boulder),
                testing::IsSupersetOf({vec2(44, 72), vec2(42.5F, 74.8F), vec2(106, 101), vec2(110, 81), vec2(83, 46)}));
    ASSERT_EQ(world.hazards.size(), 3U);
    EXPECT_EQ(world.hazards.front().position, vec2(67.5F, 56.0F));
    EXPECT_EQ(world.cameras.at("ridge").eye, world.terrain.pointAt({29.7F, 78.0F}, 1.05F));
    EXPECT_THAT(world.ponds, testing::IsEmpty());
}

TEST(Valley, HoldsItsPondInABasinWhereNobodyWalks) {
    ASSERT_EQ(valley().ponds.size(), 1U);
    const Pond& pond = valley().ponds.front();
    EXPECT_LT(valley().terrain.heightAt(pond.position), pond.level - 0.5F);
    for (int step = 0; step < 64; ++step) {
        const vec2 way = directionOf(2.0F * kPi * static_cast<float>(step) / 64.0F);
        EXPECT_GT(valley().terrain.heightAt(pond.position + pond.radius * way), pond.level) << step;
        for (int share = 0; share < 20; ++share) {
            const vec2 point = pond.position + 0.05F * static_cast<float>(share) * pond.radius * way;
            ASSERT_FALSE(valley().terrain.heightAt(point) < pond.level - 0.1F && isOpen(valley(), point));
        }
    }
}

TEST(Horde, HasRoomForItsCrowdAndAWayOut) {
    for (const std::uint32_t agents : {1U, 5000U, 100000U}) {
        const World world = loadWorld({.scene = "horde", .agents = agents});
        EXPECT_EQ(agentsOf(world), agents);
        const auto open =
            static_cast<float>(std::ranges::count(world.blocked.cells(), 0)) * world.cellSize * world.cellSize;
        EXPECT_LT(static_cast<float>(agents) / open, 1.5F) << agents;
        ASSERT_EQ(world.goals.size(), 1U);
        EXPECT_TRUE(nearestOpen(world, {0.5F * world.size.x, 1.5F}, 0.5F, 1.4F)) << agents;
    }
}

TEST(Tour, VisitsEachCameraAndStaysSmoothAndClearOfTheGroundBetweenItsCuts) {
    constexpr double kFrame = 1.0 / 30.0;
    std::map<std::string, float> closest;
    double start = 0.0;
    for (const Shot& shot : valley().tour) {
        for (int frame = 0; frame * kFrame < shot.seconds - 1e-6; ++frame) {
            const auto eyeAt = [&](int offset) {
                return tourViewpoint(valley(), start + (frame + offset + 1e-3) * kFrame, {}).eye;
            };
            const vec3 eye = eyeAt(0);
            ASSERT_GT(eye.y, valley().terrain.heightAt({eye.x, eye.z}) + 1.0F) << start << " " << frame;
            if (frame > 0 && (frame + 1.5) * kFrame < shot.seconds) {
                ASSERT_LT(glm::length(eyeAt(1) - 2.0F * eye + eyeAt(-1)) / (kFrame * kFrame), 15.0)
                    << start << " " << frame;
            }
            for (const auto& [name, camera] : valley().cameras) {
                float& distance = closest.try_emplace(name, kInfinity).first->second;
                distance = std::min(distance, glm::distance(camera.eye, eye));
            }
        }
        start += shot.seconds;
    }
    EXPECT_DOUBLE_EQ(start, kTourSeconds);
    EXPECT_EQ(valley().tour.size(), 7U) << "the opening, mining, carrying, eating, sleep, the ghost and the rise";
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
