#include "content/cast.hpp"

#include <algorithm>

#include "content/land/load_world.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;
using testing::ElementsAre;

constexpr std::string_view kTwoCharacters = R"(
[[character]]
name = "tall"
model = "shroomling.glb"
height = 1.94
[[character]]
model = "shroomling.glb"
)";

class Casting : public testing::Test {
protected:
    Casting() { copyShroomling(folder_); }

    World castWorld(std::string_view tables, WorldRequest request = {}) const {
        request.scene = folder_.write("scene.toml", fmt::format("version = 1\n[world]\nsize = [40, 40]\n{}", tables));
        World world = loadWorld(request);
        castCrowd(world, loadFootprints(world));
        return world;
    }

    static std::string group(int count, std::string_view keys = "") {
        return fmt::format("[[group]]\ncount = {}\nrect = [0, 0, 40, 40]\nspeed = 0\n{}\n", count, keys);
    }

    static std::vector<std::uint32_t> countsOf(const World& world, std::uint32_t agents) {
        return Cast(world.groups).counts(world.characters.size(), agents);
    }

    TempCache cache_;
    TempFolder folder_;
};

TEST_F(Casting, AGroupTakesOneCharacterAListOrShares) {
    const std::string characters(kTwoCharacters);
    EXPECT_THAT(countsOf(castWorld(characters + group(10)), 10), ElementsAre(5, 5));
    EXPECT_THAT(countsOf(castWorld(characters + group(10, R"(character = "Shroomling")")), 10), ElementsAre(0, 10));
    EXPECT_THAT(countsOf(castWorld(characters + group(10, R"(character = ["tall", "froblin"])")), 10),
                ElementsAre(5, 0, 5));
    EXPECT_THAT(countsOf(castWorld(characters + group(12, "character = { tall = 3, shroomling = 1 }")), 12),
                ElementsAre(9, 3));
}

TEST_F(Casting, GroupsOfOneStillGetTheirSharesAndKeepTheirIds) {
    std::string tables(kTwoCharacters);
    for (int number = 0; number < 8; ++number) {
        tables += group(1, "character = { tall = 3, shroomling = 1 }");
    }
    const World world = castWorld(tables + group(2, R"(character = "shroomling")"));
    EXPECT_THAT(countsOf(world, 8), ElementsAre(6, 2));
    EXPECT_EQ(Cast(world.groups).memberOf(9).character, 1);
    EXPECT_EQ(Cast(world.groups).memberOf(9).rank, 3);
}

TEST_F(Casting, SeveralFlagsMakeAMixedCrowd) {
    EXPECT_THAT(
        countsOf(castWorld(group(9), {.characters = {folder_ / "shroomling.glb", "froblin", folder_ / "lantern.glb"}}),
                 9),
        ElementsAre(3, 3, 3));
}

TEST_F(Casting, TheRadiusFollowsTheFootprintUnlessTheGroupGivesOne) {
    const World world = castWorld(std::string(kTwoCharacters) + group(2, R"(character = ["tall", "froblin"])") +
                                  group(1, "character = \"tall\"\nradius = 0.2"));
    ASSERT_EQ(world.groups.size(), 3);
    EXPECT_NEAR(world.groups[0].radius, 0.6F, 0.06F);
    EXPECT_EQ(world.groups[1].radius, 0.3F);
    EXPECT_EQ(world.groups[2].radius, 0.2F);
}

TEST_F(Casting, FootprintsShrinkWhereTheWorldHasNoRoom) {
    const World world = castWorld(std::string(kTwoCharacters) + group(2000, R"(character = "tall")"));
    EXPECT_THAT(world.groups[0].radius, testing::AllOf(testing::Ge(0.3F), testing::Lt(0.4F)));
}

TEST_F(Casting, BadNamesAndSharesAreRefused) {
    const auto expectRefusal = [&](const std::string& tables, const std::string& cause) {
        EXPECT_THAT([&] { castWorld(std::string(kTwoCharacters) + tables); }, isRefusedWith(cause));
    };
    expectRefusal(group(1, R"(character = "tal")"), R"(the nearest is "tall")");
    expectRefusal(group(1, "character = { tall = 0 }"), "scene.toml:");
    expectRefusal(group(1, "character = { tall = -1, shroomling = 2 }"), "scene.toml:");
    expectRefusal("[[character]]\nname = \"TALL\"\n" + group(1), "scene.toml:");
    expectRefusal("[[prop]]\nmodel = \"lanten.glb\"\nposition = [5, 5]\n" + group(1), R"("lantern.glb")");
}

TEST_F(Casting, APropBlocksWhatItCoversAtTheHeightOfABody) {
    Gltf arch; // 6 wide and 4 tall, with an opening 4 wide and 3 tall
    arch.add("nodes", R"({"children": [1, 2, 3]})");
    for (const TestMesh& part : {boxMesh({-3, 0, -0.5F}, {-2, 3, 0.5F}), boxMesh({2, 0, -0.5F}, {3, 3, 0.5F}),
                                 boxMesh({-3, 3, -0.5F}, {3, 4, 0.5F})}) {
        arch.add("nodes", fmt::format(R"({{"mesh": {}}})", arch.mesh(part)));
    }
    arch.save(folder_, "arch.gltf");
    const auto blockedWith = [&](std::string_view keys) {
        const World world =
            castWorld(fmt::format("[[prop]]\nmodel = \"arch.gltf\"\nposition = [20, 20]\n{}\n", keys) + group(1));
        std::vector<int> blocked;
        for (const vec2 at : {vec2(20, 20), vec2(22.5F, 20), vec2(20, 22.5F), vec2(25, 20)}) {
            const ivec2 cell(at / world.cellSize);
            blocked.push_back(world.blocked(cell.x, cell.y) != 0 ? 1 : 0);
        }
        return blocked;
    };
    EXPECT_THAT(blockedWith(""), ElementsAre(0, 1, 0, 0));
    EXPECT_THAT(blockedWith("turn = 90"), ElementsAre(0, 0, 1, 0));
    EXPECT_THAT(blockedWith("height = 8"), ElementsAre(0, 0, 0, 1));
    EXPECT_THAT(blockedWith("height = 1"), ElementsAre(1, 0, 0, 0));
    EXPECT_THAT(blockedWith("blocks = false"), ElementsAre(0, 0, 0, 0));
}

TEST_F(Casting, ASceneCanLeaveOutTheSceneryAndKeepItsPlaces) {
    const std::string places = "[[town]]\nposition = [20, 20]\nradius = 12\n[[mine]]\nposition = [5, 5]\n" + group(1);
    const World furnished = castWorld(places);
    const World bare = castWorld("scenery = false\n" + places);
    EXPECT_THAT(furnished.props, testing::Not(testing::IsEmpty()));
    EXPECT_THAT(bare.props, testing::IsEmpty());
    EXPECT_EQ(std::ranges::count(bare.blocked.cells(), 0), std::ssize(bare.blocked.cells()));
    EXPECT_THAT(bare.sites, testing::Contains(testing::Field(&Site::kind, SiteKind::Mine)));
}

} // namespace
} // namespace froblins::test
