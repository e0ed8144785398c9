#include "content/archived.hpp"
#include "content/land/load_world.hpp"
#include "content/model/load_character.hpp"
#include "tests/support/files.hpp"

namespace froblins::content {
namespace {

TEST(CachedContent, AWorldIsTheSameAsAFreshOneAndFollowsItsFiles) {
    const test::TempCache cache;
    const test::TempFolder folder;
    const auto writeMap = [&](int wallColumn) {
        ColorImage map(40, 30, Rgba8(255));
        map(wallColumn, 5) = Rgba8(0, 0, 0, 255);
        folder.write("yard.png", encodePng(map));
    };
    writeMap(3);
    WorldRequest request{.agents = 20, .map = folder / "yard.png"};
    const std::string fresh = archive::pack(loadWorld(request));
    EXPECT_TRUE(archive::pack(loadCachedWorld(request)) == fresh);
    EXPECT_TRUE(archive::pack(loadCachedWorld(request)) == fresh);
    EXPECT_EQ(cache.entryCount(), 1);

    const Grid<std::uint8_t> walls = loadCachedWorld(request).walls;
    writeMap(30);
    EXPECT_NE(loadCachedWorld(request).walls, walls);
    request.seed = 2;
    loadCachedWorld(request);
    EXPECT_EQ(cache.entryCount(), 3);
}

TEST(CachedContent, ACharacterIsTheSameAsAFreshOneAndFollowsItsFiles) {
    const test::TempCache cache;
    const test::TempFolder folder;
    folder.write("sail.mtl", "newmtl cloth\nmap_Kd cloth.png\n");
    const auto writeMaps = [&](std::uint8_t red, std::uint16_t height) {
        folder.write("cloth.png", encodePng(ColorImage(4, 4, Rgba8(red, 0, 0, 255))));
        folder.write("folds.png", encodePng(GreyImage(4, 4, height)));
    };
    writeMaps(10, 1000);
    CharacterOptions options{.model =
                                 folder.write("sail.obj", "mtllib sail.mtl\nusemtl cloth\nv 0 0 0\nv 1 0 0\nv 0 2 0\n"
                                                          "vt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n"),
                             .displacement = folder / "folds.png"};
    const std::string fresh = archive::pack(loadCharacter(options));
    EXPECT_TRUE(archive::pack(loadCachedCharacter(options)) == fresh);
    EXPECT_TRUE(archive::pack(loadCachedCharacter(options)) == fresh);
    EXPECT_EQ(cache.entryCount(), 1);

    writeMaps(20, 1000);
    EXPECT_EQ(loadCachedCharacter(options).colorMaps.front()(0, 0).r, 20);
    writeMaps(20, 2000);
    EXPECT_EQ(loadCachedCharacter(options).rawDisplacement(0, 0), 2000);
    options.height = 3.0F;
    EXPECT_NEAR(loadCachedCharacter(options).height, 3.0F, 1e-3F);
}

} // namespace
} // namespace froblins::content
