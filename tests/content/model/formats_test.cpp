#include "content/model/load_character.hpp"
#include "content/model/pose.hpp"
#include "content/model/read_model.hpp"
#include "content/model/skinning.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;

/// A triangle 150 cm tall along +Z, on a node that turns a quarter about Z in a second. `properties` are the node's.
std::string fbxWith(std::string_view properties) {
    return fmt::format(R"(; FBX 7.4.0 project file
FBXHeaderExtension: {{
    FBXVersion: 7400
}}
GlobalSettings: {{
    Properties70: {{
        P: "UpAxis", "int", "Integer", "",2
        P: "FrontAxis", "int", "Integer", "",1
        P: "FrontAxisSign", "int", "Integer", "",-1
        P: "UnitScaleFactor", "double", "Number", "",1
        P: "TimeMode", "enum", "", "",6
    }}
}}
Objects: {{
    Geometry: 1, "Geometry::", "Mesh" {{
        Vertices: *9 {{ a: 0,0,0,50,0,0,0,0,150 }}
        PolygonVertexIndex: *3 {{ a: 0,1,-3 }}
    }}
    Model: 2, "Model::Body", "Mesh" {{
        Properties70: {{
            {}
        }}
    }}
    AnimationStack: 3, "AnimStack::Turn", "" {{
    }}
    AnimationLayer: 4, "AnimLayer::", "" {{
    }}
    AnimationCurveNode: 5, "AnimCurveNode::R", "" {{
    }}
    AnimationCurve: 6, "AnimCurve::", "" {{
        KeyTime: *2 {{ a: 0,46186158000 }}
        KeyValueFloat: *2 {{ a: 0,90 }}
    }}
}}
Connections: {{
    C: "OO",2,0
    C: "OO",1,2
    C: "OO",4,3
    C: "OO",5,4
    C: "OP",5,2, "Lcl Rotation"
    C: "OP",6,5, "d|Z"
}}
)",
                       properties);
}

/// Where the triangle's corner at (50, 0, 0) is at the end of the turn.
vec3 turnedCorner(std::string_view properties) {
    const TempFolder folder;
    const Model model = readModel(folder.write("model.fbx", fbxWith(properties)));
    return posedPositions(model.meshes.at(0), clipPose(model, model.clips.at(0), 1.0F)).at(1);
}

/// A triangle 60 inches tall along +Z.
constexpr std::string_view kCollada = R"(<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.0254"/><up_axis>Z_UP</up_axis></asset>
<library_geometries><geometry id="g"><mesh>
<source id="p"><float_array id="a" count="9">0 0 0 20 0 0 0 0 60</float_array><technique_common>
<accessor source="#a" count="3" stride="3"><param name="X" type="float"/><param name="Y" type="float"/>
<param name="Z" type="float"/></accessor></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles>
</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="s"><node id="n"><instance_geometry url="#g"/></node></visual_scene>
</library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>)";

std::string asUtf16(std::string_view ascii) {
    std::string bytes = "\xFF\xFE";
    for (const char letter : ascii) {
        bytes += {letter, '\0'};
    }
    return bytes;
}

TEST(ModelFormats, FbxDeclaresItsUnitAndUpAxis) {
    const TempFolder folder;
    const Character character = loadCharacter({.model = folder.write("Módel one.FBX", fbxWith("")), .facing = 0.0F});
    EXPECT_THAT(boundsOf(posed(character, shared::kActionIdle)).size(), IsNear(vec3(0.5F, 1.5F, 0.0F), 1e-4F));
}

TEST(ModelFormats, FbxNodesTurnAboutTheirPivots) {
    EXPECT_THAT(turnedCorner(R"(P: "RotationPivot", "Vector3D", "Vector", "",20,0,0)"), IsNear(vec3(20, 30, 0), 1e-3F));
}

TEST(ModelFormats, FbxPreAndPostRotationsApplyOnce) {
    EXPECT_THAT(turnedCorner(R"(P: "PreRotation", "Vector3D", "Vector", "",90,0,0)"), IsNear(vec3(0, 0, 50), 1e-3F));
    EXPECT_THAT(turnedCorner(R"(P: "PostRotation", "Vector3D", "Vector", "",0,0,90)"), IsNear(vec3(50, 0, 0), 1e-3F));
}

TEST(ModelFormats, ColladaKeepsItsOwnAxesInAPoseAndStandsUpInTheCrowd) {
    const TempFolder folder;
    for (const std::string& text : {std::string(kCollada), asUtf16(kCollada)}) {
        const Path file = folder.write("model.dae", text);
        const Model model = readModel(file);
        EXPECT_THAT(boundsOf(posedPositions(model.meshes.at(0), restPose(model))).max, IsNear(vec3(20, 0, 60), 1e-4F));
        EXPECT_NEAR(load(file).height, 1.524F, 1e-4F);
    }
}

TEST(ModelFormats, ObjFindsItsMaterialsInAnyCaseAndCountsVFromTheBottom) {
    const TempFolder folder;
    folder.write("Paint.MTL", "newmtl green\r\nKd 0 0.5 0\r\n");
    const Character character = load(folder.write(
        "model.obj",
        "\xEF\xBB\xBFmtllib paint.mtl\nusemtl green\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0.25\nf 1/1 2/1 3/1\n"));
    EXPECT_EQ(character.materials.front().color, vec3(0.0F, 0.5F, 0.0F));
    EXPECT_EQ(character.vertices.front().uv, vec2(0.0F, 0.75F));
    EXPECT_TRUE(isInputFile(folder / "Paint.MTL"));
}

TEST(ModelFormats, ObjNumbersMayLackTheirLeadingZero) {
    const TempFolder folder;
    const Model model = readModel(folder.write(
        "model.obj",
        "v .5 -.25 +.125 # a corner\n  v\t1. .5e1 0\r\nv 0 1 .5\nvt .5 .25\nvn .6 0 .8\nf 1/1/1 2/1/1 3/1/1"));
    const ModelMesh& mesh = model.meshes.at(0);
    EXPECT_THAT(mesh.positions, testing::ElementsAre(vec3(0.5F, -0.25F, 0.125F), vec3(1, 5, 0), vec3(0, 1, 0.5F)));
    EXPECT_EQ(mesh.uvs.at(0), vec2(0.5F, 0.75F));
    EXPECT_THAT(mesh.normals.at(0), IsNear(vec3(0.6F, 0, 0.8F), 1e-6F));
}

TEST(ModelFormats, ObjNamesSeveralLibrariesOnALineOrOneWithSpaces) {
    const TempFolder folder;
    folder.write("a.mtl", "newmtl red\nKd 1 0 0\n");
    folder.write("b.mtl", "newmtl green\nKd 0 .5 0\n");
    folder.write("my paints.mtl", "newmtl green\nKd 0 .5 0\n");
    for (const std::string libraries : {"a.mtl b.mtl", "my paints.mtl"}) {
        const std::string obj = "mtllib " + libraries + "\nusemtl green\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
        EXPECT_EQ(load(folder.write("model.obj", obj)).materials.at(0).color, vec3(0.0F, 0.5F, 0.0F)) << libraries;
    }
}

} // namespace
} // namespace froblins::test
