#include <algorithm>

#include "content/model/load_character.hpp"
#include "core/log.hpp"
#include "tests/content/model/test_models.hpp"
#include "tests/render/rig.hpp"

namespace froblins::test {
namespace {

using content::Character;
using content::ColorImage;
using render::Skinning;
using render::TessMode;
using render::View;

constexpr uvec2 kPictureSize{320, 240};
constexpr content::Rgba8 kCrackColor{255, 0, 0, 255};
constexpr content::Rgba8 kEmptyColor{0, 0, 0, 255};

/// A ball that glows in one colour and reflects nothing.
Character glowingBall(vec3 emission, int squares = 4) {
    const TempFolder folder;
    Gltf gltf;
    gltf.add("nodes", R"({"mesh": 0})");
    gltf.add("materials",
             fmt::format(
                 R"({{"emissiveFactor": [{}, {}, {}], "pbrMetallicRoughness": {{"baseColorFactor": [0, 0, 0, 1]}}}})",
                 emission.r, emission.g, emission.b));
    gltf.mesh(ballMesh(squares), "", R"(, "material": 0)");
    return content::loadCharacter({.model = gltf.save(folder)});
}

Character exampleShroomling() {
    return content::loadCharacter({.model = sourcePath("examples/shroomling.glb")});
}

/// Character k is played by the ids from k * each.
content::World studioFor(std::uint32_t characters, std::uint32_t each) {
    content::World world = content::loadWorld({.scene = "studio"});
    world.characters.resize(characters);
    world.groups.clear();
    for (std::uint32_t character = 0; character < characters; ++character) {
        content::Group& group = world.groups.emplace_back();
        group.count = each;
        group.character = character;
    }
    return world;
}

void lookAtMiddle(Rig& rig, vec3 fromMiddle, float fovDegrees) {
    const vec3 middle(0.5F * rig.world.size.x, 0.5F, 0.5F * rig.world.size.y);
    rig.frame.camera = {middle + fromMiddle, middle, fovDegrees};
}

std::size_t coveredPixels(Rig& rig) {
    rig.frame.settings.view = View::Cracks;
    const ColorImage picture = rig.shoot(kPictureSize).picture;
    return picture.cells().size() - countPixels(picture, kEmptyColor);
}

/// In every mode and skinning path, and both rasterisers.
void expectNoCracks(const Character& character) {
    Rig rig("studio", character);
    rig.posePortrait();
    for (std::uint32_t turn = 0; turn < 6; ++turn) {
        rig.frame.settings = {.tess = std::array{TessMode::Fixed, TessMode::Adaptive, TessMode::Instanced}.at(turn / 2),
                              .tessLevel = 17,
                              .tessPixels = 2.0F,
                              .skinning = static_cast<Skinning>(turn % 3),
                              .raster = static_cast<render::Raster>(turn % 2),
                              .view = View::Cracks};
        const Shot shot = rig.shoot({641, 479});
        EXPECT_EQ(countPixels(shot.picture, kCrackColor), 0) << "turn " << turn;
        EXPECT_GT(shot.counts.triangles, character.indices.size());
    }
}

TEST(ImportedCharacter, ARoundedOneHasNoCracks) {
    expectNoCracks(glowingBall({}));
}

TEST(ImportedCharacter, ABakedOneHasNoCracks) {
    const TempFolder folder;
    const TempCache cache;
    const log::Capture quiet;
    expectNoCracks(content::loadCharacter(
        {.model = singleMesh(wartyBallMesh(53)).save(folder), .bakeTriangles = 300, .bakeMapSize = 256}));
}

TEST(ImportedCharacter, TessellationFillsOutACoarseOutline) {
    Rig rig("studio", glowingBall({}, 3));
    rig.posePortrait();
    rig.frame.settings.tess = TessMode::Off;
    const std::size_t bare = coveredPixels(rig);
    rig.frame.settings.tess = TessMode::Adaptive;
    EXPECT_GT(coveredPixels(rig), bare + bare / 40);
}

TEST(ImportedCharacter, AMorphTargetMovesTheCageInEveryPath) {
    Character character = exampleShroomling();
    content::BakedClip& idle = character.clips[character.actionClips[shared::kActionIdle]];
    for (std::size_t bone = 0; bone < idle.frames.size(); ++bone) { // Only the cap moves
        idle.frames[bone] = idle.frames[bone % character.boneCount];
    }
    Rig rig("studio", character);
    for (const auto& [skinning, lod] : {std::pair(Skinning::SinglePass, render::LodMode::Near),
                                        {Skinning::Compressed, render::LodMode::Near},
                                        {Skinning::Prepass, render::LodMode::Mid}}) {
        rig.frame.settings.skinning = skinning;
        rig.frame.settings.lod = lod;
        rig.posePortrait(shared::kActionIdle, 0.0F);
        const std::size_t atRest = coveredPixels(rig);
        rig.posePortrait(shared::kActionIdle, 1.5F);
        EXPECT_GT(coveredPixels(rig), atRest + atRest / 25);
    }
}

TEST(ImportedCharacter, EmissionShowsAtEveryLevelOfDetail) {
    Rig rig("studio", glowingBall({0.0F, 0.3F, 0.0F}));
    rig.posePortrait();
    for (const auto lod : {render::LodMode::Near, render::LodMode::Far, render::LodMode::Impostor}) {
        rig.frame.settings.lod = lod;
        const content::Rgba8 middle = rig.shoot(kPictureSize).picture(160, 120);
        EXPECT_GT(middle.g, middle.r + 60) << static_cast<int>(lod);
    }
}

TEST(ImportedCharacter, IndividualsDifferInTintAndBuild) {
    Character character = exampleShroomling();
    character.variety.size = 0.0F;
    Rig rig("studio", character);
    rig.posePortrait();
    std::vector<int> reds;
    std::vector<std::size_t> areas;
    for (std::uint32_t id = 0; id < 8; ++id) {
        rig.place({standingAgent(id, 0.5F * rig.world.size)});
        rig.frame.settings.view = View::Shaded;
        reds.push_back(rig.shoot(kPictureSize).picture(160, 160).r);
        areas.push_back(coveredPixels(rig));
    }
    EXPECT_GT(std::ranges::max(reds) - std::ranges::min(reds), 15);
    EXPECT_GT(std::ranges::max(areas), std::ranges::min(areas) * 11 / 10);
}

TEST(ImportedCharacter, AStoutOneIsLitAsIfItHadBeenModelledSo) {
    Character ball = glowingBall({}, 12);
    ball.variety = {.size = 0.0F, .build = 0.3F};
    Rig rig("studio", ball);
    lookAtMiddle(rig, {0.0F, 0.0F, 20.0F}, 4.0F);
    rig.frame.settings = {.tess = TessMode::Off};
    const auto areaOf = [&](std::uint32_t id) {
        rig.place({standingAgent(id, 0.5F * rig.world.size)});
        return static_cast<float>(coveredPixels(rig));
    };
    const float round = areaOf(0);
    float build = 1.0F;
    for (std::uint32_t id = 1; id < 30 && build < 1.2F; ++id) {
        build = areaOf(id) / round;
    }
    ASSERT_GT(build, 1.2F);
    rig.frame.settings.view = View::Normals;
    for (const auto raster : {render::Raster::Hybrid, render::Raster::Hardware}) {
        rig.frame.settings.raster = raster;
        // At this height of such an ellipsoid, the normal points as far up as forward.
        const int row = 120 - static_cast<int>(std::lround(std::sqrt(round / kPi / (1.0F + build * build))));
        const ColorImage normals = rig.shoot(kPictureSize).picture;
        EXPECT_GE(normals(160, row - 2).g, normals(160, row - 2).b);
        EXPECT_LE(normals(160, row + 2).g, normals(160, row + 2).b);
    }
}

TEST(MixedCrowd, EachOfSixteenKindsIsDrawnAsItself) {
    constexpr std::uint32_t kKinds = 16;
    content::SceneModels models;
    for (std::uint32_t kind = 0; kind < kKinds; ++kind) {
        models.characters.push_back(
            glowingBall(0.1F * vec3(uvec3(kind % 4, 0, kind / 4)), 2 + static_cast<int>(kind % 3)));
    }
    Rig rig(studioFor(kKinds, 1), models);
    std::vector<shared::Agent> agents;
    for (std::uint32_t id = kKinds; id-- > 0;) {
        agents.push_back(standingAgent(id, 0.5F * rig.world.size + 1.4F * (vec2(uvec2(id % 4, id / 4)) - 1.5F)));
    }
    rig.place(agents);
    lookAtMiddle(rig, {0.0F, 20.0F, 0.5F}, 15.94F); // 5.6 m across
    for (const auto lod : {render::LodMode::Near, render::LodMode::Far, render::LodMode::Impostor}) {
        rig.frame.settings.lod = lod;
        const Shot shot = rig.shoot({256, 256});
        EXPECT_EQ(shot.counts.visible, kKinds);
        const auto colorAt = [&](int column, int row) { return shot.picture(32 + 64 * column, 32 + 64 * row); };
        for (int cell = 0; cell < 12; ++cell) {
            EXPECT_GT(colorAt(cell / 4 + 1, cell % 4).r, colorAt(cell / 4, cell % 4).r + 8) << cell;
            EXPECT_GT(colorAt(cell % 4, cell / 4 + 1).b, colorAt(cell % 4, cell / 4).b + 8) << cell;
        }
    }
}

TEST(MixedCrowd, ACrowdSplitIntoTwoKindsLooksAsItDidAsOne) {
    Character character = exampleShroomling();
    character.variety = {0.0F, 0.0F, 0.0F}; // Each kind numbers its individuals afresh
    const auto shootAs = [&](std::uint32_t kinds) {
        Rig rig(studioFor(kinds, 400 / kinds), {.characters = std::vector(kinds, character)});
        const vec2 middle = 0.5F * rig.world.size;
        rig.place(scatteredAgents(400, {middle - vec2(6.0F, 60.0F), middle + vec2(6.0F, 2.0F)}, 3));
        rig.frame.pose = {shared::kActionWalk, 0.1F};
        lookAtMiddle(rig, {0.0F, 1.2F, 4.0F}, 45.0F);
        rig.shoot(kPictureSize);
        return rig.shoot(kPictureSize);
    };
    const Shot one = shootAs(1);
    const Shot two = shootAs(2);
    EXPECT_GT(one.counts.lodNear * one.counts.lodFar * one.counts.lodImpostor, 0);
    EXPECT_EQ(two.counts.visible, one.counts.visible);
    EXPECT_GT(psnr(one.picture, two.picture), 45.0);
}

TEST(MixedCrowd, AllKindsShareOneTriangleBudget) {
    Rig rig(studioFor(3, 2), {.characters = {glowingBall({}, 3), glowingBall({}, 4), exampleShroomling()}});
    std::vector<shared::Agent> agents;
    for (std::uint32_t id = 0; id < 6; ++id) {
        agents.push_back(standingAgent(id, 0.5F * rig.world.size + vec2(static_cast<float>(id) - 2.5F, 0.0F)));
    }
    rig.place(agents);
    lookAtMiddle(rig, {0.0F, 0.5F, 6.0F}, 40.0F);
    rig.frame.settings = {
        .tess = TessMode::Adaptive, .tessLevel = 32, .tessPixels = 1.0F, .lod = render::LodMode::Near};
    rig.frame.settings.triangleBudget = 10'000'000;
    ASSERT_GT(rig.shoot({1280, 720}).counts.triangles, 40'000);
    rig.frame.settings.triangleBudget = 30'000;
    const render::FrameCounts counts = rig.shoot({1280, 720}).counts;
    EXPECT_EQ(counts.lodNear, 6);
    EXPECT_THAT(counts.triangles, testing::AllOf(testing::Le(30'000), testing::Gt(6'000)));
}

TEST(ImportedProp, StandsWhereItIsPlacedAndCastsAShadow) {
    content::World world = studioFor(1, 1);
    const vec2 middle = 0.5F * world.size;
    world.propModels.resize(1);
    world.props.push_back({.kind = content::PropKind::Imported, .position = middle, .radius = 0.5F, .height = 1.0F});
    const Character ball = glowingBall({0.0F, 0.3F, 0.0F}, 20);
    Rig rig(world, {.characters = {glowingBall({})}, .props = {ball}});
    rig.place({standingAgent(0, {})});
    for (const float range : {4.0F, 60.0F}) { // The cage, and a far LOD
        lookAtMiddle(rig, {0.0F, 0.5F * range, range}, 45.0F);
        const content::Rgba8 seen = rig.shoot(kPictureSize).picture(160, 120);
        EXPECT_GT(seen.g, seen.r + 60) << range;
    }
    lookAtMiddle(rig, {0.0F, 4.0F, 2.0F}, 45.0F);
    const ColorImage shadowed = rig.shoot(kPictureSize).picture;
    rig.frame.settings.shadows = false;
    const ColorImage lit = rig.shoot(kPictureSize).picture;
    std::size_t darker = 0;
    for (std::size_t pixel = 0; pixel < lit.cells().size(); ++pixel) {
        darker += shadowed.cells()[pixel].r + 20 < lit.cells()[pixel].r ? 1 : 0;
    }
    EXPECT_GT(darker, 1000);
}

} // namespace
} // namespace froblins::test
