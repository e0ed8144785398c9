#include <algorithm>

#include "content/model/load_character.hpp"
#include "content/model/map_arrays.hpp"
#include "core/log.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr Rgba8 kRed{255, 0, 0, 255};
constexpr Rgba8 kBlue{0, 0, 255, 255};

std::string flatPng(Rgba8 color, int width = 4, int height = 4) {
    return encodePng(ColorImage(width, height, color));
}

/// A row of boxes, one for each material, the first the largest.
Path saveBoxes(Gltf gltf, int materials, const TempFolder& folder) {
    std::string children = "1";
    for (int box = 2; box <= materials; ++box) {
        children += fmt::format(", {}", box);
    }
    gltf.add("nodes", R"({"children": [)" + children + "]}");
    for (int box = 0; box < materials; ++box) {
        const vec3 corner(0.01F * static_cast<float>(box), 0, 0);
        const TestMesh mesh = boxMesh(corner, corner + vec3(0.009F, box == 0 ? 1.0F : 0.5F, 0.1F));
        gltf.add("nodes",
                 fmt::format(R"({{"mesh": {}}})", gltf.mesh(mesh, "", fmt::format(R"(, "material": {})", box))));
    }
    return gltf.save(folder);
}

Path saveTextured(const std::string& uri, const TempFolder& folder, const std::string& members = "") {
    Gltf gltf;
    gltf.texturedMaterial(uri, members);
    return saveBoxes(gltf, 1, folder);
}

Rgba8 texelOf(const Character& character, std::size_t material, std::uint32_t skin = 0) {
    return character.colorMaps.at(character.materials.at(material).colorLayer + skin)(0, 0);
}

TEST(ModelMaterials, EmbeddedExternalAndPlainMaterialsShareOneArray) {
    const TempFolder folder;
    folder.write("red.png", flatPng(kRed, 100, 30));
    Gltf gltf;
    gltf.texturedMaterial("red.png");
    std::string blue = flatPng(kBlue);
    blue.resize(divideRoundingUp<std::size_t>(blue.size(), 4) * 4);
    const std::size_t view =
        gltf.accessor(std::vector(blue.begin(), blue.end()), R"("type": "SCALAR", "componentType": 5121)");
    gltf.add("images", fmt::format(R"({{"bufferView": {}, "mimeType": "image/png"}})", view));
    gltf.add("textures", R"({"source": 1})");
    gltf.add("materials", R"({"pbrMetallicRoughness": {"baseColorTexture": {"index": 1}}})");
    gltf.add("materials", R"({"pbrMetallicRoughness": {"baseColorFactor": [0, 0.5, 0, 1], "roughnessFactor": 0.25}})");
    const Character character = load(saveBoxes(gltf, 3, folder));
    EXPECT_EQ(character.colorMaps.front().size(), ivec2(128, 32));
    EXPECT_EQ(texelOf(character, 0), kRed);
    EXPECT_EQ(texelOf(character, 1), kBlue);
    EXPECT_EQ(texelOf(character, 2), Rgba8(255));
    EXPECT_EQ(character.materials[2].color, vec3(0.0F, 0.5F, 0.0F));
    EXPECT_EQ(character.materials[2].roughness, 0.25F);
}

TEST(ModelMaterials, TexturesAreFoundHoweverTheirPathsWereSpelled) {
    const TempFolder folder;
    folder.write("Textures/Frog skin.png", flatPng(kRed));
    for (const char* uri : {R"(TEXTURES\\frog SKIN.PNG)", "Textures/Frog%20skin.png",
                            R"(C:\\Users\\Art\\Frog skin.png)", "Frog skin.tif"}) {
        const log::Capture capture;
        EXPECT_EQ(texelOf(load(saveTextured(uri, folder)), 0), kRed) << uri;
        EXPECT_THAT(capture.lines(), testing::IsEmpty());
    }
}

