#include <glm/gtc/matrix_transform.hpp>

#include "content/model/pose.hpp"
#include "content/model/read_model.hpp"
#include "core/log.hpp"
#include "core/random.hpp"
#include "tests/content/model/test_fbx.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;

/// Where the corner at (1, 0, 0) of the file's last mesh is, at a time in its clip, or at rest if it has none.
vec3 cornerAt(const Fbx& fbx, float seconds = 0.0F, const std::string& settings = "") {
    const TempFolder folder;
    const Model model = readModel(fbx.save(folder, settings));
    const Pose pose = model.clips.empty() ? restPose(model) : clipPose(model, model.clips.front(), seconds);
    return posedPositions(model.meshes.back(), pose).at(0);
}

mat4 shiftBy(vec3 offset) {
    return glm::translate(mat4(1.0F), offset);
}

TEST(FbxSkins, UseTheBindMatricesInTheFileWhereverTheMeshNowStands) {
    Fbx fbx; // The mesh was bound at (0, 5, 0), and the bone at (0, 0, 2)
    const int group = fbx.node("group", fbx.node("outer", 0, Fbx::vector("Lcl Scaling", vec3(100))));
    const int geometry = fbx.triangle(fbx.node("body", group, Fbx::vector("Lcl Translation", {7, 7, 7})));
    const int bone = fbx.node("bone", 0, Fbx::vector("Lcl Translation", {0, 0, 3}), "LimbNode");
    fbx.skin(geometry, bone, shiftBy({0, 5, -2}), shiftBy({0, 0, 2}));
    EXPECT_THAT(cornerAt(fbx), IsNear(vec3(1, 5, 1), 1e-5F));
    const std::string zUp = Fbx::number("UpAxis", 2, "int") + Fbx::number("FrontAxis", 1, "int") +
                            Fbx::number("FrontAxisSign", -1, "int") + Fbx::number("UnitScaleFactor", 2.54F);
    EXPECT_THAT(cornerAt(fbx, 0.0F, zUp), IsNear(vec3(1, 5, 1), 1e-5F)) << "a pose keeps the file's units and axes";
}

TEST(FbxSkins, TellBonesOfOneNameApart) {
    Fbx fbx;
    for (const float x : {10.0F, 20.0F}) {
        const int bone = fbx.node("hips", 0, Fbx::vector("Lcl Translation", {x, 0, 0}), "LimbNode");
        fbx.skin(fbx.triangle(fbx.node("hips", 0)), bone, mat4(1.0F), mat4(1.0F));
        fbx.animate(bone, "Lcl Translation", "d|Y", {{0, 0}, {1, x}});
    }
    EXPECT_THAT(cornerAt(fbx, 1.0F), IsNear(vec3(21, 20, 0), 1e-5F));
}

TEST(FbxNodes, EachCarryACopyOfASharedMeshWithTheirOwnGeometricOffset) {
    Fbx fbx;
    const int first = fbx.node("first", 0, Fbx::vector("GeometricTranslation", {0, 9, 0}));
    fbx.connect(fbx.triangle(first), fbx.node("second", first, Fbx::vector("GeometricScaling", vec3(3))));
    const TempFolder folder;
    const Model model = readModel(fbx.save(folder));
    ASSERT_EQ(model.meshes.size(), 2U);
    EXPECT_THAT(posedPositions(model.meshes[0], restPose(model)).at(0), IsNear(vec3(1, 9, 0), 1e-5F));
    EXPECT_THAT(posedPositions(model.meshes[1], restPose(model)).at(0), IsNear(vec3(3, 0, 0), 1e-5F));
}

TEST(FbxNodes, InheritScaleAsTheirInheritTypeSays) {
    // The parent stretches X by 2 and Y by 3; the child stands 1 along X, turned so that its own X is the parent's Y.
    for (const auto& [type, wanted] : {std::pair(0.0F, vec3(2, 2, 0)), {1.0F, {2, 3, 0}}, {2.0F, {2, 1, 0}}}) {
        for (const bool animated : {false, true}) {
            Fbx fbx;
            const int parent = fbx.node("parent", 0, Fbx::vector("Lcl Scaling", animated ? vec3(1) : vec3(2, 3, 1)));
            fbx.triangle(fbx.node("child", parent,
                                  Fbx::number("InheritType", type, "enum") + Fbx::vector("Lcl Translation", {1, 0, 0}) +
                                      Fbx::vector("Lcl Rotation", {0, 0, 90})));
            if (animated) {
                fbx.animate(parent, "Lcl Scaling", "d|X", {{0, 1}, {1, 2}});
                fbx.addLayer("");
                fbx.animate(parent, "Lcl Scaling", "d|Y", {{0, 1}, {1, 3}});
            }
            EXPECT_THAT(cornerAt(fbx, 1.0F), IsNear(wanted, 1e-5F)) << type << (animated ? ", animated" : "");
        }
    }
}

TEST(FbxNodes, PassOnInheritedScalePastAParentWhoseOwnIsSkipped) {
    Fbx fbx;
    const int top = fbx.node("top", 0, Fbx::vector("Lcl Scaling", {-2, 3, 4}));
    const int middle =
        fbx.node("middle", top, Fbx::number("InheritType", 0, "enum") + Fbx::vector("Lcl Scaling", vec3(5)));
    fbx.triangle(
        fbx.node("tip", middle, Fbx::number("InheritType", 2, "enum") + Fbx::vector("Lcl Translation", {0, 1, 0})));
    EXPECT_THAT(cornerAt(fbx), IsNear(vec3(-2, 15, 0), 1e-5F));
}

