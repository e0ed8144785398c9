#include "content/model/assembly/retarget.hpp"

#include <algorithm>
#include <map>

#include "content/model/assembly/assemble.hpp"
#include "content/model/names.hpp"
#include "content/model/pose.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

/// A translation that stays within this share of its length is a bone's length, and no movement.
constexpr float kSameLength = 1e-3F;

/// The nodes that may follow a namesake. The armature above a skin's joints may not, since formats turn and scale it
/// differently; its motion reaches the joints anyway.
std::vector<bool> followersOf(const Model& model) {
    std::vector<bool> isJoint(model.nodes.size());
    for (const ModelMesh& mesh : model.meshes) {
        for (const ModelJoint& joint : mesh.joints) {
            isJoint[joint.node] = isJoint[joint.node] || mesh.skinned;
        }
    }
    std::vector<bool> follows(model.nodes.size(), true);
    std::vector<bool> isUnderJoint(model.nodes.size());
    for (std::size_t node = 1; node < model.nodes.size(); ++node) {
        isUnderJoint[node] = isJoint[model.nodes[node].parent] || isUnderJoint[model.nodes[node].parent];
    }
    const bool hasSkin = std::ranges::any_of(model.meshes, &ModelMesh::skinned);
    for (std::size_t node = 0; node < model.nodes.size(); ++node) {
        follows[node] = isJoint[node] || isUnderJoint[node] || (!hasSkin && (node > 0 || model.nodes.size() == 1));
    }
    return follows;
}

/// A node of the model, and its namesake in the clip's file.
struct BonePair {
    std::uint32_t node = 0;
    std::uint32_t source = 0;
    std::uint32_t above = kNone; ///< The nearest pair above it
    bool keepsLength = false;
    const ModelTrack* track = nullptr;
};

bool movesItsOrigin(const ModelTrack* track, const ModelNode& node) {
    const vec3 rest(node.parentFromNode[3]);
    return track != nullptr && std::ranges::any_of(track->translations, [&](const Key<vec3>& key) {
               return glm::distance(key.value, rest) > kSameLength * glm::length(rest);
           });
}

std::vector<BonePair> pairBones(const Model& source, const ModelClip& clip, const Model& model) {
    std::vector<const ModelTrack*> tracks(source.nodes.size());
    std::ranges::for_each(clip.tracks, [&](const ModelTrack& track) { tracks[track.node] = &track; });
    std::map<std::string, std::uint32_t> exact;
    std::map<std::string, std::uint32_t> plain;
    for (const bool moving : {true, false}) { // A mesh may be named after its bone
        for (std::uint32_t node = 0; node < source.nodes.size(); ++node) {
            if ((tracks[node] != nullptr) == moving) {
                exact.try_emplace(source.nodes[node].name, node);
                plain.try_emplace(plainBoneName(source.nodes[node].name), node);
            }
        }
    }
    const std::vector<bool> follows = followersOf(model);
    std::vector<BonePair> pairs;
    std::vector<std::uint32_t> pairAbove(model.nodes.size(), kNone);
    std::vector<bool> isTaken(source.nodes.size());
    for (std::uint32_t node = 0; node < model.nodes.size(); ++node) {
        const std::string& name = model.nodes[node].name;
        const std::uint32_t above = node > 0 ? pairAbove[model.nodes[node].parent] : kNone;
        const auto loose = plain.find(plainBoneName(name));
        const std::uint32_t other = exact.contains(name) ? exact[name] : loose != plain.end() ? loose->second : kNone;
        pairAbove[node] = above;
        if (follows[node] && other != kNone && !isTaken[other]) {
            isTaken[other] = true;
            pairAbove[node] = count32(pairs);
            pairs.push_back({node, other, above, above != kNone && !movesItsOrigin(tracks[other], source.nodes[other]),
                             tracks[other]});
        }
    }
    return pairs;
}

void checkPairs(const Model& source, const ModelClip& clip, const Path& file, const Model& model,
                std::span<const BonePair> pairs, Notes& notes) {
    std::vector<std::string> names;
    std::vector<std::string> missing;
    for (const std::uint32_t node : boneNodes(model)) {
        names.push_back(model.nodes[node].name);
    }
    for (const ModelTrack& track : clip.tracks) {
        const std::string& name = source.nodes[track.node].name;
        if (std::ranges::count(model.nodes, plainBoneName(name),
                               [](const ModelNode& node) { return plainBoneName(node.name); }) == 0) {
            missing.push_back(name);
        }
    }
    const auto moved = static_cast<std::size_t>(
        std::ranges::count_if(pairs, [](const BonePair& pair) { return pair.track != nullptr; }));
    const auto followers = static_cast<std::size_t>(std::ranges::count(followersOf(model), true));
    if (!missing.empty() && 2 * moved < std::min(clip.tracks.size(), followers) + (moved == 0 ? 1 : 0)) {
        const std::string& example = missing[missing.size() / 2];
        throw InputError("{}: the clip is for another skeleton: the model lacks {} of its {} bones, such as \"{}\"{}",
                         file.string(), missing.size(), clip.tracks.size(), example, nearestNameAdvice(example, names));
    }
    if (!missing.empty()) {
        notes.add("clips", "{} moves bones that the model lacks: {}", file.filename().string(), quotedList(missing));
    }
}

