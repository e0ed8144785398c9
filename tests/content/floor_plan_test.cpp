#include "content/plan/floor_plan.hpp"

#include <gmock/gmock.h>

#include "content/cast.hpp"
#include "content/land/load_world.hpp"
#include "content/scene_file.hpp"
#include "tests/support/files.hpp"

namespace froblins::test {
namespace {

const std::string kRoom = "POLYGON ((0 0, 5 0, 5 3, 0 3, 0 0), (1 2, 2 2, 2 3, 1 3, 1 2))";

content::FloorPlan readPlan(std::string_view text, std::optional<float> cellSize = 1.0F) {
    const TempFolder folder;
    return content::readFloorPlan(folder.write("plan.wkt", text), cellSize);
}

/// Without its rim, from the top, with a space after each row.
std::string pictureOf(const content::FloorPlan& plan) {
    std::string picture;
    for (int y = 1; y + 1 < plan.walls.height(); ++y) {
        for (int x = 1; x + 1 < plan.walls.width(); ++x) {
            picture += plan.walls(x, y) != 0 ? '#' : '.';
        }
        picture += ' ';
    }
    return picture;
}

TEST(FloorPlan, ReadsOneRoomHoweverItWasWrittenWithYUp) {
    for (const std::string& text : {
             kRoom,
             std::string("\xEF\xBB\xBF# a room\r\n\"polygon((0 0,0 3,5 3,5 0,0 0),\r\n(1 2,1 3,2 3,2 2,1 2))\"\r\n"),
             std::string("SRID=25832;POLYGON Z ((0 0 1, 5 0 1, 5 3 1, 2 3 1, 2 2 1, 1 2 1, 1 3 1, 0 3 1, 0 0 1))"),
             std::string("MULTIPOLYGON (((0 0, 1 0, 1 3, 0 3, 0 0)), ((1 0, 4 0, 4 2, 1 2, 1 0)), ((2 0, 5 0, 5 3, 2 "
                         "3, 2 0)))"),
             "GEOMETRYCOLLECTION (POLYGON EMPTY, " + kRoom + ")",
         }) {
        EXPECT_EQ(pictureOf(readPlan(text)), ".#... ..... ..... ") << text;
    }
}

TEST(FloorPlan, AThinWallOrAPostStillBlocksACell) {
    EXPECT_EQ(pictureOf(readPlan("POLYGON ((0 0, 5 0, 5 3, 0 3, 0 0), (1.1 0, 1.2 0, 1.2 2, 1.1 2, 1.1 0),"
                                 "(3 2.1, 5 2.1, 5 2.2, 3 2.2, 3 2.1), (3.1 0.1, 3.2 0.1, 3.2 0.2, 3.1 0.1))")),
              "...## .#... .#.#. ");
}

TEST(FloorPlan, ADoorKeepsItsWidthInTheCellsThatItChooses) {
    const content::FloorPlan plan =
        readPlan("POLYGON ((-3 -2, 3 -2, 3 0, 0.35 0, 0.35 1, -0.35 1, -0.35 0, -3 0, -3 -2))", std::nullopt);
    const int row = static_cast<int>(plan.coordinates.toGround({0.0, 0.5}).y / plan.cellSize);
    const auto open = std::ranges::count(std::span(&plan.walls(0, row), plan.walls.width()), 0);
    EXPECT_NEAR(static_cast<float>(open) * plan.cellSize, 0.7F, 1e-4F);
}

TEST(FloorPlan, NamesTheLineOfABadPolygon) {
    for (const auto& [text, problem] : std::vector<std::pair<std::string, std::string>>{
             {"POLYGON ((0 0, 4 0,\n4 4, 0 4))", "2: the outline of polygon 1 is not closed"},
             {"POLYGON ((0 0, 4 4,\n4 0, 0 4, 0 0))", "2: the outline of polygon 1 crosses itself at (2 2)"},
             {"POLYGON ((0 0, 4 0, 4 4, 0 0),\n(7 7, 8 7, 8 8, 7 7))", "2: hole 1 of polygon 1 lies outside"},
             {kRoom + "\nPOLYGON ((0 0, 1 1, 2 2, 0 0))", "2: the outline of polygon 2 has no area"},
             {"POLYGON ((0 0, 1 1, 0 0))", "1: the outline of polygon 1 has 3 points"},
             {"POLYGON ((0 0, 4 0,\n\n4 four, 0 0))",
              "3: expected a point's y in metres, after a space, but found \"four\""},
             {"POLYGON ((0 0, 4 0 4 4, 0 4, 0 0))", "1: expected \",\" or \")\", but found \"4\""},
             {"POLYGON ((0 0, 4 0, 4 4, 0 0)\n", "1: expected \",\" or \")\", but found the end of the file"},
             {"\nLINESTRING (0 0, 1 1)", "2: expected the walkable ground as a POLYGON"},
             {"", "1: there is no polygon"},
             {"POLYGON ((0 0, 40000 0, 0 9000, 0 0))", " the plan is 40000 by 9000 m"}}) {
        EXPECT_THAT([wkt = text] { readPlan(wkt); }, isRefusedWith("plan.wkt:" + problem));
    }
}

TEST(FloorPlan, AScenesPositionsAreThePlansOwnEvenInAMapProjection) {
    const TempFolder folder;
    const Path plan = folder.write(
        "plan.wkt", "POLYGON ((317000 5641000, 317010 5641000, 317010 5641006, 317000 5641006, 317000 5641000))");
    const Path scene = folder.write("scene.toml", R"(
        goal = {name = "out", rect = [317009.25, 5641000, 317010, 5641001.1]}
        group = {count = 3, rect = [317000, 5641003, 317003, 5641006], goal = "out"}
        poison = {position = [317005, 5641005]}
        camera = {name = "door", eye = [317001, 5641001, 2], target = [317009, 5641001, 1]})");
    const content::World world = content::loadWorld({.scene = scene.string(), .map = plan});
    const auto expectAt = [&](vec2 ground, vec2 fromCorner) {
        EXPECT_LT(glm::distance(world.coordinates.fromGround(ground), dvec2(317000, 5641000) + dvec2(fromCorner)),
                  1e-4);
    };
    expectAt(world.goals[0].rect.min, {9.25F, 1.1F});
    expectAt(world.hazards[0].position, {5.0F, 5.0F});
    expectAt({world.cameras.at("door").eye.x, world.cameras.at("door").eye.z}, {1.0F, 1.0F});
    folder.write("scene.toml", "goal = {name = 'out', rect = [9, 0, 10, 1]}");
    EXPECT_THAT([&] { content::loadWorld({.scene = scene.string(), .map = plan}); },
                isRefusedWith("outside the world, which spans [316999.80, 5640999.80, 317010.20, 5641006.20]"));
}

TEST(FloorPlan, TheValleysFroblinsMoveInAsManyAsThereIsRoomFor) {
    const TempFolder folder;
    const content::World world =
        content::loadWorld({.map = folder.write("hall.WKT", "POLYGON ((0 0, 40 0, 40 30, 0 30, 0 0))")});
    EXPECT_NEAR(content::agentsIn(world.groups), 300, 1);
    EXPECT_FALSE(world.sites.empty());
}

TEST(SceneTracks, RefusesWhatAGroupCannotMean) {
    const TempFolder folder;
    folder.write("run.txt", "1 0 100 100\n");
    for (const auto& [keys, problem] : std::vector<std::pair<std::string, std::string>>{
             {"tracks = 'run.txt'", R"(or "unit" and "fps" to a scene's group)"},
             {"tracks = 'run.txt', unit = 'ft', fps = 16", "has the unit \"ft\""},
             {"tracks = 'run.txt', count = 3", R"(has both "tracks" and "count")"},
             {"tracks = 'run.txt', goal = ['a', 'c']", "wants goal \"c\""},
             {"count = 1, rect = [1, 1, 2, 2], goal = ['a', 'b']", "has several goals"},
             {"count = 1, rect = [1, 1, 2, 2], fps = 16", "but no such file"},
             {"count = 1, rect = [1, 1, 2, 2], start = [9, 3]", "ends before it begins"}}) {
        const Path scene =
            folder.write("scene.toml", "world = {size = [9, 9]}\ngoal = [{name = 'a', rect = [0, 0, 1, 1]}, "
                                       "{name = 'b', rect = [8, 8, 9, 9]}]\ngroup = {" +
                                           keys + "}");
        EXPECT_THAT([&] { content::readSceneFile(scene); }, isRefusedWith(problem));
    }
}

TEST(SceneTracks, AMixedCastSharesTheEntrancesEvenly) {
    content::World world{
        .size = vec2(9.0F), .blocked = Grid<std::uint8_t>(36, 36), .groups = {{.count = 6, .shares = {2.0F, 1.0F}}}};
    for (std::uint32_t line = 0; line < 6; ++line) {
        world.groups[0].entrances.push_back({.line = line});
    }
    content::castCrowd(world, content::Footprints(2));
    ASSERT_EQ(world.groups.size(), 2U);
    EXPECT_EQ(world.groups[0].entrances.size(), 4U);
    EXPECT_THAT(world.groups[1].entrances, testing::ElementsAre(testing::Field(&content::Entrance::line, 1U),
                                                                testing::Field(&content::Entrance::line, 4U)));
}

} // namespace
} // namespace froblins::test
