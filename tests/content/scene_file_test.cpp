#include "content/scene_file.hpp"

#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <algorithm>

#include "content/flat_world.hpp"
#include "content/image.hpp"
#include "content/obstacle_map.hpp"
#include "core/random.hpp"
#include "tests/content/images/image_writers.hpp"
#include "tests/support/files.hpp"

namespace froblins::content {
namespace {

using test::isRefusedWith;
using test::TempFolder;

constexpr std::string_view kMap = "type octile\nheight 2\nwidth 4\nmap\n.G@T\nSOW.\n";
constexpr std::string_view kScene = R"(version = 1
[world]
size = [30.0, 20.0]
cell_size = 0.5
[[wall]]
rect = [10.0, 0.0, 10.5, 9.5]
[[goal]]
name = "exit"
rect = [29.0, 0.0, 30.0, 20.0]
[[goal]]
name = "well"
rect = [1.0, 1.0, 2.0, 2.0]
[[group]]
count = 100
rect = [0.0, 0.0, 8.0, 20.0]
goal = "exit"
back = "well"
speed = 1.0
radius = 0.2
[town]
position = [5.0, 6.0]
radius = 3.0
[[ghost]]
position = [7.0, 8.0]
patrol = [[9.0, 9.0], [1.0, 9.0]]
[[camera]]
name = "top"
eye = [1.0, 2.0, 3.0]
target = [4.0, 5.0, 0.0]
[sun]
elevation = 40.0
[character]
height = 2.0
clips = {walk = "Stroll"}
)";

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
    std::string result(text);
    for (std::size_t at = result.find(from); at != std::string::npos; at = result.find(from, at + to.size())) {
        result.replace(at, from.size(), to);
    }
    return result;
}

/// The ways in which people and their editors save the same ASCII text.
std::vector<std::string> savedForms(std::string_view text) {
    std::string wide = "\xFF\xFE";
    for (const char letter : replaced(text, "\n", "\r\n")) {
        wide += {letter, '\0'};
    }
    return {std::string(text),
            "\xEF\xBB\xBF" + std::string(text),
            wide,
            replaced(text, "\n", " \t\r\n"),
            replaced(text, "\n", "\n\n"),
            std::string(text.substr(0, text.size() - 1))};
}

std::string describe(const Scene& scene) {
    const Group& group = scene.groups.at(0);
    return fmt::format("{} {} {} {} | {} {} {} {} {} | {} {} {} {} {} {}", scene.size.x, scene.cellSize,
                       scene.walls.at(0).max.y, scene.goals.at(0).name, group.count, group.goal, group.back,
                       group.speed, group.radius, scene.places.at(0).radius, scene.hazards.at(0).patrol.at(1).y,
                       scene.cameras.at("top").eye.z, scene.sun.elevationDegrees,
                       scene.characters.at(0).height.value_or(0), scene.characters.at(0).clips[shared::kActionWalk]);
}

TEST(SceneFile, ReadsTheSameHoweverItWasSaved) {
    const TempFolder folder;
    std::vector<std::string> forms = savedForms(kScene);
    forms.push_back(replaced(kScene, ".0", ""));
    forms.push_back(replaced(kScene, "count = 100", "count = 100.0"));
    forms.push_back(replaced(replaced(kScene, "rect", "RECT"), "[world]", "[World]"));
    forms.push_back(replaced(kScene, R"(goal = "exit")", R"(goal = "EXIT ")"));
    forms.push_back("# Caf\xE9 \x96 30 m\xB2\n" + std::string(kScene));
    for (const std::string& form : forms) {
        EXPECT_EQ(describe(readSceneFile(folder.write("a scène.TOML", form))),
                  "30 0.5 9.5 exit | 100 exit well 1 0.2 | 3 9 3 40 2 Stroll");
    }
}

TEST(SceneFile, FindsAMapHoweverItsPathIsWritten) {
    const TempFolder folder;
    folder.write("my maps/town é.map", kMap);
    for (const char* path : {R"("my maps/town é.map")", R"("My Maps\town é.MAP")", R"("my maps\\town \u00e9.map")",
                             R"('my maps\town é.map')"}) {
        const Scene scene = readSceneFile(folder.write("s.toml", fmt::format("[world]\nmap = {}\n", path)));
        EXPECT_EQ(flatWorld(scene).size, vec2(4.0F, 2.0F)) << path;
    }
}

