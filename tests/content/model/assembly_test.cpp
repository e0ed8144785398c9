#include <algorithm>

#include "content/model/load_character.hpp"
#include "content/model/skinning.hpp"
#include "core/log.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;
using namespace shared;

class Assembly : public testing::Test {
protected:
    Character loadWith(std::string_view sheet, Role role = Role::Walker) const {
        folder_.write("shroomling.character.toml", sheet);
        Character character = loadCharacter({.model = model_}, role);
        expectSound(character);
        return character;
    }

    std::size_t trianglesWith(std::string_view sheet, Role role = Role::Walker) const {
        return loadWith(sheet, role).indices.size() / 3;
    }

    void expectRefusal(std::string_view sheet, const std::string& cause) const {
        EXPECT_THAT([&] { loadWith(sheet); }, isRefusedWith(cause));
    }

    TempFolder folder_;
    Path model_ = copyShroomling(folder_);
};

const BakedClip& clipFor(const Character& character, std::uint32_t action) {
    return character.clips[character.actionClips[action]];
}

/// Around the vertices whose material passes a test.
template <typename Test>
Box boundsWhere(const Character& character, std::uint32_t action, float phase, Test isWanted) {
    const std::vector<vec3> points = posed(character, action, phase);
    Box box;
    for (std::size_t vertex = 0; vertex < character.cageVertexCount; ++vertex) {
        if (isWanted(character.materials[character.vertices[vertex].material])) {
            box.include(points[vertex]);
        }
    }
    return box;
}

bool isLampGlass(const CharacterMaterial& material) {
    return material.emission.r > 0.5F;
}

TEST_F(Assembly, HideTakesNamesAndPatternsInAnyCase) {
    EXPECT_EQ(trianglesWith(""), 1116);
    EXPECT_EQ(trianglesWith(R"(hide = ["Pack"])"), 1116 - 48);
    EXPECT_EQ(trianglesWith(R"(hide = ["pack*", "sc?rf"])"), 1116 - 2 * 48 - 60);
}

TEST_F(Assembly, WhatIsMissingIsNamedWithItsNearestMatch) {
    expectRefusal(R"(hide = ["scraf"])", R"("scarf")");
    expectRefusal(R"(hide = ["*"])", "hide");
    expectRefusal(R"(clips.walk = "wlak")", R"("walk")");
    expectRefusal(R"(clips.run = { file = "shroomling@wak.glb" })", R"("shroomling@walk.glb")");
    expectRefusal(R"(clips.run = { file = "lantern.glb" })", "no clip");
    expectRefusal(R"(morphs.pufff = 1)", R"("puff")");
    expectRefusal(R"(attachment = { model = "lantern.glb", bone = "hnad.r" })", R"("hand.r")");
    expectRefusal(R"(attachment = { model = "lantren.glb", bone = "hand.r" })", R"("lantern.glb")");
    expectRefusal(R"(attachment = { model = "lantern.glb", bone = "hand.r", actions = ["cary"] })",
                  R"(the nearest is "carry")");
}

TEST_F(Assembly, AClipBesideTheModelIsFoundUnaskedAndAnotherByItsFile) {
    const Character found = loadWith("");
    EXPECT_EQ(clipFor(found, kActionWalk).name, "walk");
    EXPECT_NEAR(clipFor(found, kActionWalk).stride, 0.64F, 0.01F);

    std::filesystem::rename(folder_ / "shroomling@walk.glb", folder_ / "strut.glb");
    EXPECT_EQ(clipFor(loadWith(""), kActionWalk).name, "idle");
    const Character named = loadWith(R"(clips.walk = { file = "strut.glb" })");
    EXPECT_EQ(posed(named, kActionWalk, 0.3F), posed(found, kActionWalk, 0.3F));
}

TEST_F(Assembly, APlantedFootKeepsItsPlaceOnTheGround) {
    const Character character = loadWith(R"(hide = ["pack*", "cap"])");
    const BakedClip& walk = clipFor(character, kActionWalk);
    const auto leftToeAt = [&](std::uint32_t frame) {
        float toe = -kInfinity;
        for (const vec3 point : posedPositions(character.vertices, poseOfFrame(character.morphs, walk, frame))) {
            toe = point.x > 0.03F && point.y < 0.005F ? std::max(toe, point.z) : toe;
        }
        return toe + walk.stride * static_cast<float>(frame) / static_cast<float>(walk.frameCount - 1);
    };
    for (std::uint32_t frame = 1; 2 * frame < walk.frameCount - 1; ++frame) {
        EXPECT_NEAR(leftToeAt(frame), leftToeAt(0), 0.01F) << "frame " << frame;
    }
}

TEST_F(Assembly, ClipsAreMatchedByBoneNameWhateverThePrefix) {
    Gltf other;
    other.add("nodes", R"({"name": "Armature", "children": [1]})");
    other.add("nodes", R"({"name": "mixamorig:Hips", "translation": [0, 0.3, 0]})");
    other.clip("mixamo.com", {{1, {0, 0.5F, 1}, {{0, 0.3F, 0}, {0, 0.5F, 0}, {0, 0.3F, 0}}}});
    other.save(folder_, "shroomling@dig.gltf");
    const log::Capture quiet;
    const Character character = loadWith("");
    EXPECT_EQ(clipFor(character, kActionMine).name, "dig");
    EXPECT_NEAR(boundsOf(posed(character, kActionMine, 0.5F)).min.y, 0.2F, 0.02F);
}

