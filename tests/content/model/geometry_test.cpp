#include <algorithm>
#include <set>

#include "content/model/pose.hpp"
#include "content/model/read_model.hpp"
#include "content/model/skinning.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;
using shared::kActionIdle;

const TestMesh kUnitBox = boxMesh({-0.5F, 0.0F, -0.5F}, {0.5F, 1.0F, 0.5F});

std::span<const CharacterVertex> cageOf(const Character& character) {
    return std::span(character.vertices).first(character.cageVertexCount);
}

/// A box on the joints 1, 2 and so on, with the same weights at each vertex. In its clip, joint k moves k cm up.
template <typename Weights>
Gltf skinnedBox(const std::vector<Weights>& sets, std::string_view weightForm, std::string_view jointName = "") {
    Gltf gltf;
    const std::size_t count = kUnitBox.positions.size();
    std::string attributes;
    for (std::size_t set = 0; set < sets.size(); ++set) {
        const glm::u8vec4 joints(ivec4(0, 1, 2, 3) + 4 * static_cast<int>(set));
        attributes += fmt::format(R"(, "JOINTS_{0}": {1}, "WEIGHTS_{0}": {2})", set,
                                  gltf.accessor(std::vector(count, joints), R"("type": "VEC4", "componentType": 5121)"),
                                  gltf.accessor(std::vector(count, sets[set]), weightForm));
    }
    gltf.add("nodes", fmt::format(R"({{"mesh": {}, "skin": 0, "children": [1,2,3,4,5,6,7,8]}})",
                                  gltf.mesh(kUnitBox, attributes)));
    std::vector<Gltf::Track> tracks;
    for (int joint = 1; joint <= 8; ++joint) {
        const vec3 lift(0.0F, 0.01F * static_cast<float>(joint), 0.0F);
        tracks.push_back({gltf.add("nodes", fmt::format(R"({{"name": "{}"}})", jointName)), {0, 1, 2}, {{}, lift, {}}});
    }
    gltf.add("skins", R"({"joints": [1,2,3,4,5,6,7,8]})");
    gltf.clip("idle", tracks);
    return gltf;
}

constexpr std::string_view kFloatWeights = R"("type": "VEC4", "componentType": 5126)";

float liftOf(const Character& character) {
    return posed(character, kActionIdle, 0.5F).front().y - posed(character, kActionIdle).front().y;
}

TEST(ModelGeometry, AModelWithNoRigStandsStillOnOneBone) {
    const TempFolder folder;
    const Character character = load(singleMesh(kUnitBox).save(folder));
    EXPECT_EQ(character.boneCount, 1U);
    EXPECT_EQ(character.clips.size(), 1U);
    EXPECT_NEAR(volumeOf(character, posed(character, kActionIdle, 1.0F)), 1.0F, 1e-5F);
    EXPECT_FALSE(character.materials.front().doubleSided);
}

TEST(ModelGeometry, MissingNormalsAreSmoothOnCurvesAndSharpAtCreases) {
    const TempFolder folder;
    for (const CharacterVertex& vertex : load(singleMesh(ballMesh(8)).save(folder)).vertices) {
        EXPECT_GT(glm::dot(vertex.normal, glm::normalize(vertex.position - vec3(0.0F, 0.5F, 0.0F))), 0.95F);
    }
    TestMesh bare = kUnitBox;
    bare.uvs.clear();
    const Character box = load(singleMesh(bare).save(folder));
    std::set<std::uint32_t> points;
    for (const CharacterVertex& vertex : cageOf(box)) {
        EXPECT_FLOAT_EQ(glm::dot(glm::abs(vertex.normal), vec3(1.0F)), 1.0F);
        points.insert(vertex.weld);
    }
    EXPECT_EQ(points.size(), 8U);
}