TEST(FbxNodes, TurnInTheirOwnOrderOfAxes) {
    for (const auto& [order, wanted] : {std::pair(0.0F, vec3(0, 1, 0)), {5.0F, {0, 0, 1}}}) {
        Fbx fbx;
        fbx.triangle(
            fbx.node("n", 0, Fbx::number("RotationOrder", order, "enum") + Fbx::vector("Lcl Rotation", {90, 0, 90})));
        EXPECT_THAT(cornerAt(fbx), IsNear(wanted, 1e-5F));
    }
}

TEST(FbxCurves, FollowWholeTurnsAroundAPivotBetweenDistantKeys) {
    Fbx fbx;
    const int node =
        fbx.node("n", 0, Fbx::vector("RotationPivot", {3, 0, 0}) + Fbx::vector("Lcl Translation", {0, 0, 4}));
    fbx.triangle(node);
    fbx.animate(node, "Lcl Rotation", "d|Z", {{0, 0}, {1, 720}});
    const float angle = glm::radians(0.3F * 720.0F);
    EXPECT_THAT(cornerAt(fbx, 0.3F), IsNear(vec3(3 - 2 * std::cos(angle), -2 * std::sin(angle), 4), 2e-3F));
}

TEST(FbxCurves, StepOrFollowTheirTangents) {
    // From 0 to 8 in a second, seen at a quarter. 1090519040 is the bits of 8.0F.
    for (const auto& [flags, slopes, wanted] : {std::tuple(0x2, "0,0", 0.0F),
                                                {0x102, "0,0", 8.0F},
                                                {0x4, "0,0", 2.0F},
                                                {0x408, "0,0", 1.25F},
                                                {0x408, "1090519040,0", 2.375F},
                                                {0x2108, "0,0", 2.0F},
                                                {0x6108, "0,0", 1.25F}}) {
        Fbx fbx;
        const int node = fbx.node("n", 0);
        fbx.triangle(node);
        fbx.animate(node, "Lcl Translation", "d|Y", {{0, 0}, {1, 8}},
                    fmt::format("KeyAttrFlags: *1 {{\na: {}\n}}\nKeyAttrDataFloat: *4 {{\na: {},0,0\n}}\n"
                                "KeyAttrRefCount: *1 {{\na: 2\n}}\n",
                                flags, slopes));
        EXPECT_NEAR(cornerAt(fbx, 0.25F).y, wanted, 2e-3F) << flags;
    }
}

TEST(FbxCurves, LayersAddOrOverrideByTheirWeights) {
    for (const auto& [mode, wanted] : {std::pair(0.0F, 4.0F + 2.0F), {1.0F, 3.0F + 2.0F}}) {
        Fbx fbx;
        const int node = fbx.node("n", 0);
        fbx.triangle(node);
        fbx.animate(node, "Lcl Translation", "d|Y", {{0, 0}, {1, 4}});
        fbx.addLayer(Fbx::number("Weight", 25) + Fbx::number("BlendMode", mode, "enum"));
        fbx.animate(node, "Lcl Translation", "d|Y", {{0, 0}, {1, 8}});
        EXPECT_NEAR(cornerAt(fbx, 1.0F).y, wanted, 1e-5F);
    }
}

TEST(FbxFiles, OldAndTruncatedOnesAreRefusedWithTheCause) {
    const TempFolder folder;
    const std::string binary = readFile(fixturePath("visor.fbx"), kMebibyte);
    const auto reading = [&](const std::string& bytes) {
        return [&, bytes] { readModel(folder.write("bad.fbx", bytes)); };
    };
    EXPECT_THAT(reading(binary.substr(0, binary.size() / 2)), isRefusedWith("cut short"));
    EXPECT_THAT(reading(binary.substr(0, 20)), isRefusedWith("cut short"));
    EXPECT_THAT(reading("FBXHeaderExtension: {\nFBXVersion: 7400\n}\nObjects: {\n"), isRefusedWith("cut short"));
    EXPECT_THAT(reading("FBXHeaderExtension: {\nFBXVersion: 6100\n}\n"),
                isRefusedWith("FBX 6.1; export it as FBX 2011"));
}

TEST(FbxFiles, RandomDamageGivesASoundCharacterOrARefusal) {
    const TempFolder folder;
    const log::Capture quiet;
    int refused = 0;
    constexpr int kTrials = 40;
    for (std::uint32_t seed = 0; seed < kTrials; ++seed) {
        Random random(seed);
        std::string bytes = readFile(fixturePath("hair0.fbx"), kMebibyte);
        bytes[random.below(count32(bytes))] = static_cast<char>(random.bits());
        try {
            load(folder.write("damaged.fbx", bytes));
        } catch (const InputError&) {
            ++refused;
        }
    }
    EXPECT_THAT(refused, testing::AllOf(testing::Gt(0), testing::Lt(kTrials)));
}

} // namespace
} // namespace froblins::test