TEST(ModelMaterials, AMissingTextureIsAWarningThatNamesIt) {
    const TempFolder folder;
    const log::Capture capture;
    EXPECT_EQ(texelOf(load(saveTextured("gone.png", folder)), 0), Rgba8(255));
    folder.write("hero_diffuse.png", flatPng(kBlue));
    EXPECT_EQ(texelOf(load(saveTextured("gone.png", folder)), 0), kBlue);
    folder.write("packed.dds", "DDS and so on");
    load(saveTextured("packed.dds", folder));
    EXPECT_THAT(capture.lines(), ElementsAre(testing::EndsWith(R"("gone.png" is missing)"),
                                             HasSubstr(R"("gone.png" is missing; "hero_diffuse.png" stands in)"),
                                             HasSubstr("packed.dds\" is left out")));
}

TEST(ModelMaterials, ADamagedTextureIsRefusedByName) {
    const TempFolder folder;
    folder.write("cut.png", flatPng(kRed).substr(0, 45));
    EXPECT_THAT([&] { load(saveTextured("cut.png", folder)); }, isRefusedWith("cut.png"));
}

TEST(ModelMaterials, AlphaCutsHolesOnlyWhereTheMaterialAndTheMapBothSaySo) {
    const TempFolder folder;
    folder.write("clear.png", flatPng({255, 0, 0, 0}));
    folder.write("solid.png", flatPng(kRed));
    EXPECT_TRUE(load(saveTextured("clear.png", folder, R"(, "alphaMode": "MASK")")).materials[0].cutout);
    EXPECT_FALSE(load(saveTextured("solid.png", folder, R"(, "alphaMode": "BLEND")")).materials[0].cutout);
    EXPECT_FALSE(load(saveTextured("clear.png", folder)).materials[0].cutout);
}

TEST(ModelMaterials, GlassIsLeftOutUnlessThereIsNothingElse) {
    const TempFolder folder;
    Gltf gltf;
    gltf.add("materials", R"({"alphaMode": "BLEND", "pbrMetallicRoughness": {"baseColorFactor": [1, 1, 1, 0.1]}})");
    gltf.add("materials", R"({"pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 0.1]}})");
    EXPECT_THAT(load(saveBoxes(gltf, 2, folder)).materials,
                ElementsAre(testing::Field(&CharacterMaterial::color, vec3(1, 0, 0))));
    EXPECT_EQ(load(saveBoxes(gltf, 1, folder)).indices.size(), 36U);
}

TEST(ModelMaterials, SeparateMapsArePackedAsOcclusionRoughnessAndMetalness) {
    const TempFolder folder;
    Gltf gltf;
    for (const auto& [name, texel] :
         {std::pair("ao.png", Rgba8(10, 11, 12, 255)), {"mr.png", {20, 21, 22, 255}}, {"n.png", {30, 31, 32, 255}}}) {
        folder.write(name, flatPng(texel));
        gltf.add("textures",
                 fmt::format(R"({{"source": {}}})", gltf.add("images", fmt::format(R"({{"uri": "{}"}})", name))));
    }
    gltf.add("materials", R"({"occlusionTexture": {"index": 0}, "normalTexture": {"index": 2},
                              "pbrMetallicRoughness": {"metallicRoughnessTexture": {"index": 1}}})");
    const Character character = load(saveBoxes(gltf, 1, folder));
    EXPECT_EQ(character.surfaceMaps[0](1, 1), Rgba8(10, 21, 22, 255));
    EXPECT_EQ(character.normalMaps[0](1, 1), Rgba8(30, 31, 32, 255));
}