TEST(ModelGeometry, TangentsFollowUAndTheirCrossProductPointsUpTheMap) {
    const TempFolder folder;
    for (const float mirror : {1.0F, -1.0F}) {
        const TestMesh wall{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1}, {mirror, 1}, {0, 0}}, {0, 1, 2}};
        const Character character = load(singleMesh(wall).save(folder));
        const CharacterVertex& vertex = character.vertices.front();
        EXPECT_THAT(vec3(vertex.tangent), IsNear(vec3(mirror, 0, 0), 1e-5F));
        EXPECT_THAT(glm::cross(vertex.normal, vec3(vertex.tangent)) * vertex.tangent.w, IsNear(vec3(0, 1, 0), 1e-5F));
        EXPECT_TRUE(character.materials.front().doubleSided);
    }
}

TEST(ModelGeometry, AFilesOwnTangentsAndTiledUvsAreKept) {
    const TempFolder folder;
    const vec4 tangent(0.6F, 0.8F, 0.0F, -1.0F);
    Gltf gltf;
    gltf.mesh({{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{-2, 7}, {5, 7}, {-2, 0}}, {0, 1, 2}},
              fmt::format(R"(, "NORMAL": {}, "TANGENT": {})", gltf.floats(std::vector(3, vec3(0, 0, 1))),
                          gltf.floats(std::vector(3, tangent))));
    gltf.add("nodes", R"({"mesh": 0})");
    const Character character = load(gltf.save(folder));
    EXPECT_THAT(character.vertices[1].tangent, IsNear(tangent, 1e-6F));
    EXPECT_EQ(character.vertices[1].uv, vec2(5, 7));
}

TEST(ModelGeometry, ANegativeScaleLeavesFacesAndNormalsOutward) {
    const TempFolder folder;
    const TestMesh ball = ballMesh(8);
    std::vector<vec3> normals(ball.positions.size());
    std::ranges::transform(ball.positions, normals.begin(), [](vec3 p) { return 2.0F * p - vec3(0, 1, 0); });
    Gltf gltf;
    gltf.mesh(ball, fmt::format(R"(, "NORMAL": {})", gltf.floats(normals)));
    gltf.add("nodes", R"({"mesh": 0, "scale": [-1, 1, 1]})");
    const Character character = load(gltf.save(folder));
    EXPECT_NEAR(volumeOf(character, posed(character, kActionIdle)), kPi / 6.0F, 0.02F);
    for (const CharacterVertex& vertex : cageOf(character)) {
        EXPECT_THAT(vertex.normal, IsNear(2.0F * vertex.position - vec3(0, 1, 0), 1e-4F));
    }
}

TEST(ModelGeometry, UnnormalisedWeightsKeepTheirProportions) {
    const TempFolder folder;
    const Character character = load(skinnedBox<vec4>({{0.2F, 0.0F, 0.0F, 0.1F}}, kFloatWeights).save(folder));
    EXPECT_NEAR(liftOf(character), (2 * 0.01F + 0.04F) / 3, 1e-5F);
}

TEST(ModelGeometry, TheCrowdKeepsTheFourHeaviestWeightsAndAPoseKeepsAll) {
    const TempFolder folder;
    const Path file =
        skinnedBox<vec4>({{0.05F, 0.05F, 0.1F, 0.2F}, {0.3F, 0.3F, 0.0F, 0.0F}}, kFloatWeights).save(folder);
    EXPECT_NEAR(liftOf(load(file)), (0.003F + 0.008F + 0.015F + 0.018F) / 0.9F, 1e-5F);
    const Model model = readModel(file);
    const std::vector<vec3> positions =
        posedPositions(model.meshes.front(), clipPose(model, model.clips.front(), 1.0F));
    EXPECT_NEAR(boundsOf(positions).min.y, 0.0005F + 0.001F + 0.003F + 0.008F + 0.015F + 0.018F, 1e-5F);
}

TEST(ModelGeometry, WeightsMayBeBytesAndJointsMayShareAName) {
    const TempFolder folder;
    const std::string_view bytes = R"("type": "VEC4", "componentType": 5121, "normalized": true)";
    const Character character = load(skinnedBox<glm::u8vec4>({{0, 51, 0, 204}}, bytes, "Bone").save(folder));
    EXPECT_NEAR(liftOf(character), 0.2F * 0.02F + 0.8F * 0.04F, 1e-5F);
}

