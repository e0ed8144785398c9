#include <algorithm>

#include "content/model/posed_obj.hpp"
#include "content/model/read_model.hpp"
#include "content/model/skinning.hpp"
#include "core/log.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;

struct RealModel {
    std::string file;
    std::size_t triangles = 0; ///< As its author counts them
    bool textured = false;
    std::string walk; ///< The clip's name; "rest" if it has none
    bool strides = false;
};

class RealModels : public testing::TestWithParam<RealModel> {};

TEST_P(RealModels, StandWholeOnTheGroundAndMoveIfTheyHaveClips) {
    SKIP_WITHOUT_TEST_DATA();
    const RealModel& model = GetParam();
    const log::Capture quiet;
    const Character character = load(dataPath("models") / model.file);
    EXPECT_NEAR(static_cast<double>(character.indices.size()) / static_cast<double>(3 * model.triangles), 1.0, 0.002);
    EXPECT_EQ(character.colorMaps.front().width() > 1, model.textured);
    EXPECT_LE(character.farLods.back().indices.size() / 3, 170U);

    float lowest = kInfinity;
    for (const float phase : {0.0F, 0.1F, 0.2F, 0.3F, 0.4F}) { // A runner is in the air for some of them
        lowest = std::min(lowest, boundsOf(posed(character, shared::kActionIdle, phase)).min.y);
    }
    EXPECT_THAT(character.height, testing::AllOf(testing::Ge(0.5F), testing::Le(2.0F)));
    EXPECT_NEAR(lowest, 0.0F, 0.1F * character.height);
    EXPECT_NEAR(boundsOf(posed(character, shared::kActionIdle)).size().y, character.height, 0.15F * character.height);

    const BakedClip& walk = character.clips[character.actionClips[shared::kActionWalk]];
    EXPECT_EQ(walk.name, model.walk);
    EXPECT_EQ(walk.stride > 0.0F, model.strides);
    const auto furthestMoveBy = [&, start = posed(character, shared::kActionWalk)](float phase) {
        float furthest = 0.0F;
        for (std::size_t vertex = 0; const vec3 position : posed(character, shared::kActionWalk, phase)) {
            furthest = std::max(furthest, glm::distance(position, start[vertex++]));
        }
        return furthest;
    };
    EXPECT_EQ(furthestMoveBy(0.3F) > 0.05F, model.walk != "rest");
    EXPECT_LT(furthestMoveBy(1.0F), 0.05F);
}

INSTANTIATE_TEST_SUITE_P(
    , RealModels,
    testing::Values(RealModel{"CesiumMan/CesiumMan.glb", 4672, true, "clip0", true},
                    RealModel{"Fox/Fox.glb", 576, true, "Walk", true},
                    RealModel{"KayKitKnight/Knight.glb", 6952, true, "Walking_A", true},
                    RealModel{"LeePerrySmith/LeePerrySmith.glb", 17684, false, "rest"},
                    RealModel{"MayaPivots/maya_game_sausage_7500_binary_wiggle.fbx", 44, false, "wiggle"},
                    RealModel{"QuaterniusFrog/Frog.fbx", 4920, false, "FrogArmature|Frog_Jump"},
                    RealModel{"QuaterniusRobot/Robot.fbx", 3238, false, "RobotArmature|Robot_Walking", true},
                    RealModel{"RiggedFigure/RiggedFigure.glb", 256, false, "clip0"},
                    RealModel{"SimpleSkin/SimpleSkin.gltf", 8, false, "clip0"},
                    RealModel{"ThinMatrixCowboy/model.dae", 1420, true, "animation", true}),
    [](const auto& entry) { return Path(entry.param.file).parent_path().string(); });

TEST(PosedObj, MatchesMayasOwnExportToATenthOfAPercent) {
    SKIP_WITHOUT_TEST_DATA();
    const Model model = readModel(dataPath("models/MayaPivots/maya_game_sausage_7500_binary_wiggle.fbx"));
    expectSamePoints(posedObj(model, clipPose(model, model.clips.front(), 0.375F)),
                     dataPath("models/MayaPivots/maya_game_sausage_wiggle_10.obj"));
}

/// Other people's files that were once misread. They lie in a folder beside the test data.
class MisreadModels : public testing::Test {
protected:
    static Path casePath(std::string_view relative) { return dataPath("../cases") / relative; }

    void SetUp() override {
        if (!std::filesystem::is_directory(casePath(""))) {
            GTEST_SKIP() << "there is no folder of cases beside FROBLINS_TEST_DATA";
        }
    }
};

TEST_F(MisreadModels, JointsInheritScaleAlongTheirOwnAxes) {
    const Model model = readModel(casePath("fbx-inherit/sausage_rrss.fbx"));
    // The OBJ is from 0.625 s on the file's clock, before the clip starts at 1.667 s, so it shows the first keys.
    expectSamePoints(posedObj(model, clipPose(model, model.clips.at(0), 0.0F)),
                     casePath("fbx-inherit/sausage_rrss_15.obj"));
    // Three points as ufbx evaluates them 0.625 s into the clip, where the joints are scaled.
    const std::vector<vec3> points = posedPositions(model.meshes.at(0), clipPose(model, model.clips.at(0), 0.625F));
    for (const vec3 point :
         {vec3(-0.837585F, 1.197426F, 0.5F), vec3(-0.307116F, 0.349721F, 0.5F), vec3(-0.205561F, 0.413272F, 0.5F)}) {
        EXPECT_THAT(points, testing::Contains(IsNear(point, 1e-4F)));
    }
}

TEST_F(MisreadModels, MayasHiddenMeshIsLeftOut) {
    EXPECT_THAT(readModel(casePath("hidden-mesh/maya_slime_7500_binary.fbx")).repairs,
                testing::Contains(R"(1 mesh is left out as invisible: "Slime_002:Slime_Body_high")"));
}

TEST_F(MisreadModels, MayasLodGroupsKeepOneLevelEach) {
    EXPECT_EQ(readModel(casePath("lod-meshes/maya_lod_group_7500_binary.fbx")).meshes.size(), 2U);
}

TEST_F(MisreadModels, AKtx2TextureIsNamedInAWarning) {
    const log::Capture capture;
    load(casePath("ktx2-texture/Fox.gltf"));
    EXPECT_THAT(capture.lines(), testing::ElementsAre(testing::HasSubstr("skin.ktx2\" is left out")));
}

} // namespace
} // namespace froblins::test
