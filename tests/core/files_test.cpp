#include "core/files.hpp"

#include "core/output_file.hpp"
#include "tests/support/files.hpp"

namespace froblins {
namespace {

using test::isRefusedWith;

TEST(Files, RefusesWhatIsMissingOrTooLarge) {
    const test::TempFolder folder;
    EXPECT_THAT([&] { readFile(folder / "absent", 10); }, isRefusedWith("absent: cannot read it"));
    EXPECT_THAT([&] { readFile(folder.write("big", "12345"), 4); }, isRefusedWith("limit"));
}

TEST(Files, FindsAReferenceDespiteBackslashesAndCase) {
    const test::TempFolder folder;
    const Path skin = folder.write("Maps/Skin.PNG", "");
    EXPECT_EQ(findReferencedFile(folder.path(), "maps\\skin.png"), skin);
    EXPECT_EQ(findReferencedFile(folder.path(), "maps/other.png"), std::nullopt);
    folder.write("Maps/SKIN.png", "");
    EXPECT_THAT([&] { findReferencedFile(folder.path(), "maps/skin.png"); }, isRefusedWith("spell it exactly"));
}

TEST(OutputFile, LeavesTheOldFileIntactUntilCommitted) {
    const test::TempFolder folder;
    const Path path = folder.write("out.csv", "old");
    OutputFile(path).write("abandoned");
    EXPECT_EQ(std::filesystem::file_size(path), 3);
    writeFile(path, "newer");
    EXPECT_EQ(readFile(path, 100), "newer");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST(OutputFile, NeverReplacesAnInput) {
    const test::TempFolder folder;
    const Path input = folder.write("scene.toml", "mine");
    readFile(input, 100);
    std::filesystem::create_symlink(input, folder / "alias");
    EXPECT_THAT([&] { OutputFile file(folder / "alias"); }, isRefusedWith("is an input"));
}

TEST(OutputFile, ASecondOutputToOnePathIsRefusedAndSparesTheFirst) {
    const test::TempFolder folder;
    OutputFile first(folder / "out.csv");
    EXPECT_THAT([&] { OutputFile second(folder / "out.csv"); }, isRefusedWith("another output has the same path"));
    first.write("row");
    first.commit();
    EXPECT_EQ(readFile(folder / "out.csv", 100), "row");
}

TEST(OutputFile, ReportsAFullDisk) {
    EXPECT_THAT([] { writeFile("/dev/full", "row"); }, testing::ThrowsMessage<Error>(testing::HasSubstr("No space")));
}

} // namespace
} // namespace froblins
