// Shows that two builds of the importer pose models alike: one records the poses, and the other compares its own.

#include <assimp/version.h>

#include <algorithm>
#include <map>
#include <set>

#include "content/model/pose.hpp"
#include "content/model/read_model.hpp"
#include "core/archive.hpp"
#include "core/error.hpp"
#include "core/output_file.hpp"

namespace {

using namespace froblins;
using namespace froblins::content;

/// Of the diagonal of a pose's bounding box.
constexpr float kTolerance = 1e-3F;
constexpr std::array kClipShares = {0.0F, 0.37F, 0.81F};

/// The corners of all faces, by the name of the pose.
using Poses = std::map<std::string, std::vector<vec3>>;

/// Releases of Assimp number glTF's vertices differently, but keep the order of its triangles. They cut polygons into
/// different triangles, but an FBX mesh's vertices are the corners of its polygons, in the file's order.
std::vector<vec3> posedCorners(const Model& model, const Pose& pose) {
    std::vector<vec3> corners;
    for (const ModelMesh& mesh : model.meshes) {
        const std::vector<vec3> positions = posedPositions(mesh, pose);
        if (model.format.find("FBX") != std::string::npos) {
            corners.insert(corners.end(), positions.begin(), positions.end());
            continue;
        }
        for (const std::uint32_t index : mesh.indices) {
            corners.push_back(positions[index]);
        }
    }
    return corners;
}

std::set<Path> findModels(std::span<const std::string> folders) {
    const std::set<std::string> extensions = {".dae", ".fbx", ".glb", ".gltf", ".obj", ".vrm"};
    std::set<Path> models;
    for (const std::string& folder : folders) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
            const bool isClipFile = entry.path().stem().string().find('@') != std::string::npos; // It has no mesh
            if (extensions.contains(extensionOf(entry.path())) && !isClipFile) {
                models.insert(entry.path());
            }
        }
    }
    if (models.empty()) {
        throw Error("the folders hold no models");
    }
    return models;
}

Poses poseAll(const std::set<Path>& files) {
    Poses poses;
    for (const Path& file : files) {
        const Model model = readModel(file);
        poses[file.string() + " at rest"] = posedCorners(model, restPose(model));
        for (std::size_t index = 0; index < model.clips.size(); ++index) {
            const ModelClip& clip = model.clips[index];
            for (const float share : kClipShares) {
                const float seconds = std::lerp(clip.start, clip.end, share);
                poses[fmt::format("{} in clip {} at {:.3f} s", file.string(), index, seconds)] =
                    posedCorners(model, clipPose(model, clip, seconds));
            }
        }
    }
    return poses;
}

/// The furthest that a corner lies from its match, as a share of the diagonal.
float poseError(std::span<const vec3> wanted, std::span<const vec3> found) {
    if (wanted.size() != found.size()) {
        return kInfinity;
    }
    Box box;
    float furthest = 0.0F;
    for (std::size_t corner = 0; corner < wanted.size(); ++corner) {
        box.include(wanted[corner]);
        const float distance = glm::distance(wanted[corner], found[corner]);
        if (std::isnan(distance)) {
            return kInfinity;
        }
        furthest = std::max(furthest, distance);
    }
    return furthest > 0.0F ? furthest / glm::length(box.size()) : 0.0F;
}

/// Prints each pose that is off, and returns the largest error. A pose that only one side has is infinitely far off.
float compare(Poses wanted, Poses found) {
    for (const auto& [name, corners] : found) {
        wanted.try_emplace(name);
    }
    float worst = 0.0F;
    for (const auto& [name, corners] : wanted) {
        const float error = poseError(corners, found[name]);
        if (error > kTolerance) {
            fmt::print("{}: {:.3f}% off\n", name, 100.0F * error);
        }
        worst = std::max(worst, error);
    }
    return worst;
}

int run(std::span<const std::string> arguments) {
    if (arguments.size() == 1 && arguments[0] == "version") {
        // Some releases report the wrong patch number.
        fmt::print("Assimp {}.{}, compiler {}\n", aiGetVersionMajor(), aiGetVersionMinor(), __VERSION__);
        return 0;
    }
    if (arguments.size() < 3 || (arguments[0] != "record" && arguments[0] != "compare")) {
        throw Error("usage: model_poses version | model_poses record|compare FILE FOLDER...");
    }
    const std::set<Path> models = findModels(arguments.subspan(2));
    const Poses poses = poseAll(models);
    if (arguments[0] == "record") {
        OutputFile file(arguments[1]);
        file.write(archive::pack(poses));
        file.commit();
        fmt::print("{} poses of {} models recorded\n", poses.size(), models.size());
        return 0;
    }
    const float worst = compare(archive::unpack<Poses>(readFile(arguments[1], 4096 * kMebibyte)), poses);
    fmt::print("{} poses of {} models, at most {:.5f}% of the diagonal off\n", poses.size(), models.size(),
               100.0F * worst);
    return worst <= kTolerance ? 0 : 1;
}

} // namespace

int main(int argc, char** argv) {
    try {
        return run(std::vector<std::string>(argv + 1, argv + argc));
    } catch (const std::exception& error) {
        std::puts(error.what());
        return 1;
    }
}
