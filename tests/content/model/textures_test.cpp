#include "content/model/load_character.hpp"
#include "content/model/material_table.hpp"
#include "core/log.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr Rgba8 kPureRed{255, 0, 0, 255};
constexpr Rgba8 kPureGreen{0, 255, 0, 255};
constexpr Rgba8 kPureBlue{0, 0, 255, 255};

std::string plainPng(Rgba8 color) {
    return encodePng(ColorImage(4, 4, color));
}

/// The nearest texel, with the repeat that the renderer applies.
template <typename Texel>
Texel sampled(const Grid<Texel>& map, vec2 uv) {
    const ivec2 texel(glm::fract(uv) * vec2(map.size()));
    return map.clamped(texel.x, texel.y);
}

/// One triangle with the given `material`, whose texture 0 is as given; its UVs are its X and Y.
Path saveTriangle(Gltf gltf, const std::string& texture, const std::string& material, const TempFolder& folder,
                  float low = 0.0F, float high = 1.0F) {
    gltf.add("textures", texture);
    gltf.add("materials", material);
    const std::vector<vec2> uvs = {{low, low}, {high, low}, {low, high}};
    gltf.mesh({{{uvs[0], 0}, {uvs[1], 0}, {uvs[2], 0}}, uvs, {0, 1, 2}},
              fmt::format(R"(, "TEXCOORD_1": {})", gltf.floats(std::vector<vec2>(3))), R"(, "material": 0)");
    gltf.add("nodes", R"({"mesh": 0})");
    return gltf.save(folder);
}

Gltf withImages(std::initializer_list<const char*> uris) {
    Gltf gltf;
    for (const char* uri : uris) {
        gltf.add("images", fmt::format(R"({{"uri": "{}"}})", uri));
    }
    return gltf;
}

constexpr const char* kColorMapped = R"({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}})";

TEST(ModelTextures, ClampedAndMirroredMapsShowTheTexelsThatGltfDefines) {
    constexpr int kClamp = 33071;
    constexpr int kMirror = 33648;
    constexpr int kRepeat = 10497;
    const auto wrapped = [](int mode, float at) {
        const float folded = mode == kClamp    ? at
                             : mode == kRepeat ? glm::fract(at)
                                               : 1.0F - std::abs(1.0F - glm::mod(at, 2.0F));
        return std::clamp(static_cast<int>(4.0F * folded), 0, 3);
    };
    const TempFolder folder;
    ColorImage map(4, 4);
    for (int texel = 0; texel < 16; ++texel) {
        map.cells()[texel] = {16 * texel, 0, 0, 255};
    }
    folder.write("map.png", encodePng(map));
    for (const auto& [alongU, alongV] :
         {std::pair(kClamp, kMirror), {kMirror, kRepeat}, {kRepeat, kClamp}, {kClamp, kClamp}}) {
        for (const auto& [low, high] : {std::pair(-1.0F, 3.0F), {0.0F, 1.0F}, {-0.5F, 1.5F}}) {
            Gltf gltf = withImages({"map.png"});
            gltf.add("samplers", fmt::format(R"({{"wrapS": {}, "wrapT": {}}})", alongU, alongV));
            const Character character = load(saveTriangle(
                gltf, R"({"source": 0, "sampler": 0})",
                R"({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}, "normalTexture": {"index": 0}})",
                folder, low, high));
            const auto corner = [&](int index) { return character.vertices[character.indices[index]].uv; };
            for (int point = 0; point < 16 * 16; ++point) {
                const ivec2 cell(point % 16, point / 16);
                const vec2 share = (vec2(cell) + 0.5F) / 16.0F;
                const vec2 uv = corner(0) + share.x * (corner(1) - corner(0)) + share.y * (corner(2) - corner(0));
                const Rgba8 wanted =
                    map(wrapped(alongU, std::lerp(low, high, share.x)), wrapped(alongV, std::lerp(low, high, share.y)));
                ASSERT_EQ(sampled(character.colorMaps[0], uv), wanted) << alongU << " " << alongV << " from " << low;
                ASSERT_EQ(sampled(character.normalMaps[0], uv), wanted);
            }
        }
    }
}