TEST(ModelMaterials, ATextureTransformMovesTheUvsAsGltfDefines) {
    const TempFolder folder;
    folder.write("red.png", flatPng(kRed));
    Gltf gltf;
    gltf.texturedMaterial("red.png");
    gltf.add("extensionsUsed", R"("KHR_texture_transform")");
    gltf.add("materials", R"({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0, "extensions":
        {"KHR_texture_transform": {"offset": [0.1, 0.2], "rotation": 0.5, "scale": [2, 3]}}}}})");
    gltf.mesh({{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0.3F, 0.7F}, {1, 1}, {0, 0}}, {0, 1, 2}}, "", R"(, "material": 1)");
    gltf.add("nodes", R"({"mesh": 0})");
    const vec2 wanted =
        vec2(0.1F, 0.2F) + 0.6F * vec2(std::cos(0.5F), -std::sin(0.5F)) + 2.1F * vec2(std::sin(0.5F), std::cos(0.5F));
    EXPECT_THAT(load(gltf.save(folder)).vertices.front().uv, IsNear(wanted, 1e-5F));
}

TEST(ModelMaterials, SkinsReplaceOnlyTheWidestColourMap) {
    const TempFolder folder;
    Gltf gltf;
    gltf.texturedMaterial(folder.write("body.png", flatPng(kRed)).filename());
    gltf.texturedMaterial(folder.write("hat.png", flatPng(Rgba8(255))).filename());
    const Character character =
        loadCharacter({.model = saveBoxes(gltf, 2, folder), .skins = {folder.write("blue.png", flatPng(kBlue, 8, 8))}});
    expectSound(character);
    EXPECT_EQ(character.skinCount, 2U);
    EXPECT_TRUE(character.materials[0].hasSkins);
    EXPECT_FALSE(character.materials[1].hasSkins);
    EXPECT_EQ(texelOf(character, 0, 0), kRed);
    EXPECT_EQ(texelOf(character, 0, 1), kBlue);
}

TEST(ModelMaterials, VertexColoursSurviveAsFlatMaterials) {
    const TempFolder folder;
    const TestMesh ball = ballMesh(8);
    const auto colorAt = [](vec3 position) { return vec3(0.2F + 0.8F * position.y, 0.3F, 0.0F); };
    std::vector<vec3> colors(ball.positions.size());
    std::ranges::transform(ball.positions, colors.begin(), colorAt);
    Gltf gltf;
    gltf.add("nodes",
             fmt::format(R"({{"mesh": {}}})", gltf.mesh(ball, fmt::format(R"(, "COLOR_0": {})", gltf.floats(colors)))));
    const Character character = load(gltf.save(folder));
    for (const std::uint32_t index : character.indices) {
        const CharacterVertex& vertex = character.vertices[index];
        ASSERT_THAT(character.materials[vertex.material].color, IsNear(colorAt(vertex.position), 0.1F));
    }
}

TEST(ModelMaterials, ManyLargeMapsAreShrunkToTheMemoryLimit) {
    const TempFolder folder;
    Gltf gltf;
    constexpr int kLayers = 8;
    for (int layer = 0; layer < kLayers; ++layer) {
        const std::string png = flatPng(kRed, layer == 0 ? 4096 : 2, layer == 1 ? 4096 : 2);
        gltf.texturedMaterial(folder.write(fmt::format("{}.png", layer), png).filename());
    }
    const Character character = load(saveBoxes(gltf, kLayers, folder));
    const std::size_t bytes = character.colorMaps.size() * character.colorMaps.front().cells().size_bytes();
    EXPECT_LE(bytes, kMaxMapArrayBytes);
    EXPECT_GT(bytes, kMaxMapArrayBytes / 4);
}

TEST(ModelMaterials, OnlyDistinctMaterialsCountAgainstTheLimit) {
    const TempFolder folder;
    Gltf alike;
    Gltf distinct;
    constexpr int kCount = kMaxMaterials + 1;
    for (int material = 0; material < kCount; ++material) {
        alike.add("materials", "{}");
        distinct.add("materials",
                     fmt::format(R"({{"pbrMetallicRoughness": {{"roughnessFactor": {}}}}})", material / 100.0));
    }
    EXPECT_EQ(load(saveBoxes(alike, kCount, folder)).materials.size(), 1U);
    EXPECT_THAT([&] { load(saveBoxes(distinct, kCount, folder)); },
                isRefusedWith("more materials than the limit of 64"));
}

} // namespace
} // namespace froblins::test
