#include "content/bake/baked_gltf.hpp"

#include <algorithm>
#include <set>

#include "content/bake/gltf_builder.hpp"
#include "content/model/pose.hpp"

namespace froblins::content::bake {
namespace {

using Json = GltfBuilder::Json;

vec3 stored(vec3 vector) {
    return vector;
}

vec4 stored(glm::quat rotation) {
    return {rotation.x, rotation.y, rotation.z, rotation.w};
}

template <int N>
Json numbersOf(glm::vec<N, float> vector) {
    return std::vector<float>(&vector[0], &vector[0] + N);
}

Json nodeOf(const std::string& name, const mat4& parentFromNode) {
    const Transform transform = decomposed(parentFromNode);
    return {{"name", name},
            {"translation", numbersOf(transform.translation)},
            {"rotation", numbersOf(stored(transform.rotation))},
            {"scale", numbersOf(transform.scale)}};
}

/// glTF has only the one way to inherit a scale, so a node that has another is keyed wherever anything is.
mat4 plainLocal(const Model& model, const Pose& pose, std::uint32_t node) {
    const mat4 local(glm::inverse(glm::dmat4(pose.nodes[model.nodes[node].parent])) * glm::dmat4(pose.nodes[node]));
    return std::isfinite(glm::determinant(local)) ? local : model.nodes[node].parentFromNode;
}

std::vector<ModelTrack> plainTracks(const Model& model, const ModelClip& clip) {
    const auto isPlain = [&](std::uint32_t node) { return model.nodes[node].inheritance == ScaleInheritance::Full; };
    std::vector<ModelTrack> tracks;
    for (std::uint32_t node = 1; node < model.nodes.size(); ++node) {
        if (!isPlain(node)) {
            tracks.push_back({.node = node});
        }
    }
    for (const float seconds : tracks.empty() ? std::vector<float>() : keyTimesOf(clip)) {
        const Pose pose = clipPose(model, clip, seconds);
        std::ranges::for_each(tracks, [&](ModelTrack& track) {
            addKey(track, seconds, decomposed(plainLocal(model, pose, track.node)));
        });
    }
    std::ranges::copy_if(clip.tracks, std::back_inserter(tracks), isPlain, &ModelTrack::node);
    return tracks;
}

/// Node 0 of the document is the root that it adds, and the source's nodes follow.
class BakedEncoder {
public:
    BakedEncoder(const Source& source, const BakedModel& baked)
        : model_(source.model), rig_(source.rig), baked_(baked) {}

    GltfBytes encode(const mat3& uprightFromFile, const BakedLinks& links) && {
        addNodes(mat4(uprightFromFile * model_.metresPerUnit));
        addMesh(links.name);
        addMaterial(links);
        for (const ModelClip& clip : model_.clips) {
            addClip(clip);
        }
        return builder_.finish(links.buffer);
    }

private:
    std::size_t addChild(std::size_t parent, Json node) {
        json_["nodes"][parent]["children"].push_back(json_["nodes"].size());
        json_["nodes"].push_back(std::move(node));
        return json_["nodes"].size() - 1;
    }

    void addNodes(const mat4& documentFromFile) {
        json_["nodes"].push_back(nodeOf("metres", documentFromFile));
        json_["scenes"].push_back({{"nodes", {0}}});
        json_["scene"] = 0;
        const Pose rest = restPose(model_);
        for (std::uint32_t index = 0; index < model_.nodes.size(); ++index) {
            const ModelNode& node = model_.nodes[index];
            const bool isPlain = node.inheritance == ScaleInheritance::Full;
            addChild(node.parent == kNone ? 0 : node.parent + 1,
                     nodeOf(node.name, isPlain ? node.parentFromNode : plainLocal(model_, rest, index)));
        }
    }

