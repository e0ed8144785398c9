#include <algorithm>
#include <sstream>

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
    EXPECT_LE(character.farLods.back().indices.size(), 300U);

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

std::vector<vec3> pointsOfObj(const std::string& text) {
    std::vector<vec3> points;
    std::istringstream words(text);
    for (std::string word; words >> word;) {
        if (vec3 point; word == "v" && words >> point.x >> point.y >> point.z) {
            points.push_back(point);
        }
    }
    return points;
}

TEST(PosedObj, MatchesMayasOwnExportToATenthOfAPercent) {
    SKIP_WITHOUT_TEST_DATA();
    const Model model = readModel(dataPath("models/MayaPivots/maya_game_sausage_7500_binary_wiggle.fbx"));
    const std::vector<vec3> ours = pointsOfObj(posedObj(model, clipPose(model, model.clips.front(), 0.375F)));
    const std::vector<vec3> mayas =
        pointsOfObj(readFile(dataPath("models/MayaPivots/maya_game_sausage_wiggle_10.obj"), kMebibyte));
    ASSERT_EQ(ours.size(), mayas.size());
    for (const vec3 point : mayas) {
        EXPECT_THAT(ours, testing::Contains(IsNear(point, 0.001F * glm::length(boundsOf(mayas).size()))));
    }
}

} // namespace
} // namespace froblins::test
