#include "sculpt/asset.hpp"

#include "content/image.hpp"
#include "content/props/prop_files.hpp"
#include "core/log.hpp"
#include "sculpt/props/asset.hpp"
#include "tests/sculpt/shipped.hpp"
#include "tests/support/files.hpp"

namespace froblins::sculpt {
namespace {

/// Images are compared by their pixels, since another zlib may compress them differently.
bool haveSameContents(const Path& a, const Path& b) {
    if (a.extension() == ".jpg") {
        return content::readColorImage(a) == content::readColorImage(b);
    }
    if (a.extension() != ".png") {
        return readFile(a, 64 * kMebibyte) == readFile(b, 64 * kMebibyte);
    }
    return content::readColorImage(a) == content::readColorImage(b) &&
           content::readGreyImage(a) == content::readGreyImage(b);
}

TEST(WriteFroblin, ReproducesTheShippedFiles) {
    const log::Capture quiet;
    const test::TempFolder folder;
    writeFroblin(folder / "new", kFullMapSize);

    std::uintmax_t bytes = 0;
    for (const auto& entry : std::filesystem::directory_iterator(folder / "new")) {
        const Path& written = entry.path();
        const Path committed = shippedPath(written.filename().string());
        EXPECT_TRUE(haveSameContents(written, committed))
            << committed << " is stale: run froblins-sculpt assets/froblin";
        bytes += file_size(committed);
    }
    EXPECT_GT(bytes, 0U);
    EXPECT_LT(bytes, 15'000'000U);
}

TEST(WriteProps, ReproducesTheShippedFiles) {
    const log::Capture quiet;
    const test::TempFolder folder;
    props::writeProps(folder.path(), content::props::kAtlasSize);
    int files = 0;
    for (const auto& entry : std::filesystem::directory_iterator(test::sourcePath("assets/props"))) {
        EXPECT_TRUE(haveSameContents(folder.path() / entry.path().filename(), entry.path()))
            << entry.path() << " is stale: run froblins-sculpt --props assets/props";
        ++files;
    }
    EXPECT_EQ(files, std::distance(std::filesystem::directory_iterator(folder.path()), {}));
}

TEST(Assets, StayUnderFortyMegabytes) {
    std::uintmax_t bytes = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(test::sourcePath("assets"))) {
        bytes += entry.is_regular_file() ? entry.file_size() : 0;
    }
    EXPECT_GT(bytes, 0U);
    EXPECT_LT(bytes, 40'000'000U);
}

TEST(WriteFroblin, RefusesAFolderThatIsAFile) {
    const test::TempFolder folder;
    const Path file = folder.write("notes", "kept");
    EXPECT_THAT([&] { writeFroblin(file, 256); }, test::isRefusedWith("cannot make the folder"));
    EXPECT_EQ(readFile(file, kMebibyte), "kept");
}

TEST(WriteFroblin, ReplacesNothingIfOneFileCannotBeWritten) {
    const test::TempFolder folder;
    const Path model = folder.write("froblin.gltf", "kept");
    folder.write("froblin_slate.png/in_the_way", "");
    EXPECT_THAT([&] { writeFroblin(folder.path(), 256); }, test::isRefusedWith("froblin_slate.png"));
    EXPECT_EQ(readFile(model, kMebibyte), "kept");
}

} // namespace
} // namespace froblins::sculpt
