#include "sculpt/gltf.hpp"

#include "content/bake/gltf_builder.hpp"

#include <nlohmann/json.hpp>

namespace froblins::sculpt {
namespace {

using Json = nlohmann::json;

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
        json_["meshes"].push_back({{"name", "froblin"}, {"primitives", Json::array({builder_.addCage(cage, true)})}});
        builder_.addMaterial("froblin", links.color, links.normals, links.surface);
        addSkeleton();
        for (const Clip& clip : clips) {
            addClip(clip);
        }
        return builder_.finish(links.buffer);
    }

private:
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
        skin["inverseBindMatrices"] = builder_.addAccessor(inverseBinds, "MAT4");
        json_["skins"].push_back(skin);
        nodes.push_back({{"name", "froblin"}, {"mesh", 0}, {"skin", 0}});
        json_["scenes"].push_back({{"nodes", {0, kBoneCount}}});
        json_["scene"] = 0;
    }

    static std::vector<float> evenTimes(std::size_t count, float seconds) {
        std::vector<float> times(count);
        for (std::size_t i = 0; i < count; ++i) {
            times[i] = seconds * (static_cast<float>(i) / static_cast<float>(count - 1));
        }
        return times;
    }

    /// Every clip keys every channel, so that none inherits anything from the one played before.
    void addClip(const Clip& clip) {
        Json animation{{"name", clip.name}};
        for (std::size_t node = 0; node < kBoneCount; ++node) {
            const auto addChannel = [&](const char* path, const char* type, auto track) {
                if (std::ranges::count(track, track[0]) == std::ssize(track)) {
                    track.resize(2);
                }
                builder_.addChannel(animation, node, path, evenTimes(track.size(), clip.seconds),
                                    builder_.addAccessor(track, type));
            };
            const auto bone = static_cast<Bone>(node);
            addChannel("translation", "VEC3", collect(clip.frames, [&](const Pose& p) { return p.translation(bone); }));
            addChannel("rotation", "VEC4", rotationTrack(clip, bone));
            addChannel("scale", "VEC3", collect(clip.frames, [&](const Pose& p) { return p[bone].scale; }));
        }
        json_["animations"].push_back(animation);
    }

    content::bake::GltfBuilder builder_{"froblins-sculpt"};
    Json& json_ = builder_.json();
};

} // namespace

Gltf encodeGltf(const Cage& cage, std::span<const Clip> clips, const GltfLinks& links) {
    return Encoder().encode(cage, clips, links);
}

} // namespace froblins::sculpt
