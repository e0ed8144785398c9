#include "core/cache.hpp"

#include <set>

#include "core/log.hpp"
#include "tests/support/files.hpp"

namespace froblins {
namespace {

struct Medley {
    std::optional<float> present;
    std::optional<float> absent;
    Path path;
    Grid<std::uint16_t> grid;
    std::map<std::string, std::vector<int>> lists;
    std::array<std::string, 2> words;

    bool operator==(const Medley&) const = default;
};
FROBLINS_MEMBERS(Medley, present, absent, path, grid, lists, words)

Medley medley() {
    Medley made{2.5F, {}, "a b/c", {3, 2, 7}, {{"none", {}}, {"some", {1, 2, 3}}}, {"", "two"}};
    made.grid(2, 1) = 9;
    return made;
}

TEST(Archive, GivesBackEveryKindOfMember) {
    EXPECT_EQ(archive::unpack<Medley>(archive::pack(medley())), medley());
}

TEST(Cache, AKeyChangesWithEveryMember) {
    std::vector<Medley> changed(7, medley());
    changed[1].present = 2.0F;
    changed[2].absent = 0.0F;
    changed[3].path = "a b/d";
    changed[4].grid(0, 0) = 8;
    changed[5].lists["none"].push_back(0);
    changed[6].words = {"two", ""};
    std::set<std::uint64_t> keys;
    for (const Medley& each : changed) {
        keys.insert(cache::keyOf(each));
    }
    EXPECT_EQ(keys.size(), changed.size());
    EXPECT_TRUE(keys.contains(cache::keyOf(medley())));
}

TEST(Cache, MakesAValueOnceAndAgainWhenItsFileIsDamaged) {
    const test::TempCache folder;
    const log::Capture log;
    int made = 0;
    const auto make = [&] {
        ++made;
        return medley();
    };
    EXPECT_EQ(cache::recall(1, make), medley());
    EXPECT_EQ(cache::recall(1, make), medley());
    EXPECT_EQ(made, 1);
    const Path file = std::filesystem::directory_iterator(folder / "froblins")->path();
    for (const std::uintmax_t size : {0, 5, 40, 4000}) {
        std::filesystem::resize_file(file, size);
        EXPECT_EQ(cache::recall(1, make), medley());
    }
    EXPECT_EQ(made, 5);
    EXPECT_THAT(log.lines(), testing::AllOf(testing::SizeIs(4), testing::Each(testing::HasSubstr("damaged"))));
}

} // namespace
} // namespace froblins
