#include "tests/sculpt/shipped.hpp"

#include <glm/ext/matrix_transform.hpp>
#include <nlohmann/json.hpp>

#include <cstring>

#include "tests/support/files.hpp"

namespace froblins::sculpt {
namespace {

using Json = nlohmann::json;

class Reader {
public:
    Shipped read() const {
        Shipped model;
        readMesh(model);
        for (const std::size_t node : json_["skins"][0]["joints"]) {
            model.joints.push_back(json_["nodes"][node]["name"]);
        }
        for (const Json& animation : json_["animations"]) {
            model.animations[animation["name"]] = play(animation);
        }
        return model;
    }

private:
    template <typename T>
    std::vector<T> data(std::size_t accessor) const {
        const Json& view = json_["bufferViews"][json_["accessors"][accessor]["bufferView"].get<std::size_t>()];
        std::vector<T> values(view["byteLength"].get<std::size_t>() / sizeof(T));
        std::memcpy(values.data(), &buffer_.at(view["byteOffset"]), values.size() * sizeof(T));
        return values;
    }

    void readMesh(Shipped& model) const {
        const Json& primitive = json_["meshes"][0]["primitives"][0];
        const Json& attributes = primitive["attributes"];
        const auto positions = data<vec3>(attributes["POSITION"]);
        const auto normals = data<vec3>(attributes["NORMAL"]);
        const auto tangents = data<vec4>(attributes["TANGENT"]);
        const auto uvs = data<vec2>(attributes["TEXCOORD_0"]);
        const auto joints = data<std::array<std::uint8_t, 4>>(attributes["JOINTS_0"]);
        const auto weights = data<vec4>(attributes["WEIGHTS_0"]);
        for (std::size_t i = 0; i < positions.size(); ++i) {
            model.vertices.push_back({positions[i], normals[i], tangents[i], uvs[i], {joints[i], weights[i]}});
        }
        for (const auto& [a, b, c] : data<std::array<std::uint16_t, 3>>(primitive["indices"])) {
            model.triangles.push_back({a, b, c});
        }
    }

    /// Relies on the file's layout: joint i is node i, parents come first, and a channel is constant or has every key.
    Shipped::Animation play(const Json& animation) const {
        const auto inverseBinds = data<mat4>(json_["skins"][0]["inverseBindMatrices"]);
        Shipped::Animation result;
        std::vector<std::map<std::string, std::vector<float>>> tracks(inverseBinds.size());
        for (const Json& channel : animation["channels"]) {
            const Json& sampler = animation["samplers"][channel["sampler"].get<std::size_t>()];
            const auto times = data<float>(sampler["input"]);
            result.seconds = times.back();
            result.frames.resize(std::max(result.frames.size(), times.size()));
            tracks[channel["target"]["node"]][channel["target"]["path"]] = data<float>(sampler["output"]);
        }
        for (std::size_t frame = 0; frame < result.frames.size(); ++frame) {
            std::vector<mat4> parents(tracks.size(), mat4(1));
            for (std::size_t node = 0; node < tracks.size(); ++node) {
                const auto key = [&](const char* path, std::size_t width) {
                    const std::vector<float>& track = tracks[node].at(path);
                    return &track[std::min(frame * width, track.size() - width)];
                };
                const float* t = key("translation", 3);
                const float* r = key("rotation", 4);
                const float* s = key("scale", 3);
                const mat4 turned =
                    translate(parents[node], {t[0], t[1], t[2]}) * mat4_cast(quat(r[3], r[0], r[1], r[2]));
                const mat4 world = scale(turned, {s[0], s[1], s[2]});
                for (const std::size_t child : json_["nodes"][node].value("children", Json::array())) {
                    parents[child] = world;
                }
                result.frames[frame].push_back(world * inverseBinds[node]);
            }
        }
        return result;
    }

    Json json_ = Json::parse(readFile(shippedPath("froblin.gltf"), kMebibyte));
    std::string buffer_ = readFile(shippedPath("froblin.bin"), kMebibyte);
};

} // namespace

Path shippedPath(std::string_view name) {
    return test::sourcePath("assets/froblin") / name;
}

std::size_t Shipped::joint(std::string_view name) const {
    return std::ranges::find(joints, name) - joints.begin();
}

Mesh Shipped::welded() const {
    Mesh mesh{.triangles = triangles};
    std::map<std::array<float, 3>, std::uint32_t> indices;
    for (Triangle& triangle : mesh.triangles) {
        for (std::uint32_t& corner : triangle) {
            const vec3 p = vertices[corner].position;
            corner = indices.try_emplace({p.x, p.y, p.z}, count32(indices)).first->second;
            mesh.positions.resize(indices.size(), p);
        }
    }
    return mesh;
}

const Shipped& shipped() {
    static const Shipped model = Reader().read();
    return model;
}

vec3 skin(const CageVertex& vertex, const std::vector<mat4>& frame) {
    mat4 blend(0);
    for (int slot = 0; slot < 4; ++slot) {
        blend += frame.at(vertex.influences.bones[slot]) * vertex.influences.weights[slot];
    }
    return blend * vec4(vertex.position, 1);
}

float sheetValue(const std::string& key) {
    const std::string sheet = readTextFile(shippedPath("froblin.character.toml"), kMebibyte);
    const std::string opening = "\n" + key + " = ";
    return std::stof(sheet.substr(sheet.find(opening)).substr(opening.size()));
}

bool isClosedManifold(const Mesh& mesh) {
    // About each vertex, a triangle leads from one neighbour to the next.
    std::vector<std::map<std::uint32_t, std::uint32_t>> rings(mesh.positions.size());
    for (const auto& [a, b, c] : mesh.triangles) {
        if (!rings[a].emplace(b, c).second || !rings[b].emplace(c, a).second || !rings[c].emplace(a, b).second) {
            return false;
        }
    }
    return std::ranges::all_of(rings, [](auto ring) {
        if (ring.size() < 3) {
            return false;
        }
        const std::uint32_t start = ring.begin()->first;
        std::uint32_t at = start;
        while (ring.contains(at)) {
            at = ring.extract(at).mapped();
        }
        return ring.empty() && at == start;
    });
}

float volumeOf(const Mesh& mesh) {
    double volume = 0;
    for (const auto& [a, b, c] : mesh.triangles) {
        volume += determinant(glm::dmat3(mesh.positions[a], mesh.positions[b], mesh.positions[c])) / 6;
    }
    return static_cast<float>(volume);
}

} // namespace froblins::sculpt
