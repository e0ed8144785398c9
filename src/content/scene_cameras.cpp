#include "content/scene_cameras.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr std::size_t kMaxCameras = 256;
constexpr std::size_t kMaxPathKeys = 100'000;
constexpr NumberRange kKeyTimes{0.0F, 86'400.0F};

SceneCamera readView(const TomlTable& table, const SceneGround& ground, float usualFovDegrees) {
    table.requireKeys({"eye", "target"});
    const SceneCamera view{ground.readPointAbove(table, "eye"), ground.readPointAbove(table, "target"),
                           table.number("fov", {kLeastFovDegrees, kMostFovDegrees}).value_or(usualFovDegrees)};
    if (view.eye == view.target) {
        table.fail("target", R"(has its "target" at its "eye", so it looks nowhere)");
    }
    return view;
}

std::string readNewName(const TomlTable& table, const Scene& scene) {
    table.requireKeys({"name"});
    std::string name = lowerCase(*table.text("name"));
    if (scene.cameras.contains(name) || scene.paths.contains(name)) {
        table.fail("name", fmt::format("repeats the name \"{}\"", name));
    }
    return name;
}

ScenePath readKeys(const TomlTable& table, const SceneGround& ground) {
    table.requireKeys({"keys"});
    ScenePath path;
    for (const TomlTable& key : table.tables("keys", kMaxPathKeys)) {
        key.allowKeys({"time", "eye", "target", "fov"});
        key.requireKeys({"time"});
        const float seconds = *key.number("time", kKeyTimes);
        if (!path.empty() && seconds <= path.back().seconds) {
            key.fail("time", fmt::format("is at {} s, but the key before it is at {} s; the times must rise", seconds,
                                         path.back().seconds));
        }
        path.push_back({seconds, readView(key, ground, (path.empty() ? SceneCamera() : path.back().view).fovDegrees)});
    }
    if (path.size() < 2) {
        table.fail("keys", "needs at least two keys; a view that stands still is a [[camera]]");
    }
    return path;
}

} // namespace

void readSceneCameras(const TomlTable& root, const SceneGround& ground, Scene& scene) {
    for (const TomlTable& table : root.tables("camera", kMaxCameras)) {
        table.allowKeys({"name", "eye", "target", "fov"});
        const std::string name = readNewName(table, scene);
        scene.cameras.emplace(name, readView(table, ground, SceneCamera().fovDegrees));
    }
    for (const TomlTable& table : root.tables("path", kMaxCameras)) {
        table.allowKeys({"name", "keys"});
        const std::string name = readNewName(table, scene);
        if (std::ranges::count(kBuiltInCameras, name) > 0) {
            table.fail("name", fmt::format("is named \"{}\", as a built-in camera is; give it another name", name));
        }
        scene.paths.emplace(name, readKeys(table, ground));
    }
}

} // namespace froblins::content
