#include "content/model/reader/gltf_extensions.hpp"

#include <algorithm>
#include <charconv>
#include <set>

#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

using nlohmann::json;

constexpr std::array<std::string_view, 4> kExtensionsForAssimp = {
    "KHR_draco_mesh_compression", "KHR_materials_pbrSpecularGlossiness", "KHR_materials_transmission",
    "KHR_texture_transform"};

/// Those that are resolved here or in mendGltf(), or that fetchTextures() warns of.
constexpr std::array<std::string_view, 10> kExtensionsResolved = {
    "EXT_mesh_gpu_instancing", "EXT_texture_avif",
    "EXT_texture_webp",        "KHR_animation_pointer",
    "KHR_mesh_quantization",   "KHR_node_visibility",
    "KHR_texture_basisu",      "MSFT_lod",
    "MSFT_texture_dds",        "KHR_materials_emissive_strength"};

bool isAmong(std::span<const std::string_view> names, std::string_view name) {
    return std::ranges::find(names, name) != names.end();
}

/// An empty object if the owner has no such extension.
json extensionOn(const json& owner, const char* name) {
    const auto extensions = owner.find("extensions");
    return extensions != owner.end() && extensions->contains(name) && extensions->at(name).is_object()
               ? extensions->at(name)
               : json::object();
}

/// WebP comes before the core image, which is its fallback. Any other extension's image, such as KTX2, is taken only
/// for want of a core image, so that a warning can name it.
void chooseTextureSources(GltfFile& file) {
    for (json& texture : elements(file.json(), "textures")) {
        if (const json webp = extensionOn(texture, "EXT_texture_webp");
            webp.contains("source") && file.hasImage(webp["source"])) {
            texture["source"] = webp["source"];
        }
        for (const json& extension : texture.value("extensions", json::object())) {
            if (!texture.contains("source") && extension.contains("source")) {
                texture["source"] = extension["source"];
            }
        }
    }
}

/// Turns a pointer such as "/nodes/3/rotation" into the core target that means the same.
void resolvePointer(json& target) {
    constexpr std::string_view kNodes = "/nodes/";
    const std::string pointer = extensionOn(target, "KHR_animation_pointer").value("pointer", "");
    if (!pointer.starts_with(kNodes)) {
        return;
    }
    std::size_t node = 0;
    const auto [end, error] = std::from_chars(pointer.data() + kNodes.size(), pointer.data() + pointer.size(), node);
    if (error == std::errc() && *end == '/') {
        target = {{"node", node}, {"path", end + 1}};
    }
}

void keepNodeChannels(json& root, Model& model) {
    constexpr std::array<std::string_view, 4> kPaths = {"translation", "rotation", "scale", "weights"};
    std::size_t dropped = 0;
    json animations = json::array();
    for (json& animation : elements(root, "animations")) {
        json channels = json::array();
        json samplers = json::array();
        for (json& channel : elements(animation, "channels")) {
            json& target = channel.at("target");
            resolvePointer(target);
            if (target.contains("node") && isAmong(kPaths, target.value("path", ""))) {
                channels.push_back({{"sampler", samplers.size()}, {"target", target}});
                samplers.push_back(animation.at("samplers").at(channel.at("sampler").get<std::size_t>()));
            } else {
                ++dropped;
            }
        }
        if (!channels.empty()) {
            animation["channels"] = std::move(channels);
            animation["samplers"] = std::move(samplers);
            animations.push_back(std::move(animation));
        }
    }
    root["animations"] = std::move(animations);
    if (dropped > 0) {
        model.repairs.push_back(fmt::format("animation channels that move no node are ignored: {}", dropped));
    }
}

/// Gives each instance of EXT_mesh_gpu_instancing a node of its own.
void expandInstances(GltfFile& file) {
    struct Attribute {
        const char* name;
        const char* property;
        std::size_t width;
    };
    constexpr std::array<Attribute, 3> kAttributes = {
        {{"TRANSLATION", "translation", 3}, {"ROTATION", "rotation", 4}, {"SCALE", "scale", 3}}};
    for (std::size_t index = 0, count = elements(file.json(), "nodes").size(); index < count; ++index) {
        json& nodes = file.json()["nodes"];
        const json attributes =
            extensionOn(nodes[index], "EXT_mesh_gpu_instancing").value("attributes", json::object());
        std::vector<json> instances;
        for (const auto& [name, property, width] : kAttributes) {
            if (!attributes.contains(name) || !nodes[index].contains("mesh")) {
                continue;
            }
            const std::vector<float> numbers = file.read(attributes[name]);
            if (nodes.size() + numbers.size() / width > kMaxModelNodes) {
                throw InputError("the model has more nodes than the limit of {}", kMaxModelNodes);
            }
            instances.resize(std::max(instances.size(), numbers.size() / width));
            for (std::size_t instance = 0; instance < numbers.size() / width; ++instance) {
                const std::span values = std::span(numbers).subspan(instance * width, width);
                instances[instance][property] = std::vector(values.begin(), values.end());
            }
        }
        for (json& instance : instances) {
            instance["mesh"] = nodes[index]["mesh"];
            instance["name"] = fmt::format("instance#{}", nodes.size());
            nodes[index]["children"].push_back(nodes.size());
            nodes.push_back(std::move(instance));
        }
        if (!instances.empty()) {
            nodes[index].erase("mesh");
        }
    }
}