TEST(ModelTextures, DisplacementFollowsAWidenedMap) {
    const TempFolder folder;
    folder.write("map.png", plainPng(kPureRed));
    GreyImage ramp(64, 64);
    for (int texel = 0; texel < 64 * 64; ++texel) {
        ramp.cells()[texel] = static_cast<std::uint16_t>(1000 * (texel % 64));
    }
    Gltf gltf = withImages({"map.png"});
    gltf.add("samplers", R"({"wrapS": 33648})");
    const Character character =
        loadCharacter({.model = saveTriangle(gltf, R"({"source": 0, "sampler": 0})", kColorMapped, folder, 0.9F, 1.9F),
                       .displacement = folder.write("ramp.png", encodePng(ramp))});
    // The centre was at a U of 1.233, which mirrors to texel 49.
    const vec2 centre = (character.vertices[0].uv + character.vertices[1].uv + character.vertices[2].uv) / 3.0F;
    EXPECT_EQ(sampled(character.displacement, centre), 49000);
}

TEST(ModelTextures, NormalScaleAndOcclusionStrengthAreBakedIn) {
    const TempFolder folder;
    folder.write("map.png", plainPng({204, 128, 230, 255})); // (0.6, 0, 0.8), and an occlusion of 0.8
    const Character character = load(saveTriangle(
        withImages({"map.png"}), R"({"source": 0})",
        R"({"normalTexture": {"index": 0, "scale": 0.5}, "occlusionTexture": {"index": 0, "strength": 0.25}})",
        folder));
    EXPECT_THAT(vec3(character.normalMaps[0](0, 0)) / 127.5F - 1.0F,
                IsNear(glm::normalize(vec3(0.3F, 0, 0.8F)), 0.01F));
    EXPECT_EQ(character.surfaceMaps[0](0, 0), Rgba8(242, 255, 255, 255));
}

TEST(ModelTextures, AWebpSourceIsUsedWithOrWithoutAFallback) {
    const TempFolder folder;
    folder.write("skin.webp", plainPng(kPureGreen)); // Images are told by their bytes
    folder.write("fallback.png", plainPng(kPureRed));
    const auto colorWith = [&](const char* webp, const std::string& fallback) {
        const std::string texture = "{" + fallback + R"("extensions": {"EXT_texture_webp": {"source": 1}}})";
        return load(saveTriangle(withImages({"fallback.png", webp}), texture, kColorMapped, folder)).colorMaps[0](0, 0);
    };
    EXPECT_EQ(colorWith("skin.webp", ""), kPureGreen);
    EXPECT_EQ(colorWith("skin.webp", R"("source": 0, )"), kPureGreen);
    EXPECT_EQ(colorWith("gone.webp", R"("source": 0, )"), kPureRed);
}

TEST(ModelTextures, AKtx2SourceGivesWayToItsFallbackOrIsNamedInAWarning) {
    const TempFolder folder;
    folder.write("skin.ktx2", "\xABKTX 20\xBB\r\n\x1A\n");
    folder.write("fallback.png", plainPng(kPureRed));
    const auto loadWith = [&](const std::string& fallback) {
        const std::string texture = "{" + fallback + R"("extensions": {"KHR_texture_basisu": {"source": 1}}})";
        return load(saveTriangle(withImages({"fallback.png", "skin.ktx2"}), texture, kColorMapped, folder));
    };
    const log::Capture capture;
    EXPECT_EQ(loadWith(R"("source": 0, )").colorMaps[0](0, 0), kPureRed);
    EXPECT_THAT(capture.lines(), IsEmpty());
    EXPECT_EQ(loadWith("").materials[0].color, vec3(0.5F));
    folder.write("skin.png", plainPng(kPureBlue));
    EXPECT_EQ(loadWith("").colorMaps[0](0, 0), kPureBlue);
    EXPECT_THAT(capture.lines(), ElementsAre(testing::ContainsRegex("KTX2 texture .*skin.ktx2\" is left out; save it"),
                                             HasSubstr("\"skin.png\" stands in")));
}