TEST_F(Assembly, AClipForAnotherSkeletonIsRefused) {
    Gltf other;
    other.add("nodes", R"({"name": "propeller"})");
    other.clip("spin", {{0, {0, 1}, {{}, {0, 1, 0}}}});
    other.save(folder_, "plane.gltf");
    expectRefusal(R"(clips.run = { file = "plane.gltf" })", "propeller");
}

TEST_F(Assembly, AnAttachmentRidesItsBoneAndShowsOnlyInItsActions) {
    const Character character =
        loadWith(R"(attachment = { model = "lantern.glb", bone = "hand.r", actions = ["idle", "walk"] })");
    const Box idle = boundsWhere(character, kActionIdle, 0.0F, isLampGlass);
    EXPECT_THAT(0.5F * (idle.min + idle.max), IsNear(vec3(-0.25F, 0.36F - 0.137F, 0.05F), 0.01F));
    EXPECT_NEAR(idle.size().y, 0.136F, 0.005F);
    EXPECT_GT(boundsWhere(character, kActionWalk, 0.0F, isLampGlass).min.z, idle.min.z + 0.05F);
    EXPECT_LT(glm::length(boundsWhere(character, kActionRun, 0.0F, isLampGlass).size()), 1e-3F);
}

TEST_F(Assembly, AnAttachmentCanBeMovedAndScaled) {
    const Character character = loadWith(
        R"(attachment = { model = "lantern.glb", bone = "head", position = [0, 0.5, 0], rotation = [180, 0, 0], scale = 2 })");
    const Box glass = boundsWhere(character, kActionIdle, 0.0F, isLampGlass);
    EXPECT_NEAR(0.5F * (glass.min.y + glass.max.y), 0.62F + 0.5F + 2 * 0.137F, 0.01F);
    EXPECT_NEAR(character.height, loadWith("").height, 1e-4F);
}

TEST_F(Assembly, AWorkerCarriesANuggetOnTopUnlessItsSheetHasAnotherLoad) {
    const auto isGold = [](const CharacterMaterial& material) { return material.metallic == 1.0F; };
    const Character worker = loadWith("", Role::Worker);
    const Box carried = boundsWhere(worker, kActionCarry, 0.0F, isGold);
    EXPECT_GT(carried.size().x, 0.15F);
    EXPECT_GT(carried.max.y, 0.98F);
    EXPECT_LT(glm::length(boundsWhere(worker, kActionWalk, 0.0F, isGold).size()), 1e-3F);
    EXPECT_EQ(trianglesWith("gold = false", Role::Worker), 1116);
    const char* const ownLoad = R"(attachment = { model = "lantern.glb", bone = "hand.l", actions = ["carry"] })";
    EXPECT_EQ(trianglesWith(ownLoad, Role::Worker), trianglesWith(ownLoad));
}

TEST_F(Assembly, AClipMovesAMorphTargetAndTheSheetSetsItsRest) {
    const auto isCap = [](const CharacterMaterial& material) { return material.color.g < 0.1F * material.color.r; };
    const Character character = loadWith("");
    ASSERT_EQ(character.morphTargetCount, 1);
    const float rest = boundsWhere(character, kActionIdle, 0.0F, isCap).max.y;
    EXPECT_NEAR(boundsWhere(character, kActionIdle, 0.5F, isCap).max.y - rest, 0.105F, 0.005F);
    EXPECT_NEAR(boundsWhere(loadWith("morphs.Puff = 2"), kActionWalk, 0.25F, isCap).max.y -
                    boundsWhere(character, kActionWalk, 0.25F, isCap).max.y,
                0.21F, 0.01F);
}

TEST_F(Assembly, TheFootprintFollowsTheBodyUnlessTheSheetGivesOne) {
    EXPECT_NEAR(loadWith("").footprint, 0.3F, 0.03F);
    EXPECT_NEAR(loadWith("height = 1.94").footprint, 0.6F, 0.06F);
    EXPECT_EQ(loadWith("radius = 0.11").footprint, 0.11F);
}

TEST_F(Assembly, AChangedAttachmentIsNotTakenFromTheCache) {
    const TempCache cache;
    const CharacterOptions options{.model = model_, .attachments = {{.model = folder_ / "part.gltf", .bone = "head"}}};
    singleMesh(boxMesh({}, vec3(0.1F))).save(folder_, "part.gltf");
    EXPECT_EQ(loadCachedCharacter(options).indices.size() / 3, 1116 + 12);
    singleMesh(ballMesh(2)).save(folder_, "part.gltf");
    EXPECT_EQ(loadCachedCharacter(options).indices.size() / 3, 1116 + 48);
}

TEST(FbxAssembly, AClipComesFromAFileWithNoMesh) {
    const Character hero = load(fixturePath("hero.fbx"));
    EXPECT_EQ(clipFor(hero, kActionWalk).name, "walk");
    EXPECT_GT(glm::distance(boundsOf(posed(hero, kActionWalk, 0.5F)).size(), boundsOf(posed(hero, kActionWalk)).size()),
              0.02F);
    EXPECT_THAT([] { load(fixturePath("hero@walk.fbx")); }, isRefusedWith("holds only animation"));
}

TEST(FbxAssembly, AShapeKeyFollowsItsCurve) {
    const Character cube = load(fixturePath("swell.fbx"));
    const float halfASecond = 0.5F / clipFor(cube, kActionIdle).seconds;
    EXPECT_NEAR(boundsOf(posed(cube, kActionIdle, halfASecond)).size().y / boundsOf(posed(cube, kActionIdle)).size().y,
                1.5F, 0.05F);
}

} // namespace
} // namespace froblins::test
