#include "content/model/load_character.hpp"
#include "tests/content/model/test_fbx.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

/// A map four texels wide, with these in one of its channels.
std::string stripPng(std::array<std::uint8_t, 4> values, int channel = 3) {
    ColorImage image(4, 1, Rgba8(255));
    for (int x = 0; x < 4; ++x) {
        image(x, 0)[channel] = values[x];
    }
    return encodePng(image);
}

/// For each texel of such a map: '#' where the renderer draws the material, and '.' where it cuts a hole.
std::string coverageOf(const Character& character, std::size_t index = 0, std::uint32_t skin = 0) {
    const CharacterMaterial& material = character.materials.at(index);
    std::string coverage;
    for (const Rgba8 texel : character.colorMaps.at(material.colorLayer + skin).cells()) {
        coverage += material.cutout && texel.a < 128 ? '.' : '#';
    }
    return coverage;
}

/// Two boxes, with the file's last two materials.
Path saveBodyAndShell(Gltf gltf, const std::string& body, const std::string& shell, const TempFolder& folder) {
    gltf.add("nodes", R"({"children": [1, 2]})");
    for (const auto& [material, size] : {std::pair(body, 0.9F), {shell, 1.0F}}) {
        const std::string members = fmt::format(R"(, "material": {})", gltf.add("materials", material));
        gltf.add("nodes",
                 fmt::format(R"({{"mesh": {}}})", gltf.mesh(boxMesh(vec3(1 - size), vec3(size)), "", members)));
    }
    return gltf.save(folder);
}

Gltf withTexture(const TempFolder& folder, const std::string& png) {
    Gltf gltf;
    folder.write("map.png", png);
    gltf.add("images", R"({"uri": "map.png"})");
    gltf.add("textures", R"({"source": 0})");
    return gltf;
}

TEST(ModelTransparency, AGltfShellIsLeftOutIfLittleOfItWouldShow) {
    const TempFolder folder;
    const auto isShown = [&](const std::string& members, const std::string& pbr) {
        const std::string shell = fmt::format(R"({{{}, "pbrMetallicRoughness": {{{}}}}})", members, pbr);
        return load(saveBodyAndShell({}, "{}", shell, folder)).indices.size() == 72;
    };
    const auto transmitting = [](float factor) {
        return fmt::format(R"("extensions": {{"KHR_materials_transmission": {{"transmissionFactor": {}}}}})", factor);
    };
    EXPECT_FALSE(isShown(transmitting(0.95F), R"("metallicFactor": 0)"));
    EXPECT_TRUE(isShown(transmitting(0.5F), R"("metallicFactor": 0)"));
    EXPECT_TRUE(isShown(transmitting(1.0F), R"("metallicFactor": 1, "roughnessFactor": 0.2)"));
    EXPECT_FALSE(isShown(R"("alphaMode": "MASK")", R"("baseColorFactor": [1, 1, 1, 0.4])"));
    EXPECT_TRUE(isShown(R"("alphaMode": "MASK", "alphaCutoff": 0.1)", R"("baseColorFactor": [1, 1, 1, 0.2])"));
}

TEST(ModelTransparency, AnObjShellIsLeftOutHoweverItsOpacityIsStated) {
    const TempFolder folder;
    const Path file = folder.write("model.obj", "mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n"
                                                "usemtl body\nf 1 2 3\nusemtl shell\nf 1 2 4\n");
    for (const auto& [statements, shown] : {std::pair("d 0.05", false),
                                            {"\td .05", false},
                                            {"d 0", false},
                                            {"Tr 0.95", false},
                                            {"illum 4\nTf 0.1 0.1 0.1", false},
                                            {"d 0.6", true},
                                            {"Tr 0", true},
                                            {"d 1\nTr 1", true},
                                            {"illum 4\nTf 1 1 1", true},
                                            {"illum 2\nTf 0 0 0", true}}) {
        folder.write("m.mtl", fmt::format("newmtl shell\nKd 1 0 0\n{}\nnewmtl body\nKd 0 1 0\n", statements));
        EXPECT_EQ(load(file).indices.size(), shown ? 6U : 3U) << statements;
    }
}

