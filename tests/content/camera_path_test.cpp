#include "content/camera_path.hpp"

#include "content/scene_file.hpp"
#include "tests/support/files.hpp"

namespace froblins::content {
namespace {

PathKey<Viewpoint> keyAt(float seconds, vec3 eye, float fovDegrees = 45.0F) {
    return {seconds, {eye, eye + vec3(0.0F, 0.0F, 1.0F), fovDegrees}};
}

vec3 velocityOn(const CameraPath& path, double from, double to) {
    return (pathViewpoint(path, to).eye - pathViewpoint(path, from).eye) / static_cast<float>(to - from);
}

TEST(CameraPaths, PassThroughUnevenKeysWithNoKinkAndThenHoldTheLast) {
    const CameraPath path = {keyAt(1, {0, 2, 0}), keyAt(2, {4, 2, 1}, 30), keyAt(7, {9, 8, 12}), keyAt(8, {6, 8, 14})};
    for (const PathKey<Viewpoint>& key : path) {
        EXPECT_LT(glm::distance(pathViewpoint(path, key.seconds).eye, key.view.eye), 1e-5F);
        EXPECT_NEAR(pathViewpoint(path, key.seconds).fovDegrees, key.view.fovDegrees, 1e-4);
        EXPECT_LT(glm::distance(velocityOn(path, key.seconds - 0.002, key.seconds),
                                velocityOn(path, key.seconds, key.seconds + 0.002)),
                  0.05F);
    }
    EXPECT_GT(glm::length(velocityOn(path, 1.99, 2.01)), 2.0F) << "it does not stop at a key";
    EXPECT_EQ(pathViewpoint(path, 0.0), path.front().view);
    EXPECT_EQ(pathViewpoint(path, 1e6).eye, path.back().view.eye);
}

TEST(CameraPaths, NeitherOvershootAfterADashNorDriftBetweenEqualKeys) {
    const CameraPath path = {keyAt(0, {0, 0, 0}), keyAt(0.2F, {50, 0, 0}), keyAt(10, {51, 0, 0}), keyAt(12, {51, 0, 0}),
                             keyAt(13, {80, 0, 0})};
    for (int step = 0; step < 1300; ++step) {
        EXPECT_GE(velocityOn(path, 0.01 * step, 0.01 * (step + 1)).x, -1e-3F) << step;
    }
    EXPECT_EQ(pathViewpoint(path, 11.3), path[2].view);
}

TEST(CameraPaths, ThatEndWhereTheyBeganGoRoundWithNoSeam) {
    const CameraPath path = {keyAt(0, {9, 1, 0}), keyAt(2, {0, 1, 9}), keyAt(4, {-9, 1, 0}), keyAt(6, {0, 1, -9}),
                             keyAt(8, {9, 1, 0})};
    EXPECT_LT(glm::distance(pathViewpoint(path, 803.0).eye, pathViewpoint(path, 3.0).eye), 1e-4F);
    EXPECT_LT(glm::distance(velocityOn(path, 7.99, 8.01), vec3(0.0F, 0.0F, 4.5F)), 0.1F);
}

TEST(CameraPaths, AreReadFromASceneAndTheirMistakesNamed) {
    const test::TempFolder folder;
    const auto read = [&](const std::string& name, const std::string& keys) {
        return readSceneFile(
            folder.write("s.toml", fmt::format("[world]\nsize = [30, 20]\n[[camera]]\nname = \"top\"\neye = [1, 1, 9]\n"
                                               "target = [2, 2, 0]\n[[path]]\nname = \"{}\"\nkeys = [\n"
                                               "{{ time = 1, eye = [1, 2, 3], target = [4, 5, 0], fov = 30 }},\n{}]\n",
                                               name, keys)));
    };
    const std::string second = "{ time = 2.5, eye = [7, 8, 9], target = [4, 5, 0] }";
    const ScenePath path = read("Fly", second).paths.at("fly");
    ASSERT_EQ(path.size(), 2U);
    EXPECT_EQ(path[1].seconds, 2.5F);
    EXPECT_EQ(path[1].view.eye, vec3(7, 8, 9));
    EXPECT_EQ(path[1].view.fovDegrees, 30.0F) << "a key keeps the one before's";

    EXPECT_THAT([&] { read("fly", ""); }, test::isRefusedWith("at least two keys"));
    EXPECT_THAT([&] { read("top", second); }, test::isRefusedWith("repeats the name"));
    EXPECT_THAT([&] { read("tour", second); }, test::isRefusedWith("built-in camera"));
    EXPECT_THAT([&] { read("fly", "{ time = 1, eye = [7, 8, 9], target = [4, 5, 0] }"); },
                test::isRefusedWith("s.toml:11: keys 2 is at 1 s"));
    EXPECT_THAT([&] { read("fly", "{ time = 2, eye = [7, 8, 9] }"); }, test::isRefusedWith("lacks \"target\""));
}

} // namespace
} // namespace froblins::content
