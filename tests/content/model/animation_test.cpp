#include <algorithm>

#include "content/model/clip_choice.hpp"
#include "content/model/load_character.hpp"
#include "content/model/pose.hpp"
#include "content/model/read_model.hpp"
#include "content/model/skinning.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;
using namespace shared;
using testing::ElementsAre;

/// A rigid body 1.5 units tall on two feet, with a nose 0.5 long toward `forward`. `root` is JSON for its root node.
Gltf walker(vec3 forward, const std::string& root = "") {
    Gltf gltf;
    gltf.add("nodes", R"({"children": [1, 2, 3, 4])" + root + "}");
    const vec3 side = 0.15F * glm::cross(vec3(0, 1, 0), forward);
    const vec3 nose = vec3(0, 1.2F, 0) + 0.25F * forward;
    const vec3 noseSize = 0.25F * glm::abs(forward) + vec3(0.0F, 0.02F, 0.0F) + 0.1F * glm::abs(side);
    for (const TestMesh& part :
         {boxMesh(side - vec3(0.05F, 0, 0.05F), side + 0.05F), boxMesh(-side - vec3(0.05F, 0, 0.05F), 0.05F - side),
          boxMesh({-0.2F, 0.3F, -0.2F}, {0.2F, 1.5F, 0.2F}), boxMesh(nose - noseSize, nose + noseSize)}) {
        gltf.add("nodes", fmt::format(R"({{"mesh": {}}})", gltf.mesh(part)));
    }
    return gltf;
}

/// In a loop of one second, each foot slides back by half of `stride` while the other swings forward above it.
std::vector<Gltf::Track> steps(vec3 stride) {
    const vec3 front = 0.25F * stride;
    const vec3 lifted(0.0F, 0.2F, 0.0F);
    return {{1, {0, 0.5F, 0.75F, 1}, {front, -front, lifted, front}},
            {2, {0, 0.25F, 0.5F, 1}, {-front, lifted, front, -front}}};
}

const BakedClip& clipOf(const Character& character, std::uint32_t action) {
    return character.clips[character.actionClips[action]];
}

/// The clip for each action, of a model that has clips of these names. A name that ends in "!" is a still pose.
std::vector<std::string> chosenAmong(const std::vector<std::string>& names) {
    Model model;
    for (const std::string& name : names) {
        model.clips.push_back({.name = name, .end = name.ends_with('!') ? 0.0F : 1.0F});
    }
    std::vector<std::string> chosen;
    for (const std::uint32_t clip : chooseClips(model, {}).clips) {
        chosen.push_back(names.at(clip));
    }
    return chosen;
}

TEST(ClipChoice, PrefersThePlainestNameThatFits) {
    EXPECT_THAT(chosenAmong({"Jump_Idle", "Rig|WalkBackwards", "Rig|Walking", "IDLE", "Run_Strafe_Left", "run01",
                             "Attack_Chop", "Attack", "Death", "Lie_Down", "Lie_Idle", "CarryBox", "Eating"}),
                ElementsAre("IDLE", "Rig|Walking", "run01", "CarryBox", "Attack_Chop", "Eating", "Lie_Idle"));
}

TEST(ClipChoice, FallsBackOnARelatedActionAndPassesOverStillPoses) {
    EXPECT_THAT(chosenAmong({"Walk!", "Sprint", "Idle"}),
                ElementsAre("Idle", "Sprint", "Sprint", "Sprint", "Idle", "Idle", "Idle"));
    EXPECT_THAT(chosenAmong({"T-Pose!", "Take 001"}), testing::Each("Take 001"));
    EXPECT_EQ(chosenAmong({"Death", "Frog_Jump"})[kActionWalk], "Frog_Jump");
    EXPECT_EQ(chosenAmong({"Trunk", "Defeat", "Walk"})[kActionRun], "Walk");
}

TEST(ModelAnimation, TheModelFacesTheWayItWalksAndItsStrideIsThatOfItsFeet) {
    const TempFolder folder;
    for (const vec3 forward : {vec3(1, 0, 0), vec3(-1, 0, 0), vec3(0, 0, 1), vec3(0, 0, -1)}) {
        Gltf gltf = walker(forward);
        gltf.clip("Walk", steps(1.1F * forward));
        const Character character = load(gltf.save(folder));
        EXPECT_NEAR(boundsOf(posed(character, kActionWalk)).max.z, 0.5F, 1e-4F);
        EXPECT_NEAR(clipOf(character, kActionWalk).stride, 1.1F, 0.01F);
        EXPECT_EQ(clipOf(character, kActionIdle).stride, 0.0F);
    }
}