TEST(ModelTransparency, AnFbxShellIsLeftOutHoweverItsOpacityIsStated) {
    EXPECT_THAT(load(fixturePath("visor.fbx")).materials,
                ElementsAre(testing::Field(&CharacterMaterial::color, IsNear(vec3(0.1F, 0.5F, 0.1F), 1e-3F))));
    const TempFolder folder;
    const auto clear = [](float share) {
        return Fbx::vector("TransparentColor", vec3(share)) + Fbx::number("TransparencyFactor", 1);
    };
    for (const auto& [properties, shown] : {std::pair(Fbx::number("Opacity", 0.1F), false),
                                            {clear(0.9F), false},
                                            {Fbx::number("Maya|transmission", 1), false},
                                            {clear(0.0F), true}}) {
        Fbx fbx;
        fbx.triangle(fbx.node("body", 0));
        const int shell = fbx.node("shell", 0, Fbx::vector("Lcl Scaling", vec3(2)));
        fbx.triangle(shell, true);
        fbx.connect(fbx.object("Material", "glass", "", properties), shell);
        EXPECT_EQ(load(fbx.save(folder)).indices.size(), shown ? 6U : 3U) << properties;
    }
}

TEST(ModelTransparency, AColourMapsAlphaCutsHolesInFbxAndObjUnlessItIsPlainlySomethingElse) {
    EXPECT_THAT(load(fixturePath("hair0.fbx")).materials, Contains(testing::Field(&CharacterMaterial::cutout, true)));
    const TempFolder folder;
    folder.write("m.mtl", "newmtl m\nmap_Kd map.png\n");
    const Path file =
        folder.write("model.obj", "mtllib m.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n");
    folder.write("map.png", stripPng({0, 100, 200, 255}));
    EXPECT_EQ(coverageOf(load(file)), "..##");
    for (const std::string& png : {stripPng({0, 0, 0, 0}), stripPng({40, 60, 150, 90})}) {
        folder.write("map.png", png);
        EXPECT_EQ(coverageOf(load(file)), "####");
        EXPECT_THAT(notesOf(file), Contains(HasSubstr("does not look like opacity")));
    }
    ColorImage speckled(64, 64, Rgba8(255));
    speckled(5, 5).a = 0;
    folder.write("map.png", encodePng(speckled));
    EXPECT_FALSE(load(file).materials.at(0).cutout);
}

TEST(ModelTransparency, EachGltfMaterialCutsAtItsOwnCutoffInEverySkin) {
    const TempFolder folder;
    const std::string png = stripPng({20, 80, 160, 240});
    const auto masked = [](float cutoff, float alpha) {
        return fmt::format(R"({{"alphaMode": "MASK", "alphaCutoff": {}, "pbrMetallicRoughness":
            {{"baseColorTexture": {{"index": 0}}, "baseColorFactor": [1, 1, 1, {}]}}}})",
                           cutoff, alpha);
    };
    const Character character =
        loadCharacter({.model = saveBodyAndShell(withTexture(folder, png), masked(0.2F, 1), masked(0.4F, 0.5F), folder),
                       .skins = {folder.write("skin.png", stripPng({240, 160, 80, 20}))}});
    expectSound(character);
    EXPECT_EQ(coverageOf(character, 0), ".###");
    EXPECT_EQ(coverageOf(character, 1), "...#");
    ASSERT_TRUE(character.materials[0].hasSkins && character.materials[1].hasSkins);
    EXPECT_EQ(coverageOf(character, 0, 1), "###.");
    EXPECT_EQ(coverageOf(character, 1, 1), "#...");
    EXPECT_EQ(coverageOf(load(saveBodyAndShell(withTexture(folder, png), masked(0, 1), "{}", folder))), "####");
}

TEST(ModelTransparency, ATransmissionMapCutsOutItsGlass) {
    const TempFolder folder;
    const std::string window = R"({"pbrMetallicRoughness": {"metallicFactor": 0}, "extensions":
        {"KHR_materials_transmission": {"transmissionFactor": 1, "transmissionTexture": {"index": 0}}}})";
    EXPECT_EQ(
        coverageOf(load(saveBodyAndShell(withTexture(folder, stripPng({0, 160, 200, 255}, 0)), window, "{}", folder))),
        "##..");
}

} // namespace
} // namespace froblins::test