    void addMesh(const std::string& name) {
        const bool isSkinned = rig_.bones.size() > 1;
        Json mesh{{"name", name}, {"primitives", Json::array({builder_.addCage(baked_.cage, isSkinned)})}};
        for (const ModelMorph& morph : baked_.morphs) {
            std::vector<vec3> offsets(baked_.cage.vertices.size(), vec3(0.0F));
            std::ranges::for_each(morph.moves, [&](ModelMorph::Move move) { offsets[move.vertex] = move.offset; });
            mesh["primitives"][0]["targets"].push_back({{"POSITION", builder_.addPositions(offsets)}});
            mesh["extras"]["targetNames"].push_back(model_.morphTargets[morph.target].name);
        }
        json_["meshes"].push_back(mesh);
        if (!isSkinned) {
            meshNode_ = addChild(rig_.bones.front().node + 1, nodeOf(name, rig_.bones.front().nodeFromBind));
            json_["nodes"][meshNode_]["mesh"] = 0;
            return;
        }
        Json skin;
        std::vector<mat4> inverseBinds;
        std::set<std::uint32_t> taken; // A node is a joint only once, so a second bone on it hangs from a child
        for (const Rig::Bone& bone : rig_.bones) {
            const std::string twin = fmt::format("{} {}", model_.nodes[bone.node].name, inverseBinds.size());
            skin["joints"].push_back(taken.insert(bone.node).second ? bone.node + 1
                                                                    : addChild(bone.node + 1, {{"name", twin}}));
            inverseBinds.push_back(mat4(glm::mat4x3(bone.nodeFromBind))); // Its last row must be exact
        }
        skin["inverseBindMatrices"] = builder_.addAccessor(inverseBinds, "MAT4");
        json_["skins"].push_back(skin);
        meshNode_ = json_["nodes"].size();
        json_["nodes"].push_back({{"name", name}, {"mesh", 0}, {"skin", 0}});
        json_["scenes"][0]["nodes"].push_back(meshNode_);
    }

    void addMaterial(const BakedLinks& links) {
        const auto file = [&](BakedMap map) { return links.maps.at(static_cast<std::size_t>(map)); };
        Json& material =
            builder_.addMaterial(links.name, file(BakedMap::Color), file(BakedMap::Normal), file(BakedMap::Surface));
        material["doubleSided"] = baked_.isDoubleSided;
        material["alphaMode"] = baked_.hasHoles ? "MASK" : "OPAQUE";
        if (baked_.emission > 0.0F) {
            material["emissiveTexture"] = builder_.addTexture(file(BakedMap::Emission));
            material["emissiveFactor"] = numbersOf(vec3(std::min(baked_.emission, 1.0F)));
        }
        if (baked_.emission > 1.0F) {
            material["extensions"]["KHR_materials_emissive_strength"]["emissiveStrength"] = baked_.emission;
            json_["extensionsUsed"].push_back("KHR_materials_emissive_strength");
        }
    }

    /// glTF's times start at 0 or later, and rise strictly.
    template <typename T>
    void addKeys(Json& animation, const ModelClip& clip, std::size_t node, const char* path,
                 const std::vector<Key<T>>& keys) {
        std::vector<float> times;
        std::vector<decltype(stored(T()))> values;
        for (const Key<T>& key : keys) {
            const float seconds = std::max(key.seconds - std::min(clip.start, 0.0F), 0.0F);
            times.push_back(times.empty() ? seconds : std::max(seconds, std::nextafter(times.back(), kInfinity)));
            values.push_back(stored(key.value));
        }
        builder_.addChannel(animation, node, path, times,
                            builder_.addAccessor(values, sizeof(T) == sizeof(vec3) ? "VEC3" : "VEC4"));
    }

    void addMorphKeys(Json& animation, const ModelClip& clip) {
        std::vector<float> times = keyTimesOf(clip);
        std::vector<float> weights;
        for (float& seconds : times) {
            std::ranges::copy(clipPose(model_, clip, seconds).morphWeights, std::back_inserter(weights));
            seconds -= std::min(clip.start, 0.0F);
        }
        builder_.addChannel(animation, meshNode_, "weights", times, builder_.addAccessor(weights, "SCALAR"));
    }

    void addClip(const ModelClip& clip) {
        Json animation{{"name", clip.name}};
        for (const ModelTrack& track : plainTracks(model_, clip)) {
            addKeys(animation, clip, track.node + 1, "translation", track.translations);
            addKeys(animation, clip, track.node + 1, "rotation", track.rotations);
            addKeys(animation, clip, track.node + 1, "scale", track.scales);
        }
        if (!clip.morphTracks.empty()) {
            addMorphKeys(animation, clip);
        }
        if (!animation.contains("channels")) { // It must have one, and the clips after it must keep their numbers
            addKeys(animation, clip, 0, "translation", std::vector<Key<vec3>>(1));
        }
        json_["animations"].push_back(animation);
    }

    const Model& model_;
    const Rig& rig_;
    const BakedModel& baked_;
    GltfBuilder builder_{"froblins bake"};
    Json& json_ = builder_.json();
    std::size_t meshNode_ = 0;
};

} // namespace

GltfBytes encodeBakedGltf(const Source& source, const BakedModel& baked, const mat3& uprightFromFile,
                          const BakedLinks& links) {
    return BakedEncoder(source, baked).encode(uprightFromFile, links);
}

} // namespace froblins::content::bake