NodeOmissions findOmissions(json& root) {
    NodeOmissions omissions;
    for (const json& node : elements(root, "nodes")) {
        if (!extensionOn(node, "KHR_node_visibility").value("visible", true)) {
            omissions[node.at("name")] = Omission::Invisible;
        }
        for (const json& level : extensionOn(node, "MSFT_lod").value("ids", json::array())) {
            omissions[root["nodes"].at(level.get<std::size_t>()).at("name")] = Omission::CoarseLod;
        }
    }
    return omissions;
}

/// All but the names of a mesh's morph targets, which exporters put there by custom.
void stripExtras(json& object) {
    const json names = object.contains("primitives") && object.contains("extras") && object["extras"].is_object()
                           ? object["extras"].value("targetNames", json())
                           : json();
    object.erase("extras");
    if (names.is_array() && std::ranges::all_of(names, [](const json& name) { return name.is_string(); })) {
        object["extras"]["targetNames"] = names;
    }
}

/// Adds the names of all extensions that it meets to `found`.
void stripExtensions(json& value, std::set<std::string>& found) {
    if (value.is_object()) {
        stripExtras(value);
        if (const auto extensions = value.find("extensions"); extensions != value.end()) {
            json kept = json::object();
            for (const auto& extension : extensions->items()) {
                found.insert(extension.key());
                if (isAmong(kExtensionsForAssimp, extension.key())) {
                    kept[extension.key()] = extension.value();
                }
            }
            *extensions = std::move(kept);
        }
    }
    if (value.is_structured()) {
        for (json& member : value) {
            stripExtensions(member, found);
        }
    }
}

void stripAndReport(json& root, Model& model) {
    std::set<std::string> required;
    for (const json& name : elements(root, "extensionsRequired")) {
        if (required.insert(name).first->ends_with("meshopt_compression")) {
            throw InputError("{} is not supported; export the model without it", name.get<std::string>());
        }
    }
    std::set<std::string> found = required;
    stripExtensions(root, found);
    std::vector<std::string> ignored;
    root["extensionsUsed"] = json::array(); // Assimp reads only those that are listed, and some files list none
    for (const std::string& name : found) {
        if (isAmong(kExtensionsForAssimp, name)) {
            root["extensionsUsed"].push_back(name);
        } else if (isAmong(kExtensionsResolved, name)) {
            continue;
        } else if (required.contains(name)) {
            model.warnings.push_back(fmt::format("it requires the glTF extension {}, which is ignored", name));
        } else {
            ignored.push_back(name);
        }
    }
    if (!ignored.empty()) {
        model.repairs.push_back(fmt::format("optional extensions are ignored: {}", quotedList(ignored)));
    }
}

void applyEmissiveStrengths(json& root) {
    for (json& material : elements(root, "materials")) {
        const double strength = extensionOn(material, "KHR_materials_emissive_strength").value("emissiveStrength", 1.0);
        for (json& channel : elements(material, "emissiveFactor")) {
            channel = strength * channel.get<double>();
        }
    }
}

} // namespace

NodeOmissions resolveExtensions(GltfFile& file, Model& model) {
    json& root = file.json();
    if (root.value("extensions", json::object()).contains("VRM")) { // Before version 1, an avatar faces -Z
        model.uprightFromFile = mat3(-1.0F, 0.0F, 0.0F, 0.0F, 1.0F, 0.0F, 0.0F, 0.0F, -1.0F);
    }
    chooseTextureSources(file);
    applyEmissiveStrengths(root);
    keepNodeChannels(root, model);
    expandInstances(file);
    NodeOmissions omissions = findOmissions(root);
    stripAndReport(root, model);
    return omissions;
}

} // namespace froblins::content