TEST(ModelAnimation, RootMotionIsTakenOutAndBecomesTheStride) {
    const TempFolder folder;
    Gltf gltf = walker({-1, 0, 0});
    gltf.clip("walk", {{0, {0, 1}, {{}, {-1.4F, 0, 0}}}});
    const Character character = load(gltf.save(folder));
    EXPECT_NEAR(clipOf(character, kActionWalk).stride, 1.4F, 1e-4F);
    for (const float phase : {0.0F, 0.4F, 1.0F}) {
        EXPECT_THAT(boundsOf(posed(character, kActionWalk, phase)).max, IsNear(vec3(0.2F, 1.5F, 0.5F), 1e-4F));
    }
}

TEST(ModelAnimation, TinyStepsKeepTheirStrideSoThatFeetDoNotSlide) {
    const TempFolder folder;
    Gltf gltf = walker({0, 0, 1});
    gltf.clip("walk", steps({0, 0, 0.3F}));
    EXPECT_NEAR(clipOf(load(gltf.save(folder)), kActionWalk).stride, 0.3F, 0.003F);
    EXPECT_THAT(notesOf(gltf.save(folder)), testing::Contains(testing::HasSubstr("made for 0.30 m/s, so it hurries")));
}

TEST(ModelAnimation, AZeroLengthClipIsAStillPose) {
    const TempFolder folder;
    Gltf gltf = walker({0, 0, 1});
    gltf.clip("idle", {{4, {0.5F}, {{0, 0, 0.1F}}}});
    EXPECT_NEAR(boundsOf(posed(load(gltf.save(folder)), kActionIdle, 1.0F)).max.z, 0.6F, 1e-5F);
}

TEST(ModelAnimation, AClipThatStartsLateAndEndsElsewhereStillLoops) {
    const TempFolder folder;
    Gltf gltf = walker({0, 0, 1});
    gltf.clip("idle", {{4, {5, 6}, {{}, {0, 0, 0.4F}}}});
    const Character character = load(gltf.save(folder));
    EXPECT_NEAR(clipOf(character, kActionIdle).seconds, 1.2F, 0.2F);
    EXPECT_GT(boundsOf(posed(character, kActionIdle, 0.7F)).max.z, 0.8F);
    EXPECT_NEAR(boundsOf(posed(character, kActionIdle, 1.0F)).max.z, 0.5F, 1e-4F);
}

TEST(ModelAnimation, SteppedAndCubicKeysKeepTheirShapes) {
    const TempFolder folder;
    Gltf gltf = walker({0, 0, 1});
    gltf.clip("step", {{0, {0, 2}, {{}, {0, 1, 0}}, "translation", "STEP"}});
    gltf.clip("cubic", {{0, {0, 2}, {{}, {}, {0, 1, 0}, {}, {0, 1, 0}, {}}, "translation", "CUBICSPLINE"}});
    const Model model = readModel(gltf.save(folder));
    EXPECT_EQ(clipPose(model, model.clips[0], 1.9F).nodes.front()[3].y, 0.0F);
    EXPECT_EQ(clipPose(model, model.clips[0], 2.0F).nodes.front()[3].y, 1.0F);
    EXPECT_NEAR(clipPose(model, model.clips[1], 1.0F).nodes.front()[3].y, 0.5F + 2.0F / 8, 1e-5F);
}

TEST(ModelStance, AnyUnitAndOriginEndOnTheGroundAtASensibleHeight) {
    const TempFolder folder;
    for (const auto& [scale, height] : {std::pair(1.0F, 1.5F), {0.001F, 1.2F}, {100.0F, 1.2F}}) {
        const std::string root =
            fmt::format(R"(, "scale": [{0}, {0}, {0}], "translation": [{1}, -{1}, 0])", scale, 9 * scale);
        const Character character = load(walker({0, 0, 1}, root).save(folder));
        const Box box = boundsOf(posed(character, kActionIdle));
        EXPECT_NEAR(character.height, height, 1e-4F);
        EXPECT_THAT(box.centre(), IsNear(vec3(0, height / 2, 0), 1e-3F));
        EXPECT_NEAR(box.min.y, 0.0F, 1e-3F);
    }
}