TEST(SceneFile, NamesTheFileTheLineAndTheCause) {
    const TempFolder folder;
    const std::vector<std::array<std::string, 3>> slips = {
        {"radius = 0.2", "raduis = 0.2", R"(s.toml:19: group 1 has the unknown key "raduis"; did you mean "radius"?)"},
        {"[[wall]]", "[[wal]]", R"(s.toml:5: the file has the unknown key "wal")"},
        {"[[wall]]", "[[swamp]]", R"(the unknown key "swamp"; its keys are "version")"},
        {"[[wall]]", "[[orchard]]", R"(the unknown key "orchard"; its keys are "version")"},
        {"walk =", "wlak =", R"(s.toml:34: [clips] has the unknown key "wlak")"},
        {R"(goal = "exit")", R"(goal = "exti")", R"(:16: group 1 wants goal "exti", but the goals are "exit" and)"},
        {"speed = 1.0", "speed = 1,3", ":18: not valid TOML"},
        {"speed = 1.0", "speed = \"1.3\"", ":18: group 1 needs a number for \"speed\", without quotes"},
        {"speed = 1.0", "speed = nan", ":18: group 1 has nan"},
        {"speed = 1.0", "speed = 1.0\nSpeed = 2.0", "spells \"speed\" in two letter cases"},
        {"count = 100", "count = 2.5", ":14: group 1 has 2.5 for \"count\", but it must be a whole number"},
        {"count = 100", "count = 9999999999", "must be from 0 to 2097152"},
        {"count = 100\n", "", ":13: group 1 lacks \"count\""},
        {"10.5, 9.5]", "10.5]", ":6: wall 1 needs 4 numbers in brackets for \"rect\", but has 3"},
        {"10.5, 9.5]", "0.5, 9.5]", ":6: wall 1 has a \"rect\" that ends before it starts"},
        {"[5.0, 6.0]", "[5.0, 60.0]", ":21: town 1 has its \"position\" outside the world"},
        {"cell_size = 0.5", "cell_size = 0.01", ":4: [world] makes 3000x2000 cells, but the limit is 2048"},
        {"size = [30.0, 20.0]", "map = \"gone.map\"", ":3: [world] names \"gone.map\""},
        {"version = 1", "version = 2", ":1: the file is of version 2"},
        {"version = 1", std::string(20000, '#'), ":1: the line is longer"},
    };
    for (const auto& [from, to, message] : slips) {
        const Path file = folder.write("s.toml", replaced(kScene, from, to));
        EXPECT_THAT([&] { readSceneFile(file); }, isRefusedWith(message));
    }
}

TEST(ObstacleMap, ReadsTheSameHoweverItWasSaved) {
    const TempFolder folder;
    std::vector<std::string> forms = savedForms(kMap);
    forms.emplace_back("Type Octile\nWIDTH\t4\nHeight  2\nMap\n.g@t\nsow.");
    for (const std::string& form : forms) {
        const Grid<std::uint8_t> map = readObstacleMap(folder.write("a.MAP", form));
        EXPECT_EQ(map.size(), ivec2(4, 2));
        EXPECT_EQ(fmt::to_string(fmt::join(map.cells(), "")), "00110110");
    }
}

TEST(ObstacleMap, NamesTheFileTheLineAndTheCause) {
    const TempFolder folder;
    const std::vector<std::array<std::string, 3>> slips = {
        {"height 2", "height 99999999999", "a.map:2: the height is \"99999999999\""},
        {"height 2", "heigth 2", "a.map:2: expected"},
        {"width 4\n", "", "a.map:3: the header gives no width"},
        {"height 2", "height 3", "a.map:6: the map ends after 2 rows"},
        {"height 2", "height 1", "a.map:6: the map has more rows"},
        {"SOW.", "SOW", "a.map:6: the row has 3 cells"},
        {"SOW.", "SO#.", "a.map:6: column 3 holds '#'"},
    };
    for (const auto& [from, to, message] : slips) {
        const Path file = folder.write("a.map", replaced(kMap, from, to));
        EXPECT_THAT([&] { readObstacleMap(file); }, isRefusedWith(message));
    }
}

