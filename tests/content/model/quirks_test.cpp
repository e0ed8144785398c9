#include "content/model/quirks.hpp"

#include "content/model/load_character.hpp"
#include "content/model/skinning.hpp"
#include "tests/support/files.hpp"

namespace froblins::content {
namespace {

/// Around the Froblin's first idle frame, with one cause at work.
Box boxWith(std::uint32_t cause, float amount) {
    static const Character character = loadCharacter({});
    Causes amounts{};
    amounts.at(cause) = amount;
    FramePose pose = poseOfFrame(character.morphs, character.clips[character.actionClips[shared::kActionIdle]], 0);
    const std::vector<BoneMatrix> bones = withQuirks(character, pose.bones, amounts, 1U << shared::kActionIdle);
    pose.bones = bones;
    Box box;
    for (const auto& vertex : character.vertices) {
        box.include(posedPosition(vertex, pose));
    }
    return box;
}

TEST(Quirks, ChangeTheFroblinsShapeAndLeaveItsFeetWhereTheyAre) {
    const Box plain = boxWith(shared::kCauseChance, 0.0F);
    const Box dressed = boxWith(shared::kCauseChance, 1.0F);
    const Box young = boxWith(shared::kCauseYouth, 1.0F);
    EXPECT_GT(dressed.max.y, plain.max.y + 0.05F) << "a hat";
    EXPECT_LT(dressed.min.z, plain.min.z - 0.05F) << "a pack";
    EXPECT_GT(young.max.y, plain.max.y + 0.02F) << "a larger head";
    EXPECT_EQ(young.min.y, plain.min.y);
}

TEST(Quirks, AWrongBoneOrCauseIsNamed) {
    const test::TempFolder folder;
    std::filesystem::copy(assetPath("froblin"), folder.path());
    const auto loadWith = [&](const std::string& quirk) {
        folder.write("froblin.character.toml", "[[quirk]]\n" + quirk);
        return [&] { loadCharacter({.model = folder / "froblin.gltf"}); };
    };
    EXPECT_THAT(loadWith("bone = 'head'\nby = 'glanse'"), test::isRefusedWith("\"glance\""));
    EXPECT_THAT(loadWith("bone = 'haed'\nby = 'glance'"), test::isRefusedWith("a quirk names \"haed\""));
    EXPECT_THAT(loadWith("bone = 'head'\nby = 'age'\nscale = [0, 1, 1]"), test::isRefusedWith("scale"));
    EXPECT_THAT(loadWith("bone = 'head'"), test::isRefusedWith("by"));
}

} // namespace
} // namespace froblins::content