TEST(ModelTextures, AMapOnASecondSetOfUvsIsLeftOutWithAWarning) {
    const TempFolder folder;
    folder.write("map.png", plainPng(kPureBlue));
    const log::Capture capture;
    const Character character = load(saveTriangle(
        withImages({"map.png"}), R"({"source": 0})",
        R"({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}, "occlusionTexture": {"index": 0, "texCoord": 1}})",
        folder));
    EXPECT_EQ(character.surfaceMaps[0](0, 0), Rgba8(255));
    EXPECT_THAT(capture.lines(),
                ElementsAre(HasSubstr("\"map.png\" is left out, since it lies on a second set of UVs")));
}

/// A triangle in the middle of each of `tiles`, which count from (0, 0) at the bottom left.
Path saveTiledObj(const std::string& statements, const std::vector<ivec2>& tiles, const TempFolder& folder) {
    folder.write("m.mtl", "newmtl m\n" + statements);
    std::string obj = "mtllib m.mtl\nusemtl m\n";
    for (const ivec2 tile : tiles) {
        for (const vec2 corner : {vec2(0.1F), vec2(0.9F, 0.1F), vec2(0.1F, 0.9F)}) {
            obj += fmt::format("v {0} {1} 0\nvt {0} {1}\n", corner.x + vec2(tile).x, corner.y + vec2(tile).y);
        }
        obj += "f -3/-3 -2/-2 -1/-1\n";
    }
    return folder.write("model.obj", obj);
}

/// The colour of each triangle, from the lowest tile to the highest.
std::vector<Rgba8> tileColors(const Character& character) {
    std::map<std::pair<float, float>, Rgba8> byTile;
    for (const CharacterVertex& vertex : character.vertices) {
        byTile[{std::floor(1.0F - vertex.uv.y), std::floor(vertex.uv.x)}] =
            sampled(character.colorMaps[character.materials[vertex.material].colorLayer], vertex.uv);
    }
    std::vector<Rgba8> colors;
    colors.reserve(byTile.size());
    for (const auto& [tile, color] : byTile) {
        colors.push_back(color);
    }
    return colors;
}

TEST(ModelTextures, EachUdimTileShowsItsOwnImage) {
    const TempFolder folder;
    for (const auto& [number, axes, color] :
         {std::tuple(1001, "u1_v1", kPureRed), {1002, "u2_v1", kPureGreen}, {1011, "u1_v2", kPureBlue}}) {
        folder.write(fmt::format("skin.{}.png", number), plainPng(color));
        folder.write(fmt::format("skin_{}.png", axes), plainPng(color));
    }
    const log::Capture capture;
    for (const std::string name : {"skin.1001.png", "skin.1002.png", "skin.<UDIM>.png", "skin_<UVTILE>.png"}) {
        EXPECT_THAT(tileColors(load(saveTiledObj("map_Kd " + name, {{0, 0}, {1, 0}, {0, 1}}, folder))),
                    ElementsAre(kPureRed, kPureGreen, kPureBlue))
            << name;
    }
    EXPECT_THAT(tileColors(load(saveTiledObj("map_Kd skin.1002.png", {{0, 0}}, folder))), ElementsAre(kPureGreen))
        << "a tile whose UVs were moved to the origin";
    EXPECT_THAT(capture.lines(), IsEmpty());
    EXPECT_THAT(tileColors(load(saveTiledObj("map_Kd skin.1001.png", {{0, 0}, {2, 0}}, folder))),
                ElementsAre(kPureRed, kPureRed));
    load(saveTiledObj("map_Kd skin.<UDIM>.png", {{0, 0}, {2, 0}}, folder));
    EXPECT_THAT(capture.lines(),
                testing::AllOf(testing::SizeIs(2), testing::Each(HasSubstr("\"skin.1003.png\" is missing"))));
}

