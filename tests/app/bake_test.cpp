#include <nlohmann/json.hpp>

#include <algorithm>
#include <csignal>
#include <sstream>

#include "tests/app/harness/program.hpp"

namespace froblins::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

class BakeCommand : public ProgramTest {
protected:
    static std::string example(std::string_view name) { return sourcePath("examples") / name; }

    static Words smallBake(std::string_view name) {
        return {"bake", example(name), "-o", "out.gltf", "--triangles", "600", "--map-size", "256"};
    }

    /// Around the points of an OBJ file.
    Box boundsOfObj(const std::string& name) const {
        std::istringstream words(contentsOf(folder_ / name));
        Box box;
        for (std::string word; words >> word;) {
            if (vec3 point; word == "v" && words >> point.x >> point.y >> point.z) {
                box.include(point);
            }
        }
        return box;
    }

    void expectSameBounds(const std::string& one, const std::string& other, float tolerance) const {
        EXPECT_LT(glm::distance(boundsOfObj(one).min, boundsOfObj(other).min), tolerance);
        EXPECT_LT(glm::distance(boundsOfObj(one).max, boundsOfObj(other).max), tolerance);
    }
};

TEST_F(BakeCommand, WritesStandardGltfThatIsDrawnAsTheSculptWas) {
    const Result result = succeed(smallBake("toadstool.ply") + Words{"--summary", "bake.json"});
    EXPECT_THAT(result.log, HasSubstr("Baking the maps"));
    EXPECT_THAT(result.output, ContainsRegex("600 triangles from 81120.*error at level 17: mean 0\\.0.*% is saved"));
    EXPECT_LT(json("bake.json")["error_mean"].get<double>(), 0.5 * json("bake.json")["cage_error_mean"].get<double>());
    EXPECT_THAT(files(), testing::IsSupersetOf({"out.bin", "out.character.toml", "out_color.png",
                                                "out_displacement.png", "out_normal.png", "out_occlusion.png"}));

    const nlohmann::json gltf = json("out.gltf");
    EXPECT_FALSE(gltf.contains("extensionsRequired"));
    EXPECT_TRUE(gltf["meshes"][0]["primitives"][0]["attributes"].contains("TANGENT"));
    constexpr std::size_t kPngBitDepthAt = 24;
    EXPECT_EQ(contentsOf(folder_ / "out_displacement.png").at(kPngBitDepthAt), 16);

    succeed({"inspect", example("toadstool.ply"), "-o", "source.obj"});
    succeed({"inspect", "out.gltf", "--displace", "9", "-o", "drawn.obj"});
    expectSameBounds("source.obj", "drawn.obj", 0.04F);
    EXPECT_EQ(std::ranges::count(contentsOf(folder_ / "drawn.obj"), 'f'), 600 * 121);
}

TEST_F(BakeCommand, ARiggedSourceKeepsItsWeightsClipsAndMorphTargets) {
    succeed(smallBake("shroomling.glb"));
    for (const char* pose : {"walk@0", "walk@0.125", "idle@1.5"}) {
        succeed({"inspect", example("shroomling.glb"), "--pose", pose, "-o", "source.obj"});
        succeed({"inspect", "out.gltf", "--pose", pose, "-o", "cage.obj"});
        SCOPED_TRACE(pose);
        expectSameBounds("source.obj", "cage.obj", 0.03F);
    }
    EXPECT_THAT(succeed({"inspect", "out.gltf"}).output, ContainsRegex("\"puff\".*lantern.glb.*stride 0\\.6[345]"));
}

TEST_F(BakeCommand, AnInterruptedBakeLeavesTheLastSetAsItWas) {
    succeed(smallBake("lantern.glb"));
    const Words before = files();
    const std::string map = contentsOf(folder_ / "out_normal.png");
    for (const int signal : {SIGINT, SIGTERM}) {
        const auto bake = start({"bake", example("toadstool.ply"), "-o", "out.gltf", "--map-size", "4096"});
        bake->waitForLog("Making the cage");
        bake->signal(signal);
        EXPECT_NE(bake->finish(), 0);
        EXPECT_EQ(files(), before);
        EXPECT_TRUE(contentsOf(folder_ / "out_normal.png") == map);
    }
}

TEST_F(BakeCommand, BadInputEndsInStatusTwoAndWritesNothing) {
    folder_.write("line.obj", "v 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3\n");
    succeed(smallBake("lantern.glb"));
    const Words before = files();
    const std::vector<std::pair<Words, std::string>> cases = {
        {{"bake", example("toadstol.ply"), "-o", "new.gltf"}, "\"toadstool.ply\""},
        {{"bake", example("lantern.glb"), "-o", "new.obj"}, ".gltf"},
        {{"bake", example("lantern.glb"), "-o", "new.gltf", "--triangles", "3"}, "--triangles"},
        {{"bake", "line.obj", "-o", "new.gltf"}, "line.obj"},
        {{"bake", "out.gltf", "-o", "out.gltf"}, "out"},
        {{"inspect", "out.gltf", "--displace", "5"}, "-o"}};
    for (const auto& [arguments, cause] : cases) {
        const Result result = run(arguments);
        EXPECT_EQ(result.status, 2) << cause;
        EXPECT_THAT(result.log, HasSubstr(cause));
    }
    EXPECT_EQ(files(), before);
}

TEST_F(BakeCommand, TheExampleSceneDrawsItsPropWithNoValidationError) {
    succeed({"--scene", example("grove.toml"), "--camera", "grove", "--headless", "--frames", "2", "--size", "160x90",
             "--validate", "--screenshot", "grove.png"});
    const content::Rgba8 cap = picture("grove.png")(70, 30);
    EXPECT_GT(cap.r, 2 * cap.b);
}

} // namespace
} // namespace froblins::test