TEST(ModelStance, BonesTellWhichWayIsUpAndForwardWhenTheFileDoesNot) {
    const TempFolder folder;
    Gltf gltf; // Z is up, and with its left at -Y it faces -X
    gltf.mesh(boxMesh(vec3(-0.05F), vec3(0.05F)));
    gltf.add("nodes", R"({"children": [1, 2, 3, 4]})");
    for (const auto& [name, place] : {std::pair("Foot.L", "0, -0.2, 0"),
                                      {"Foot.R", "0, 0.2, 0"},
                                      {"Hips", "0, 0, 0.7"},
                                      {"Head", "-0.1, 0, 1.4"}}) {
        gltf.add("nodes", fmt::format(R"({{"name": "{}", "mesh": 0, "translation": [{}]}})", name, place));
    }
    const std::vector<vec3> points = posed(load(gltf.save(folder)), kActionIdle);
    EXPECT_THAT(boundsOf(points).max, IsNear(vec3(0.25F, 1.5F, 0.15F), 1e-4F));
}

TEST(ModelStance, FeetThatSeemToWalkBackwardDoNotTurnAModelThatPlainlyFacesFront) {
    const TempFolder folder;
    Gltf gltf;
    gltf.add("nodes", R"({"children": [1, 2, 3]})");
    gltf.mesh(boxMesh(vec3(0.0F), vec3(0.1F)));
    gltf.mesh(boxMesh({-0.1F, 0.5F, -0.2F}, {0.1F, 1.0F, 0.6F}));
    gltf.add("nodes", R"({"name": "LeftFoot", "mesh": 0})");
    gltf.add("nodes", R"({"name": "RightFoot", "mesh": 0})");
    gltf.add("nodes", R"({"mesh": 1})");
    gltf.clip("idle", {{1, {0}, {{0.1F, 0, 0}}}});
    gltf.clip("walk", steps({0, 0, -1}));
    EXPECT_NEAR(boundsOf(posed(load(gltf.save(folder)), kActionIdle)).max.z, 0.6F, 1e-4F);
}

TEST(CharacterSheet, NamesTheUpAxisOfAFormatThatHasNone) {
    const TempFolder folder;
    const Path model = folder.write("scan.obj", "v 0 0 0\nv 0.5 0 0\nv 0 0 -1.5\nf 1 2 3\n");
    folder.write("scan.character.toml", "up = '-Z'");
    EXPECT_THAT(posed(load(model), kActionIdle).back(), IsNear(vec3(-0.25F, 1.5F, 0.0F), 1e-5F));
    folder.write("scan.character.toml", "up = 'north'");
    EXPECT_THAT([&] { load(model); }, isRefusedWith("scan.character.toml:1"));
}

TEST(CharacterSheet, GivesDefaultsAndOptionsWin) {
    const TempFolder folder;
    Gltf gltf = walker({0, 0, 1});
    gltf.clip("Walk", steps({0, 0, 1}));
    gltf.clip("Rig|Sneak", steps({0, 0, 0.8F}));
    CharacterOptions options{.model = gltf.save(folder, "Hero.gltf")};
    folder.write("hero.character.toml", "height = 3\nfacing = 90\n[clips]\nwalk = \"sneak\"\n[strides]\nwalk = 0.7\n");
    const Character bySheet = loadCharacter(options);
    EXPECT_THAT(boundsOf(posed(bySheet, kActionWalk)).max, IsNear(vec3(1.0F, 3.0F, 0.4F), 1e-4F));
    EXPECT_EQ(clipOf(bySheet, kActionWalk).name, "Rig|Sneak");
    EXPECT_EQ(clipOf(bySheet, kActionCarry).stride, 0.7F);

    options.height = 1.5F;
    options.clips[kActionWalk] = "0";
    const Character byOptions = loadCharacter(options);
    EXPECT_FLOAT_EQ(byOptions.height, 1.5F);
    EXPECT_NEAR(clipOf(byOptions, kActionWalk).stride, 1.0F, 0.01F);

    options.clips[kActionWalk] = "Wlak";
    EXPECT_THAT([&] { loadCharacter(options); },
                isRefusedWith(R"(no clip "Wlak"; the model has "Walk" and "Rig|Sneak")"));
}

} // namespace
} // namespace froblins::test