TEST(ObstacleMap, AnImageBlocksWhereItIsDarkAndOpaque) {
    const TempFolder folder;
    ColorImage image(3, 1, Rgba8(255));
    image(1, 0) = {20, 20, 90, 255};
    image(2, 0) = {0, 0, 0, 0};
    EXPECT_EQ(fmt::to_string(fmt::join(readObstacleMap(folder.write("a.png", encodePng(image))).cells(), "")), "010");
    const std::string webp = test::webpFile(image, true);
    EXPECT_EQ(readObstacleMap(folder.write("a.webp", webp)), readObstacleMap(folder / "a.png"));
    const std::string tiff = test::tiffFile({3, 1}, {}, [](int x, int, int) { return x == 1 ? 30000 : 35000; });
    EXPECT_EQ(readObstacleMap(folder.write("a.tif", tiff)), readObstacleMap(folder / "a.png"));
    EXPECT_THAT([&] { readObstacleMap(folder.write("a.dds", "DDS |")); }, isRefusedWith("DDS files are not"));
    const Path wide = folder.write("wide.pgm", "P5 9000 9000 255\n");
    EXPECT_THAT([&] { readObstacleMap(wide); }, isRefusedWith("at most 2048 cells a side"));
}

/// Cuts, copies or overwrites a few short stretches.
std::string damaged(std::string_view text, Random& random) {
    std::string result(text);
    for (std::uint32_t edits = 1 + random.below(3); edits > 0 && !result.empty(); --edits) {
        const std::string piece = random.below(2) == 0 ? std::string(1, static_cast<char>(random.below(256)))
                                                       : result.substr(random.below(count32(result)), random.below(9));
        result.replace(random.below(count32(result)), random.below(3), piece);
    }
    return result;
}

TEST(Readers, GiveAWorldWithinLimitsOrNameTheFileForAnyDamage) {
    const TempFolder folder;
    Random random(1);
    int accepted = 0;
    constexpr int kTrials = 1200;
    for (int trial = 0; trial < kTrials; ++trial) {
        const Path file = trial % 2 == 0 ? folder.write("s.toml", damaged(kScene, random))
                                         : folder.write("a.map", damaged(kMap, random));
        try {
            const World world = flatWorld(trial % 2 == 0 ? readSceneFile(file) : Scene{.map = file});
            EXPECT_EQ(world.blocked.size(), glm::clamp(world.blocked.size(), 1, kMaxGridSide));
            ++accepted;
        } catch (const InputError& error) {
            EXPECT_THAT(error.what(), testing::ContainsRegex(file.filename().string() + ":[0-9]+: "));
        }
    }
    EXPECT_GT(accepted, kTrials / 100);
    EXPECT_LT(accepted, kTrials / 2);
}

TEST(FlatWorld, BlocksEveryPointOfAWallAndNothingACellAway) {
    Random random(2);
    for (int trial = 0; trial < 200; ++trial) {
        const vec2 corner(random.uniform(0.0F, 8.0F), random.uniform(0.0F, 8.0F));
        const Rect wall{corner, corner + vec2(random.uniform(0.01F, 2.0F), random.uniform(0.01F, 2.0F))};
        const World world = flatWorld({.size = vec2(10.0F), .cellSize = random.uniform(0.1F, 1.0F), .walls = {wall}});
        for (int probe = 0; probe < 200; ++probe) {
            const vec2 point = glm::clamp(corner + vec2(random.uniform(-2, 4), random.uniform(-2, 4)), 0.0F, 9.9F);
            const vec2 outside = glm::max(wall.min - point, point - wall.max);
            const ivec2 cell(point / world.cellSize);
            if (const float gap = std::max(outside.x, outside.y); gap < -0.002F || gap > world.cellSize) {
                ASSERT_EQ(world.blocked(cell.x, cell.y) != 0, gap < 0.0F);
            }
        }
    }
}

TEST(PlainScene, HoldsAnyCrowdAtThreeQuartersOfAnAgentASquareMetre) {
    for (const std::uint32_t agents : {1001U, 65536U, kMaxAgents}) {
        const Scene scene = plainScene(agents);
        ASSERT_EQ(scene.groups.size(), 4U);
        EXPECT_EQ(scene.groups[0].count + scene.groups[1].count + scene.groups[2].count + scene.groups[3].count,
                  agents);
        EXPECT_NEAR(static_cast<float>(agents) / (scene.size.x * scene.size.y), 0.75F, 0.02F);
        EXPECT_LE(gridSize(scene.size, scene.cellSize).x, kMaxGridSide);
    }
}

} // namespace
} // namespace froblins::content
