#include "content/model/read_model.hpp"
#include "tests/content/model/test_fbx.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAre;
using Names = std::vector<std::string>;

/// The names of the nodes whose rigid meshes were kept.
Names shownIn(const Model& model) {
    Names names;
    for (const ModelMesh& mesh : model.meshes) {
        names.push_back(model.nodes[mesh.joints.front().node].name);
    }
    return names;
}

TEST(ModelMeshSelection, InvisibleFbxNodesAreLeftOutWithTheirChildrenAndNamed) {
    Fbx fbx;
    const int hidden = fbx.node("proxy", 0, Fbx::number("Visibility", 0, "Visibility"));
    const int layered = fbx.node("layered", 0);
    fbx.connect(layered, fbx.object("CollectionExclusive", "layer", "DisplayLayer", Fbx::number("Show", 0, "bool")));
    for (const int node :
         {hidden, layered, fbx.node("body", 0), fbx.node("unshown", 0, Fbx::number("Show", 0, "bool")),
          fbx.node("child", hidden),
          fbx.node("free", hidden, Fbx::number("Visibility Inheritance", 0, "Visibility Inheritance"))}) {
        fbx.triangle(node);
    }
    const TempFolder folder;
    const Path file = fbx.save(folder);
    EXPECT_THAT(shownIn(readModel(file)), UnorderedElementsAre("body", "free"));
    EXPECT_THAT(notesOf(file),
                Contains(R"(4 meshes are left out as invisible: "proxy", "layered", "unshown" and "child")"));
}

TEST(ModelMeshSelection, AModelThatIsAllInvisibleIsShown) {
    Fbx fbx;
    fbx.triangle(fbx.node("body", 0, Fbx::number("Visibility", 0, "Visibility")));
    const TempFolder folder;
    const Model model = readModel(fbx.save(folder));
    EXPECT_THAT(shownIn(model), ElementsAre("body"));
    EXPECT_THAT(model.repairs, Contains(HasSubstr("shown anyway")));
}

TEST(ModelMeshSelection, AnFbxLodGroupKeepsItsFirstLevelEvenIfTheCameraHadHiddenIt) {
    Fbx fbx;
    const int group = fbx.node("group", 0, "", "LodGroup");
    fbx.triangle(fbx.node("fine", fbx.node("near", group, Fbx::number("Visibility", 0, "Visibility"))));
    fbx.triangle(fbx.node("coarse", fbx.node("far", group)));
    fbx.triangle(fbx.node("hat", 0));
    const TempFolder folder;
    const Model model = readModel(fbx.save(folder));
    EXPECT_THAT(shownIn(model), UnorderedElementsAre("fine", "hat"));
    EXPECT_THAT(model.repairs, Contains(HasSubstr(R"(LOD group: "coarse")")));
}

TEST(ModelMeshSelection, NamesTellCoarserLodsAndCollisionShapesInEveryFormat) {
    const std::vector<std::pair<Names, Names>> cases = {
        {{"Body_LOD0", "Body_LOD1", "Body_LOD2", "Eyes"}, {"Body_LOD0", "Eyes"}},
        {{"Body", "Body_lod1", "BodyLOD2", "LOD_3_Body"}, {"Body"}},
        {{"Body_LOD2", "Body_LOD10"}, {"Body_LOD2"}},
        {{"Arm_LOD0.001", "Arm_LOD1.002", "Leg_LOD0", "Merged_LOD3"}, {"Arm_LOD0.001", "Leg_LOD0"}},
        {{"Body_LOD0", "Body_LOD1", "Hat_LOD1", "Hat_LOD2"}, {"Body_LOD0", "Hat_LOD1"}},
        {{"Clod0", "Clod1", "Lodge2", "Cloak_LOD1"}, {"Clod0", "Clod1", "Lodge2", "Cloak_LOD1"}},
        {{"Crate", "UCX_Crate_01"}, {"Crate"}}};
    const TempFolder folder;
    for (const auto& [all, kept] : cases) {
        Fbx fbx;
        Gltf gltf;
        gltf.mesh(boxMesh(vec3(0), vec3(1)));
        std::string obj = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";
        for (std::size_t index = 0; index < all.size(); ++index) {
            fbx.triangle(fbx.node(all[index], 0));
            obj += fmt::format("o {}\nf 1 2 3\n", all[index]);
            gltf.add("nodes", fmt::format(R"({{"children": [{}{}]}})", 2 * index + 1,
                                          index + 1 < all.size() ? fmt::format(", {}", 2 * index + 2) : ""));
            gltf.add("nodes", fmt::format(R"({{"name": "{}", "mesh": 0}})", all[index]));
        }
        for (const Path& file : {fbx.save(folder), gltf.save(folder), folder.write("model.obj", obj)}) {
            EXPECT_EQ(shownIn(readModel(file)), kept) << file;
        }
    }
}

TEST(ModelMeshSelection, AGroupsNameGivesItsMeshesTheirLevel) {
    Fbx fbx;
    fbx.triangle(fbx.node("fine", fbx.node("LOD0", 0)));
    fbx.triangle(fbx.node("coarse", fbx.node("LOD1", 0)));
    const TempFolder folder;
    EXPECT_THAT(shownIn(readModel(fbx.save(folder))), ElementsAre("fine"));
}

TEST(ModelMeshSelection, GltfExtensionsHideNodesAndListLods) {
    Gltf gltf;
    gltf.mesh(boxMesh(vec3(0), vec3(1)));
    gltf.add("nodes", R"({"name": "fine", "mesh": 0, "children": [1, 2], "extensions": {"MSFT_lod": {"ids": [1]}}})");
    gltf.add("nodes", R"({"name": "coarse", "mesh": 0})");
    gltf.add("nodes", R"({"children": [3], "extensions": {"KHR_node_visibility": {"visible": false}}})");
    gltf.add("nodes", R"({"name": "hidden", "mesh": 0})");
    const TempFolder folder;
    EXPECT_THAT(shownIn(readModel(gltf.save(folder))), ElementsAre("fine"));
}

} // namespace
} // namespace froblins::test
