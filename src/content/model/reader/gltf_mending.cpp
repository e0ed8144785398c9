#include "content/model/reader/gltf_mending.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "content/model/reader/gltf_extensions.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

using nlohmann::json;

constexpr int kFloatComponents = 5126;
constexpr int kKeysPerCubicSpan = 4;

/// The share of the time between two stepped keys that the change takes.
constexpr float kStepShare = 1e-3F;

void makeNamesUnique(json& root) {
    std::set<std::string> taken;
    for (json& node : elements(root, "nodes")) {
        std::string name = node.value("name", "").substr(0, 900); // Assimp's names hold 1,023 bytes
        while (name.empty() || !taken.insert(name).second) {
            name += fmt::format("#{}", taken.size());
        }
        node["name"] = name;
    }
}

/// Points `reference` at a copy in floats, if its accessor has another type.
void makeFloat(GltfFile& file, json& reference) {
    const json accessor = file.json().at("accessors").at(reference.get<std::size_t>());
    if (accessor.value("componentType", kFloatComponents) != kFloatComponents) {
        if (const std::vector<float> numbers = file.read(reference); !numbers.empty()) {
            reference = file.add(numbers, accessor.at("type"));
        }
    }
}

void makeAttributesFloat(GltfFile& file) {
    for (json& mesh : elements(file.json(), "meshes")) {
        for (json& primitive : elements(mesh, "primitives")) {
            for (const auto& attribute : primitive["attributes"].items()) {
                if (!attribute.key().starts_with("JOINTS") && !attribute.key().starts_with("_")) {
                    makeFloat(file, attribute.value());
                }
            }
            for (json& target : elements(primitive, "targets")) {
                std::ranges::for_each(target, [&](json& reference) { makeFloat(file, reference); });
            }
        }
    }
}

void addBindMatrices(GltfFile& file) {
    for (json& skin : elements(file.json(), "skins")) {
        if (!skin.contains("inverseBindMatrices")) {
            std::vector<float> identities(16 * elements(skin, "joints").size());
            for (std::size_t at = 0; at < identities.size(); ++at) {
                identities[at] = at % 16 % 5 == 0 ? 1.0F : 0.0F;
            }
            skin["inverseBindMatrices"] = file.add(identities, "MAT4");
        }
    }
}

std::uint64_t vertexCountOf(json& root, json& mesh) {
    std::uint64_t count = 0;
    for (const json& primitive : elements(mesh, "primitives")) {
        if (const json& attributes = primitive.at("attributes"); attributes.contains("POSITION")) {
            count += root.at("accessors").at(attributes["POSITION"].get<std::size_t>()).value("count", 0U);
        }
    }
    return count;
}

/// Assimp keeps a skin's bones on the mesh, so a mesh needs a copy for each skin that it is under, or none.
void copyMeshesForSkins(json& root) {
    std::map<std::size_t, std::map<std::int64_t, std::size_t>> copiesBySkin;
    std::uint64_t copiedVertices = 0;
    for (json& node : elements(root, "nodes")) {
        if (!node.contains("mesh")) {
            continue;
        }
        const std::size_t mesh = node["mesh"];
        auto& copies = copiesBySkin[mesh];
        const auto [copy, isNew] = copies.try_emplace(node.value("skin", -1), mesh);
        if (isNew && copies.size() > 1) {
            json& meshes = root.at("meshes");
            copiedVertices += vertexCountOf(root, meshes.at(mesh));
            if (copiedVertices > kMaxModelVertices) {
                throw InputError("the model has more vertices than the limit of {}", kMaxModelVertices);
            }
            copy->second = meshes.size();
            meshes.push_back(json(meshes[mesh]));
        }
        node["mesh"] = copy->second;
    }
}

void nameMaterials(json& root) {
    for (json& material : elements(root, "materials")) {
        material["name"] = kGltfMaterialName;
    }
}

/// Keys whose values have `width` numbers each.
struct Curve {
    std::vector<float> times;
    std::vector<float> values;
    std::size_t width = 0;
};

/// Holds each value until just before the next key.
Curve fromSteps(const Curve& steps) {
    Curve curve;
    for (std::size_t key = 0; key < steps.times.size(); ++key) {
        const std::span value = std::span(steps.values).subspan(key * steps.width, steps.width);
        const float next = steps.times[std::min(key + 1, steps.times.size() - 1)];
        for (const float time : {steps.times[key], std::lerp(next, steps.times[key], kStepShare)}) {
            curve.times.push_back(time);
            curve.values.insert(curve.values.end(), value.begin(), value.end());
        }
    }
    return curve;
}

/// Samples a Hermite spline, each of whose keys holds a tangent in, a value and a tangent out.
Curve fromSpline(const Curve& spline) {
    const std::size_t width = spline.width / 3;
    Curve curve;
    for (std::size_t key = 0; key < spline.times.size(); ++key) {
        const std::size_t next = std::min(key + 1, spline.times.size() - 1);
        const float span = spline.times[next] - spline.times[key];
        for (int step = 0; step < (next > key ? kKeysPerCubicSpan : 1); ++step) {
            const float t = static_cast<float>(step) / kKeysPerCubicSpan;
            curve.times.push_back(spline.times[key] + t * span);
            for (std::size_t part = 0; part < width; ++part) {
                const auto at = [&](std::size_t index, std::size_t third) {
                    return spline.values[(3 * index + third) * width + part];
                };
                curve.values.push_back(std::lerp(at(key, 1), at(next, 1), t * t * (3.0F - 2.0F * t)) +
                                       span * t * (1.0F - t) * ((1.0F - t) * at(key, 2) - t * at(next, 0)));
            }
        }
    }
    return curve;
}

void makeLinear(GltfFile& file, json& sampler) {
    makeFloat(file, sampler.at("output"));
    const std::string interpolation = sampler.value("interpolation", "LINEAR");
    if (interpolation == "LINEAR") {
        return;
    }
    Curve curve{file.read(sampler.at("input")), file.read(sampler.at("output"))};
    curve.width = curve.times.empty() ? 0 : curve.values.size() / curve.times.size();
    if (curve.width >= (interpolation == "STEP" ? 1 : 3)) {
        curve = interpolation == "STEP" ? fromSteps(curve) : fromSpline(curve);
        const std::string type = file.json()["accessors"][sampler["output"].get<std::size_t>()].at("type");
        sampler = {{"input", file.add(curve.times, "SCALAR")}, {"output", file.add(curve.values, type)}};
    }
}

} // namespace

bool isGltf2(const Path& path, std::string_view bytes) {
    using namespace std::string_view_literals;
    return bytes.starts_with("glTF") ? bytes.starts_with("glTF\2\0\0\0"sv) : extensionOf(path) == ".gltf";
}

MendedGltf mendGltf(const Path& path, ModelFiles& files, Model& model) {
    try {
        GltfFile file(path, files);
        makeNamesUnique(file.json());
        NodeOmissions omissions = resolveExtensions(file, model);
        nameMaterials(file.json());
        makeAttributesFloat(file);
        addBindMatrices(file);
        copyMeshesForSkins(file.json());
        for (json& animation : elements(file.json(), "animations")) {
            for (json& sampler : elements(animation, "samplers")) {
                makeLinear(file, sampler);
            }
        }
        return {file.publish(), std::move(omissions)};
    } catch (const json::exception& error) {
        const std::string_view cause = error.what();
        throw InputError("the model is damaged: in its JSON,{}", cause.substr(cause.find(']') + 1));
    }
}

} // namespace froblins::content
