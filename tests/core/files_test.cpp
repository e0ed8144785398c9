#include "core/files.hpp"

#include <fcntl.h>

#include <climits>
#include <future>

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

TEST(OutputFile, ClearsAbandonedDraftsAndNothingThatOnlyResemblesOne) {
    const test::TempFolder folder;
    const Path abandoned = folder.write("out.csv.froblins-1.part", "rows"); // process 1 lives, but holds no lock
    std::vector<Path> kept;
    for (const char* name : {"out.csv.part", "out.csv.2024.part", "out.csv.froblins-old.part", "a.froblins-.part",
                             "out.csv.froblins-7.part.saved", "folder.froblins-7.part/notes"}) {
        kept.push_back(folder.write(name, "mine"));
    }
    kept.push_back(folder / "link.froblins-7.part");
    std::filesystem::create_symlink(kept.front(), kept.back());
    writeFile(folder / "out.csv", "new");
    EXPECT_FALSE(std::filesystem::exists(abandoned));
    for (const Path& path : kept) {
        EXPECT_EQ(readFile(path, 100), "mine");
    }
}

TEST(OutputFile, TakesTheLongestNameAndFollowsALinkToANewFile) {
    const test::TempFolder folder;
    const Path longest = folder / std::string(NAME_MAX, 'a');
    std::filesystem::create_symlink(longest.filename(), folder / "link");
    writeFile(folder / "link", "row");
    EXPECT_EQ(readFile(longest, 100), "row");
    std::filesystem::create_symlink("loop", folder / "loop");
    EXPECT_THAT([&] { writeFile(folder / "loop", "row"); }, isRefusedWith("symbolic links"));
}

TEST(OutputFile, WaitsForRoomInANonBlockingPipe) {
    std::array<int, 2> ends{};
    ASSERT_EQ(pipe(ends.data()), 0);
    const Descriptor reader(ends[0]);
    std::future<std::size_t> received;
    {
        const Descriptor writer(ends[1]);
        fcntl(writer.get(), F_SETFL, O_NONBLOCK);
        received = std::async(std::launch::async, [&] {
            std::size_t total = 0;
            std::array<char, 64> bytes{};
            for (ssize_t count = 0; (count = read(reader.get(), bytes.data(), bytes.size())) > 0;) {
                total += count;
            }
            return total;
        });
        EXPECT_NO_THROW(writeFile(fmt::format("/dev/fd/{}", writer.get()), std::string(kMebibyte, 'x')));
    }
    EXPECT_EQ(received.get(), kMebibyte);
}

TEST(OutputFile, ReportsAFullDisk) {
    EXPECT_THAT([] { writeFile("/dev/full", "row"); }, testing::ThrowsMessage<Error>(testing::HasSubstr("No space")));
}

} // namespace
} // namespace froblins
