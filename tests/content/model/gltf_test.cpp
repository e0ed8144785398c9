#include "content/model/pose.hpp"
#include "content/model/posed_obj.hpp"
#include "content/model/read_model.hpp"
#include "content/model/skinning.hpp"
#include "core/log.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(GltfFiles, AMeshUnderTwoSkinsIsPosedByEach) {
    const Model model = readModel(fixturePath("twins.glb"));
    expectSamePoints(posedObj(model, clipPose(model, model.clips.at(0), 0.5F)),
                     fixturePath("twins_at_half_a_second.txt"));
}

TEST(GltfFiles, AMeshIsRigidOnANodeWithoutItsSkin) {
    Gltf gltf;
    const TestMesh triangle{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {}, {0, 1, 2}};
    const std::size_t joints =
        gltf.accessor(std::vector<Rgba8>(3, Rgba8(0)), R"("type": "VEC4", "componentType": 5121)");
    gltf.mesh(triangle, fmt::format(R"(, "JOINTS_0": {}, "WEIGHTS_0": {})", joints,
                                    gltf.floats(std::vector(3, vec4(1, 0, 0, 0)))));
    gltf.add("skins", R"({"joints": [3]})");
    gltf.add("nodes", R"({"children": [1, 2, 3]})");
    gltf.add("nodes", R"({"mesh": 0, "skin": 0})");
    gltf.add("nodes", R"({"mesh": 0, "translation": [0, 0, 7]})");
    gltf.add("nodes", R"({"translation": [5, 0, 0]})");
    const TempFolder folder;
    const Model model = readModel(gltf.save(folder));
    ASSERT_EQ(model.meshes.size(), 2U);
    EXPECT_EQ(posedPositions(model.meshes[0], restPose(model)).at(0), vec3(5, 0, 0));
    EXPECT_EQ(posedPositions(model.meshes[1], restPose(model)).at(0), vec3(0, 0, 7));
}

Path saveInstances(const std::vector<vec3>& places, const TempFolder& folder) {
    Gltf gltf;
    gltf.mesh(boxMesh(vec3(0), vec3(1)));
    gltf.add("nodes", fmt::format(R"({{"mesh": 0, "scale": [2, 2, 2], "extensions":
        {{"EXT_mesh_gpu_instancing": {{"attributes": {{"TRANSLATION": {}}}}}}}}})",
                                  gltf.floats(places)));
    return gltf.save(folder);
}

TEST(GltfFiles, GpuInstancesAreAllThereUpToTheLimitOnNodes) {
    const TempFolder folder;
    const Model model = readModel(saveInstances({{3, 0, 0}, {0, 4, 0}}, folder));
    ASSERT_EQ(model.meshes.size(), 2U);
    EXPECT_EQ(boundsOf(posedPositions(model.meshes[0], restPose(model))).min, vec3(6, 0, 0));
    EXPECT_EQ(boundsOf(posedPositions(model.meshes[1], restPose(model))).min, vec3(0, 8, 0));
    EXPECT_THAT([&] { readModel(saveInstances(std::vector<vec3>(kMaxModelNodes), folder)); },
                isRefusedWith("more nodes than the limit"));
}

TEST(GltfFiles, AVrmLoadsAsTheGlbThatItIs) {
    const TempFolder folder;
    const Character glb = load(folder.write("own.glb", readFile(fixturePath("own.vrm"), kMebibyte)));
    const Character vrm = load(fixturePath("own.vrm"));
    EXPECT_EQ(vrm.indices, glb.indices);
    EXPECT_EQ(posed(vrm, shared::kActionWalk, 0.5F), posed(glb, shared::kActionWalk, 0.5F));
}

TEST(GltfFiles, AVrmBeforeVersionOneIsTurnedToFaceForward) {
    const TempFolder folder;
    const Path file = singleMesh(boxMesh(vec3(0), vec3(1))).save(folder);
    folder.write("model.gltf", R"({"extensions": {"VRM": {}},)" + readFile(file, kMebibyte).substr(1));
    EXPECT_EQ(readModel(file).uprightFromFile * vec3(1, 2, -3), vec3(-1, 2, 3));
}

TEST(GltfFiles, AnimationPointersMoveNodesAndAreOtherwiseIgnored) {
    EXPECT_THAT(notesOf(fixturePath("pointer_colour.glb")), Contains(HasSubstr("move no node are ignored: 1")));

    Gltf gltf = singleMesh(boxMesh(vec3(0), vec3(1)));
    const std::size_t times = gltf.floats(std::vector{0.0F, 1.0F});
    const std::size_t values = gltf.floats(std::vector<vec3>{{}, {0, 0, 6}});
    for (const char* pointer : {"/materials/0/emissiveFactor", "/nodes/0/translation"}) {
        gltf.add("animations",
                 fmt::format(R"({{"samplers": [{{"input": {}, "output": {}}}], "channels": [{{"sampler": 0,
            "target": {{"path": "pointer", "extensions": {{"KHR_animation_pointer": {{"pointer": "{}"}}}}}}}}]}})",
                             times, values, pointer));
    }
    const TempFolder folder;
    const Model model = readModel(gltf.save(folder));
    ASSERT_EQ(model.clips.size(), 1U);
    EXPECT_EQ(boundsOf(posedPositions(model.meshes[0], clipPose(model, model.clips[0], 0.5F))).min, vec3(0, 0, 3));
}

TEST(GltfFiles, AnIgnoredExtensionIsANoteIfOptionalAndAWarningIfRequired) {
    Gltf gltf;
    gltf.mesh(boxMesh(vec3(0), vec3(1)), "", R"(, "material": 0)");
    gltf.add("materials", R"({"extensions": {"KHR_materials_sheen": {"sheenColorTexture": {"index": 9}}}})");
    gltf.add("nodes", R"({"mesh": 0, "extensions": {"KHR_lights_punctual": {"light": 9}}})");
    gltf.add("extensionsUsed", R"("KHR_materials_sheen", "KHR_lights_punctual", "ACME_fur")");
    gltf.add("extensionsRequired", R"("ACME_fur")");
    const TempFolder folder;
    const log::Capture capture;
    EXPECT_THAT(notesOf(gltf.save(folder)), Contains(HasSubstr(R"("KHR_lights_punctual" and "KHR_materials_sheen")")));
    EXPECT_THAT(capture.lines(), ElementsAre(HasSubstr("requires the glTF extension ACME_fur")));
}

} // namespace
} // namespace froblins::test
