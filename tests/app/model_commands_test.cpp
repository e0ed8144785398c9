#include <algorithm>

#include "tests/app/harness/program.hpp"

namespace froblins::test {
namespace {

using testing::HasSubstr;

/// A square 200 units tall, whose two triangles lie in the left and right halves of the map.
constexpr std::string_view kSquare = "v 0 0 0\nv 200 0 0\nv 200 200 0\nv 0 200 0\n"
                                     "vt 0.1 0.1\nvt 0.4 0.1\nvt 0.4 0.9\nvt 0.6 0.1\nvt 0.9 0.9\nvt 0.6 0.9\n"
                                     "f 1/1 2/2 3/3\nf 1/4 3/5 4/6\n";

using ModelCommands = ProgramTest;

TEST_F(ModelCommands, InspectShowsEachAssumption) {
    folder_.write("square.obj", kSquare);
    const std::string report = succeed({"inspect", "square.obj"}).output;
    for (const char* line : {"triangles +2\n", "up +\\+Y", "facing +turned 0 degrees", "height +1.200 m \\(fitted",
                             "normals +1 of 1 meshes had none", "walk +\"rest\" \\(the model has no clips"}) {
        EXPECT_THAT(report, testing::ContainsRegex(line));
    }
}

TEST_F(ModelCommands, InspectWritesAPoseInTheFilesOwnUnits) {
    folder_.write("square.obj", kSquare);
    succeed({"inspect", "square.obj", "-o", "rest.obj"});
    EXPECT_EQ(contentsOf(folder_ / "rest.obj"), "v 0 0 0\nv 200 0 0\nv 200 200 0\nv 0 200 0\nf 1 2 3\nf 1 3 4\n");

    const std::string froblin = sourcePath("assets/froblin/froblin.gltf");
    succeed({"inspect", froblin, "--pose", "walk@0.1", "-o", "early.obj"});
    succeed({"inspect", froblin, "--pose", "WALK@0.4", "-o", "late.obj"});
    EXPECT_TRUE(contentsOf(folder_ / "early.obj") != contentsOf(folder_ / "late.obj"));
}

TEST_F(ModelCommands, FixSeamsMakesBothSidesOfASeamMeetInTheMiddle) {
    folder_.write("square.obj", kSquare);
    content::GreyImage map(100, 100, 1000);
    for (int y = 0; y < map.height(); ++y) {
        std::fill_n(&map(50, y), 50, 3000);
    }
    folder_.write("map.png", content::encodePng(map));
    const std::string report = succeed({"fix-seams", "square.obj", "map.png", "-o", "fixed.png"}).output;
    EXPECT_THAT(report, HasSubstr("before: mean 2000.00"));
    EXPECT_THAT(report, testing::ContainsRegex("after: mean [0-9]{1,2}\\."));
    const content::GreyImage fixed = content::readGreyImage(folder_ / "fixed.png");
    EXPECT_NEAR((fixed(24, 50) + fixed(25, 49)) / 2.0, 2000.0, 200.0);
    EXPECT_EQ(fixed(33, 70), 1000);
}

TEST_F(ModelCommands, BadInputEndsInStatusTwoAndLeavesFilesAlone) {
    folder_.write("square.obj", kSquare);
    folder_.write("empty.glb", "");
    folder_.write("kept.obj", "kept");
    folder_.write("map.png", content::encodePng(content::GreyImage(4, 4)));
    const Words before = files();
    const std::vector<std::pair<Words, std::string>> cases = {
        {{"inspect", "empty.glb", "-o", "kept.obj"}, "empty.glb: the file is empty"},
        {{"inspect", "square.obj", "--pose", "dance@1", "-o", "kept.obj"}, "no clip \"dance\""},
        {{"inspect", "square.obj", "--pose", "walk@soon", "-o", "kept.obj"}, "CLIP@SECONDS"},
        {{"inspect", "square.obj", "--pose", "walk@1"}, "-o"},
        {{"inspect", "square.obj", "-o", "square.obj"}, "square.obj"},
        {{"fix-seams", "square.obj", "map.png", "-o", "map.png"}, "map.png"},
        {{"fix-seams", "square.obj", "map.png", "-o", "fixed.jpg"}, "name the file .png"}};
    for (const auto& [arguments, cause] : cases) {
        const Result result = run(arguments);
        EXPECT_EQ(result.status, 2) << cause;
        EXPECT_THAT(result.log, HasSubstr(cause));
    }
    EXPECT_EQ(files(), before);
    EXPECT_EQ(contentsOf(folder_ / "kept.obj"), "kept");
    EXPECT_EQ(contentsOf(folder_ / "square.obj"), kSquare);
}

} // namespace
} // namespace froblins::test