TEST(ModelGeometry, PartsThatTouchWeldOnlyIfTheyMoveTogether) {
    const TempFolder folder;
    Gltf gltf;
    gltf.mesh(boxMesh({0, 0, 0}, {0.5F, 1, 0.5F}));
    gltf.add("nodes", R"({"mesh": 0, "children": [1]})");
    gltf.add("nodes", R"({"mesh": 0, "translation": [0.5, 0, 0]})");
    const auto countPoints = [&] {
        const Character character = load(gltf.save(folder));
        return std::ranges::count_if(cageOf(character),
                                     [index = 0U](const CharacterVertex& v) mutable { return v.weld == index++; });
    };
    EXPECT_EQ(countPoints(), 12);
    gltf.clip("idle", {{1, {0, 1}, {{0.5F, 0, 0}, {0.5F, 0.1F, 0}}}});
    EXPECT_EQ(countPoints(), 16);
}

TEST(ModelGeometry, APartHiddenAtRestByAScaleOfZeroShowsInItsClip) {
    const TempFolder folder;
    Gltf gltf;
    gltf.mesh(kUnitBox);
    gltf.add("nodes", R"({"mesh": 0, "children": [1]})");
    gltf.add("nodes", R"({"mesh": 0, "translation": [0, 0.5, 0], "scale": [0, 0, 0]})");
    gltf.clip("idle", {{1, {0}, {vec3(0.0F)}, "scale"}});
    gltf.clip("mine", {{1, {0, 1}, {vec3(0.5F), vec3(0.5F)}, "scale"}});
    const Character character = load(gltf.save(folder));
    EXPECT_NEAR(volumeOf(character, posed(character, kActionIdle)), 1.0F, 1e-4F);
    EXPECT_NEAR(volumeOf(character, posed(character, shared::kActionMine)), 1.125F, 1e-4F);
}

TEST(ModelGeometry, BonesPastTheLimitMoveWithTheirParents) {
    const TempFolder folder;
    constexpr std::size_t kLinks = kMaxBones + 44;
    constexpr float kLink = 1.0F / kLinks;
    Gltf gltf;
    gltf.mesh(boxMesh({-0.1F, 0, -0.1F}, {0.1F, kLink, 0.1F}));
    std::vector<Gltf::Track> tracks;
    for (std::size_t link = 0; link < kLinks; ++link) {
        const std::string child = link + 1 < kLinks ? fmt::format(R"(, "children": [{}])", link + 1) : "";
        gltf.add("nodes", fmt::format(R"({{"mesh": 0, "translation": [0, {}, 0]{}}})", kLink, child));
        tracks.push_back({link, {0}, {{0, kLink, 0}}});
    }
    gltf.clip("idle", tracks);
    const Character character = load(gltf.save(folder));
    EXPECT_EQ(character.boneCount, kMaxBones);
    EXPECT_NEAR(volumeOf(character, posed(character, kActionIdle)), 0.04F, 1e-4F);
}

TEST(ModelGeometry, ADenseMeshThatMayNotBeBakedIsSimplifiedAndKeepsItsShape) {
    const TempFolder folder;
    TestMesh ball = ballMesh(56);
    ASSERT_GT(ball.indices.size() / 3, kMaxCageTriangles);
    TestMesh shattered; // Each triangle is a chart of its own
    for (const std::uint32_t index : ball.indices) {
        shattered.uvs.push_back(vec2(static_cast<float>(shattered.indices.size()) / 1e5F));
        shattered.indices.push_back(count32(shattered.positions));
        shattered.positions.push_back(ball.positions[index]);
    }
    folder.write("model.character.toml", "bake = false");
    for (const TestMesh& mesh : {ball, shattered}) {
        const Character character = load(singleMesh(mesh).save(folder));
        EXPECT_GT(character.indices.size() / 3, kMaxCageTriangles / 2);
        EXPECT_NEAR(volumeOf(character, posed(character, kActionIdle)), kPi / 6.0F, 0.002F);
    }
}

} // namespace
} // namespace froblins::test