TEST(ModelTextures, ABumpSlotGivesANormalMapOrAWarning) {
    const TempFolder folder;
    const Path file = saveTiledObj("map_Bump -bm 1.0 bump.png", {{0, 0}}, folder);
    const log::Capture capture;
    folder.write("bump.png", plainPng({100, 140, 250, 255}));
    EXPECT_EQ(load(file).normalMaps[0](0, 0), Rgba8(100, 140, 250, 255));
    folder.write("bump.png", plainPng({220, 220, 220, 255}));
    EXPECT_EQ(load(file).normalMaps[0](0, 0), Rgba8(128, 128, 255, 255));
    EXPECT_THAT(capture.lines(), ElementsAre(HasSubstr("bump.png\" is left out")));
}

TEST(ModelTextures, AMapOfAnUnusedKindIsNamed) {
    const TempFolder folder;
    folder.write("skin.png", plainPng(kPureRed));
    const log::Capture capture;
    EXPECT_THAT(notesOf(saveTiledObj("map_Kd skin.png\nmap_Ks shine.png", {{0, 0}}, folder)),
                testing::Contains("the specular map \"shine.png\" is left out"));
    EXPECT_THAT(capture.lines(), IsEmpty());
    load(saveTiledObj("map_Ks glow.png", {{0, 0}}, folder));
    EXPECT_THAT(capture.lines(), ElementsAre(HasSubstr("the specular map \"glow.png\" is left out")));
}

TEST(ModelClay, StandsInWhereAModelHasNoMaterial) {
    const TempFolder folder;
    const log::Capture capture;
    const std::string triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
    const auto colorOf = [](const Path& file) { return load(file).materials.at(0).color; };
    EXPECT_EQ(colorOf(singleMesh(ballMesh(2)).save(folder)), kClayColor);
    EXPECT_EQ(colorOf(saveTriangle({}, "{}", "{}", folder)), kClayColor);
    EXPECT_EQ(colorOf(saveTiledObj("Kd 0.67 0.67 0.82", {{0, 0}}, folder)), kClayColor);
    EXPECT_EQ(colorOf(saveTiledObj("Kd 1 0.625 0.625", {{0, 0}}, folder)), vec3(1.0F, 0.625F, 0.625F));
    EXPECT_EQ(colorOf(folder.write("bare.obj", triangle)), kClayColor);
    EXPECT_EQ(colorOf(folder.write("bare.stl", "solid s\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\n"
                                               "vertex 0 1 0\nendloop\nendfacet\nendsolid s\n")),
              kClayColor);
    EXPECT_EQ(
        colorOf(folder.write(
            "bare.ply",
            "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\n"
            "property float y\nproperty float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n"
            "0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n")),
        kClayColor);
    EXPECT_THAT(capture.lines(), IsEmpty());
    EXPECT_EQ(colorOf(folder.write("lost.obj", "mtllib gone.mtl\nusemtl skin\n" + triangle)), kClayColor);
    EXPECT_THAT(capture.lines(), ElementsAre(HasSubstr("material library \"gone.mtl\" is missing")));
}

TEST(ModelClay, LeavesWhiteBesideOtherColoursAlone) {
    const TempFolder folder;
    folder.write("m.mtl", "newmtl eye\nKd 1 1 1\nnewmtl body\nKd 0 1 0\n");
    const Character character = load(folder.write("model.obj", "mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n"
                                                               "usemtl eye\nf 1 2 3\nusemtl body\nf 1 2 4\n"));
    EXPECT_EQ(character.materials.at(0).color, vec3(1.0F));
}

TEST(ModelClay, DoesNotTintSkins) {
    const TempFolder folder;
    const Character character = loadCharacter(
        {.model = singleMesh(ballMesh(2)).save(folder), .skins = {folder.write("blue.png", plainPng(kPureBlue))}});
    EXPECT_EQ(character.materials.at(0).color, vec3(1.0F));
    EXPECT_THAT(glm::pow(vec3(character.colorMaps.at(0)(0, 0)) / 255.0F, vec3(2.2F)), IsNear(kClayColor, 0.02F));
    EXPECT_EQ(character.colorMaps.at(1)(0, 0), kPureBlue);
}

} // namespace
} // namespace froblins::test
