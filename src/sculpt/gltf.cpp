#include "sculpt/gltf.hpp"

#include <nlohmann/json.hpp>

#include <bit>
#include <map>

namespace froblins::sculpt {
namespace {

using Json = nlohmann::json;

static_assert(std::endian::native == std::endian::little, "glTF buffers are little-endian");

enum class Component { Byte = 5121, Short = 5123, Float = 5126 };
enum class Target { None = 0, Vertices = 34962, Indices = 34963 };

Json toJson(vec3 v) {
    return {v.x, v.y, v.z};
}

template <typename Range, typename Get>
auto collect(const Range& range, Get get) {
    std::vector<std::decay_t<std::invoke_result_t<Get, decltype(range[0])>>> values(range.size());
    std::ranges::transform(range, values.begin(), get);
    return values;
}

/// q and -q are one rotation: takes the one nearer to the last, so that no player goes the long way round.
std::vector<vec4> rotationTrack(const Clip& clip, Bone bone) {
    std::vector<vec4> track;
    for (const Pose& pose : clip.frames) {
        const quat q = normalize(pose[bone].rotation);
        const vec4 key(q.x, q.y, q.z, q.w);
        track.push_back(!track.empty() && dot(key, track.back()) < 0 ? -key : key);
    }
    return track;
}

class Encoder {
public:
    Gltf encode(const Cage& cage, std::span<const Clip> clips, const GltfLinks& links) && {
        json_["asset"] = {{"version", "2.0"}, {"generator", "froblins-sculpt"}};
        addMesh(cage);
        addMaterial(links);
        addSkeleton();
        for (const Clip& clip : clips) {
            addClip(clip);
        }
        json_["buffers"].push_back({{"uri", links.buffer}, {"byteLength", buffer_.size()}});
        return {json_.dump() + '\n', std::move(buffer_)};
    }

private:
    /// Returns the accessor's index. Equal data share an accessor.
    template <typename T>
    std::size_t addAccessor(const std::vector<T>& values, const std::string& type, Target target = Target::None,
                            Component component = Component::Float) {
        const std::string bytes(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T));
        const auto [entry, isNew] = accessors_.try_emplace(type + bytes, accessors_.size());
        if (isNew) {
            Json view{{"buffer", 0}, {"byteOffset", buffer_.size()}, {"byteLength", bytes.size()}};
            if (target != Target::None) {
                view["target"] = target;
            }
            json_["bufferViews"].push_back(view);
            json_["accessors"].push_back({{"bufferView", entry->second},
                                          {"componentType", component},
                                          {"count", values.size()},
                                          {"type", type}});
            buffer_ += bytes;
            buffer_.resize(4 * divideRoundingUp<std::size_t>(buffer_.size(), 4));
        }
        return entry->second;
    }

    std::size_t withBounds(std::size_t accessor, const Json& min, const Json& max) {
        json_["accessors"][accessor].update({{"min", min}, {"max", max}});
        return accessor;
    }

    void addMesh(const Cage& cage) {
        const auto attribute = [&](auto get, const char* type, Component component = Component::Float) {
            return addAccessor(collect(cage.vertices, get), type, Target::Vertices, component);
        };
        Box box;
        for (const CageVertex& vertex : cage.vertices) {
            box.include(vertex.position);
        }
        Json primitive{{"material", 0}};
        Json& attributes = primitive["attributes"];
        attributes["POSITION"] = withBounds(attribute(&CageVertex::position, "VEC3"), toJson(box.min), toJson(box.max));
        attributes["NORMAL"] = attribute(&CageVertex::normal, "VEC3");
        attributes["TANGENT"] = attribute([](const CageVertex& v) { return vec4(v.tangent, 1); }, "VEC4");
        attributes["TEXCOORD_0"] = attribute(&CageVertex::uv, "VEC2");
        attributes["JOINTS_0"] =
            attribute([](const CageVertex& v) { return v.influences.bones; }, "VEC4", Component::Byte);
        attributes["WEIGHTS_0"] = attribute([](const CageVertex& v) { return v.influences.weights; }, "VEC4");

        std::vector<std::uint16_t> indices;
        for (const Triangle& triangle : cage.triangles) {
            indices.insert(indices.end(), triangle.begin(), triangle.end());
        }
        primitive["indices"] = addAccessor(indices, "SCALAR", Target::Indices, Component::Short);
        json_["meshes"].push_back({{"name", "froblin"}, {"primitives", Json::array({primitive})}});
    }

