#include "content/props/prop_files.hpp"

#include <nlohmann/json.hpp>

#include <cstring>

#include "core/error.hpp"

namespace froblins::content::props {
namespace {

constexpr std::uint64_t kMostPropFileBytes = 64 * kMebibyte;

/// Reads only the glTF that the sculpting program writes, whose vertices need no conversion.
class PropReader {
public:
    explicit PropReader(const Path& folder)
        : json_(nlohmann::json::parse(readFile(folder / kPropModelsFile, kMostPropFileBytes))),
          buffer_(readFile(folder / kPropBufferFile, kMostPropFileBytes)) {}

    std::vector<PropModel> models() const {
        std::vector<PropModel> models;
        for (const nlohmann::json& node : json_.at("nodes")) {
            const nlohmann::json& extras = node.at("extras");
            const auto markOf = [&](const char* key) -> std::optional<vec3> {
                if (!extras.contains(key)) {
                    return std::nullopt;
                }
                const auto [x, y, z] = extras.at(key).get<std::array<float, 3>>();
                return vec3(x, y, z);
            };
            PropModel& model = models.emplace_back(
                PropModel{.name = node.at("name"), .lamp = markOf("lamp"), .chimney = markOf("chimney")});
            for (const std::size_t mesh : extras.at("lods")) {
                model.lods.push_back(meshOf(json_.at("meshes").at(mesh).at("primitives")));
            }
        }
        return models;
    }

private:
    template <typename T>
    std::vector<T> viewOf(std::size_t accessor) const {
        const std::size_t index = json_.at("accessors").at(accessor).at("bufferView");
        const nlohmann::json& view = json_.at("bufferViews").at(index);
        const std::size_t offset = view.at("byteOffset");
        const std::size_t bytes = view.at("byteLength");
        if (offset > buffer_.size() || bytes > buffer_.size() - offset || bytes < sizeof(T)) {
            throw std::out_of_range(std::string(kPropBufferFile) + " is cut short");
        }
        std::vector<T> values(bytes / sizeof(T));
        std::memcpy(values.data(), &buffer_[offset], values.size() * sizeof(T));
        return values;
    }

    Mesh meshOf(const nlohmann::json& primitives) const {
        Mesh mesh{viewOf<PropVertex>(primitives.at(0).at("attributes").at("POSITION"))};
        for (const nlohmann::json& primitive : primitives) {
            std::ranges::copy(viewOf<std::uint16_t>(primitive.at("indices")), std::back_inserter(mesh.indices));
        }
        if (mesh.indices.size() % 3 != 0 || std::ranges::max(mesh.indices) >= mesh.vertices.size()) {
            throw std::out_of_range("a triangle lacks a vertex");
        }
        return mesh;
    }

    nlohmann::json json_;
    std::string buffer_;
};

} // namespace

AtlasFiles filesOfAtlas(std::size_t atlas) {
    const std::string name = kAtlasNames.at(atlas);
    return {name + "_color.jpg", name + "_normal.jpg", name + "_surface.jpg", name + "_light.png",
            name + "_displacement.png"};
}

std::vector<PropModel> readPropModels(const Path& folder) {
    const auto damaged = [&](const std::exception& error) {
        return InputError("{}: the file is damaged, so install the program again: {}",
                          (folder / kPropModelsFile).string(), error.what());
    };
    try {
        return PropReader(folder).models();
    } catch (const nlohmann::json::exception& error) {
        throw damaged(error);
    } catch (const std::out_of_range& error) {
        throw damaged(error);
    }
}

const std::vector<PropModel>& shippedPropModels() {
    static const std::vector<PropModel> models = readPropModels(assetPath("props"));
    return models;
}

const PropModel& shippedPropModel(std::string_view name) {
    const auto found = std::ranges::find(shippedPropModels(), name, &PropModel::name);
    if (found == shippedPropModels().end()) {
        throw InputError("{}: there is no model \"{}\", so install the program again", assetPath("props").string(),
                         name);
    }
    return *found;
}

AtlasMaps readAtlas(const Path& folder, std::size_t atlas) {
    const AtlasFiles files = filesOfAtlas(atlas);
    return {readColorImage(folder / files.color), readColorImage(folder / files.normals),
            readColorImage(folder / files.surface), readColorImage(folder / files.light),
            atlas < kDisplacedAtlases ? readGreyImage(folder / files.displacement) : GreyImage()};
}

} // namespace froblins::content::props