/// The model's units for each of the source's, by the lengths of their bones or else as they declare.
float unitsPerSourceUnit(const Model& source, const Model& model, std::span<const BonePair> pairs) {
    const Pose own = restPose(model);
    const Pose other = restPose(source);
    vec2 lengths(0.0F);
    for (const BonePair& pair : pairs) {
        if (pair.keepsLength) {
            lengths += vec2(glm::distance(own.nodes[pair.node][3], own.nodes[pairs[pair.above].node][3]),
                            glm::distance(other.nodes[pair.source][3], other.nodes[pairs[pair.above].source][3]));
        }
    }
    return std::isnormal(lengths.x / lengths.y) ? lengths.x / lengths.y : source.metresPerUnit / model.metresPerUnit;
}

/// Poses the model like the source, one moment at a time.
class Follower {
public:
    Follower(const Model& source, const Model& model, std::span<const BonePair> pairs)
        : source_(source), model_(model), pairs_(pairs), rest_(restPose(model)), sourceRest_(restPose(source)),
          fileFromSource_(glm::transpose(model.uprightFromFile) * source.uprightFromFile *
                          unitsPerSourceUnit(source, model, pairs)) {}

    /// Adds a key to each pair's track.
    void addKeys(const Pose& wanted, float seconds, std::span<ModelTrack> tracks) const {
        std::vector<mat4> world(model_.nodes.size());
        std::size_t next = 0;
        for (std::uint32_t node = 0; node < world.size(); ++node) {
            const mat4 parent = node > 0 ? world[model_.nodes[node].parent] : mat4(1.0F);
            world[node] = parent * model_.nodes[node].parentFromNode;
            if (next < pairs_.size() && pairs_[next].node == node) {
                const Transform local = localOf(pairs_[next], wanted, parent, world);
                world[node] = parent * toMatrix(local);
                addKey(tracks[next++], seconds, local);
            }
        }
    }

private:
    Transform localOf(const BonePair& pair, const Pose& wanted, const mat4& parent, std::span<const mat4> world) const {
        Transform local = decomposed(model_.nodes[pair.node].parentFromNode);
        const mat4 parentFromFile(glm::inverse(glm::dmat4(parent)));
        if (!std::isfinite(glm::determinant(parentFromFile))) { // The clip has shrunk the parent away
            return local;
        }
        const Transform found = decomposed(parentFromFile * mat4(fileFromSource_) * wanted.nodes[pair.source]);
        const vec3 sizeAtRest = decomposed(sourceRest_.nodes[pair.source]).scale;
        local.rotation = found.rotation;
        if (std::isnormal(sizeAtRest.x * sizeAtRest.y * sizeAtRest.z)) {
            const vec3 sizes = decomposed(rest_.nodes[pair.node]).scale / sizeAtRest;
            local.scale = found.scale * glm::abs(sizes) / glm::length(fileFromSource_[0]);
        }
        if (pair.above == kNone) {
            local.translation = found.translation;
        } else if (!pair.keepsLength) {
            const vec3 offset(wanted.nodes[pair.source][3] - wanted.nodes[pairs_[pair.above].source][3]);
            local.translation =
                vec3(parentFromFile * (world[pairs_[pair.above].node][3] + vec4(fileFromSource_ * offset, 0.0F)));
        }
        return local;
    }

    const Model& source_;
    const Model& model_;
    std::span<const BonePair> pairs_;
    Pose rest_;
    Pose sourceRest_;
    mat3 fileFromSource_;
};

std::vector<MorphTrack> retargetMorphs(const Model& source, const ModelClip& clip, const Model& model) {
    std::vector<MorphTrack> tracks;
    for (std::uint32_t target = 0; target < model.morphTargets.size(); ++target) {
        const auto found =
            std::ranges::find(clip.morphTracks, model.morphTargets[target].name,
                              [&](const MorphTrack& track) { return source.morphTargets[track.target].name; });
        if (found != clip.morphTracks.end()) {
            const float shift = source.morphTargets[found->target].restWeight - model.morphTargets[target].restWeight;
            std::ranges::for_each(tracks.emplace_back(MorphTrack{target, found->weights}).weights,
                                  [&](Key<float>& key) { key.value += shift; });
        }
    }
    return tracks;
}

} // namespace

ModelClip retargetClip(const Model& source, const ModelClip& clip, const Path& file, const Model& model, Notes& notes) {
    const std::vector<BonePair> pairs = pairBones(source, clip, model);
    checkPairs(source, clip, file, model, pairs, notes);
    ModelClip fitted{.start = clip.start, .end = clip.end, .morphTracks = retargetMorphs(source, clip, model)};
    for (const BonePair& pair : pairs) {
        fitted.tracks.push_back({.node = pair.node});
    }
    const Follower follower(source, model, pairs);
    for (const float seconds : keyTimesOf(clip)) {
        follower.addKeys(clipPose(source, clip, seconds), seconds, fitted.tracks);
    }
    return fitted;
}

} // namespace froblins::content