    Json addTexture(const std::string& uri) {
        const std::size_t index = json_["images"].size();
        json_["images"].push_back({{"uri", uri}});
        json_["textures"].push_back({{"source", index}});
        return {{"index", index}};
    }

    void addMaterial(const GltfLinks& links) {
        Json material{{"name", "froblin"}};
        material["pbrMetallicRoughness"]["baseColorTexture"] = addTexture(links.color);
        material["normalTexture"] = addTexture(links.normals);
        material["occlusionTexture"] = addTexture(links.surface);
        material["pbrMetallicRoughness"]["metallicRoughnessTexture"] = material["occlusionTexture"];
        json_["materials"].push_back(material);
    }

    /// Bone i is node i, and the mesh's node comes last.
    void addSkeleton() {
        Json& nodes = json_["nodes"];
        Json skin{{"skeleton", 0}};
        std::vector<mat4> inverseBinds;
        for (std::size_t i = 0; i < kBoneCount; ++i) {
            const auto bone = static_cast<Bone>(i);
            nodes.push_back({{"name", jointOf(bone).name}, {"translation", toJson(Pose().translation(bone))}});
            if (bone != Bone::Hips) {
                nodes[indexOf(jointOf(bone).parent)]["children"].push_back(i);
            }
            skin["joints"].push_back(i);
            inverseBinds.emplace_back(1.0F)[3] = vec4(-pivotOf(bone), 1);
        }
        skin["inverseBindMatrices"] = addAccessor(inverseBinds, "MAT4");
        json_["skins"].push_back(skin);
        nodes.push_back({{"name", "froblin"}, {"mesh", 0}, {"skin", 0}});
        json_["scenes"].push_back({{"nodes", {0, kBoneCount}}});
        json_["scene"] = 0;
    }

    std::size_t addTimes(std::size_t count, float seconds) {
        std::vector<float> times(count);
        for (std::size_t i = 0; i < count; ++i) {
            times[i] = seconds * (static_cast<float>(i) / static_cast<float>(count - 1));
        }
        return withBounds(addAccessor(times, "SCALAR"), Json::array({0.0F}), Json::array({seconds}));
    }

    /// Every clip keys every channel, so that none inherits anything from the one played before.
    void addClip(const Clip& clip) {
        Json animation{{"name", clip.name}};
        for (std::size_t node = 0; node < kBoneCount; ++node) {
            const auto addChannel = [&](const char* path, const char* type, auto track) {
                if (std::ranges::count(track, track[0]) == std::ssize(track)) {
                    track.resize(2);
                }
                animation["channels"].push_back(
                    {{"sampler", animation["samplers"].size()}, {"target", {{"node", node}, {"path", path}}}});
                animation["samplers"].push_back(
                    {{"input", addTimes(track.size(), clip.seconds)}, {"output", addAccessor(track, type)}});
            };
            const auto bone = static_cast<Bone>(node);
            addChannel("translation", "VEC3", collect(clip.frames, [&](const Pose& p) { return p.translation(bone); }));
            addChannel("rotation", "VEC4", rotationTrack(clip, bone));
            addChannel("scale", "VEC3", collect(clip.frames, [&](const Pose& p) { return p[bone].scale; }));
        }
        json_["animations"].push_back(animation);
    }

    Json json_ = Json::object();
    std::string buffer_;
    std::map<std::string, std::size_t> accessors_;
};

} // namespace

Gltf encodeGltf(const Cage& cage, std::span<const Clip> clips, const GltfLinks& links) {
    return Encoder().encode(cage, clips, links);
}

} // namespace froblins::sculpt
