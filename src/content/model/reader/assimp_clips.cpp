#include <algorithm>
#include <optional>
#include <set>
#include <span>

#include "content/model/pose.hpp"
#include "content/model/reader/assimp_scene.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

/// Assimp's own assumption for files that state no rate.
constexpr double kDefaultTicksPerSecond = 25.0;

glm::quat toGlm(const aiQuaternion& q) {
    return glm::normalize(glm::quat(q.w, q.x, q.y, q.z));
}
using content::toGlm;

template <typename AssimpKey, typename Value>
auto convertKeys(const AssimpKey* keys, unsigned count, double ticksPerSecond, const Value& rest) {
    std::vector<Key<decltype(toGlm(rest))>> converted;
    for (const AssimpKey& key : std::span(keys, count)) {
        converted.push_back({static_cast<float>(key.mTime / ticksPerSecond), toGlm(key.mValue)});
        requireFinite(&converted.back().seconds, 1, "a key's time");
        requireFinite(&converted.back().value[0], converted.back().value.length(), "a key's value");
    }
    if (converted.empty()) {
        converted.push_back({0.0F, toGlm(rest)});
    }
    std::ranges::stable_sort(converted, [](const auto& a, const auto& b) { return a.seconds < b.seconds; });
    return converted;
}

ModelTrack convertTrack(const aiNodeAnim& channel, double ticksPerSecond, std::uint32_t node, const aiNode& source) {
    aiVector3D scale;
    aiQuaternion rotation;
    aiVector3D translation;
    source.mTransformation.Decompose(scale, rotation, translation);
    return {node, convertKeys(channel.mPositionKeys, channel.mNumPositionKeys, ticksPerSecond, translation),
            convertKeys(channel.mRotationKeys, channel.mNumRotationKeys, ticksPerSecond, rotation),
            convertKeys(channel.mScalingKeys, channel.mNumScalingKeys, ticksPerSecond, scale)};
}

/// How far a track's first keys lie from its node's rest, in place and in size.
float distanceFromRest(const ModelTrack& track, const Model& model) {
    const mat4& rest = model.nodes[track.node].parentFromNode;
    const vec3 size(glm::length(rest[0]), glm::length(rest[1]), glm::length(rest[2]));
    return glm::distance(track.translations.front().value, vec3(rest[3])) +
           glm::distance(glm::abs(track.scales.front().value), size);
}

/// A channel belongs to the one of its namesakes that it fits best.
void addTrack(const AssimpScene& source, const aiNodeAnim& channel, double ticksPerSecond, const Model& model,
              std::set<std::uint32_t>& taken, ModelClip& clip) {
    const auto named = source.nodesByName.find(channel.mNodeName.C_Str());
    if (named == source.nodesByName.end()) {
        return;
    }
    std::optional<ModelTrack> best;
    for (const std::uint32_t node : named->second) {
        if (!taken.contains(node)) {
            ModelTrack track = convertTrack(channel, ticksPerSecond, node, *source.nodes[node]);
            if (!best || distanceFromRest(track, model) < 0.5F * distanceFromRest(*best, model)) {
                best = std::move(track);
            }
        }
    }
    if (best) {
        taken.insert(best->node);
        clip.tracks.push_back(std::move(*best));
    }
}

/// A key gives weights to its node's targets by their places; the others have none then.
void addMorphTracks(const aiMeshMorphAnim& channel, double ticksPerSecond, const Model& model, ModelClip& clip) {
    unsigned place = 0;
    for (std::uint32_t target = 0; target < model.morphTargets.size() && channel.mNumKeys > 0; ++target) {
        if (model.nodes[model.morphTargets[target].node].name != channel.mName.C_Str()) {
            continue;
        }
        MorphTrack& track = clip.morphTracks.emplace_back(MorphTrack{.target = target});
        for (const aiMeshMorphKey& key : std::span(channel.mKeys, channel.mNumKeys)) {
            const std::span places(key.mValues, key.mNumValuesAndWeights);
            const std::size_t at = std::ranges::find(places, place) - places.begin();
            const auto weight = static_cast<float>(at < places.size() ? key.mWeights[at] : 0.0);
            track.weights.push_back(
                {static_cast<float>(key.mTime / ticksPerSecond), weight - model.morphTargets[target].restWeight});
            requireFinite(&track.weights.back().seconds, 1, "a key's time");
            requireFinite(&weight, 1, "a key's value");
        }
        std::ranges::stable_sort(track.weights, {}, &Key<float>::seconds);
        ++place;
    }
}

/// Collada has an animation for each node, and Assimp joins them only if they are equally long.
void joinDisjointClips(std::vector<ModelClip>& clips) {
    ModelClip joined{.name = "animation"};
    std::set<std::uint32_t> nodes;
    for (const ModelClip& clip : clips) {
        for (const ModelTrack& track : clip.tracks) {
            if (!nodes.insert(track.node).second) {
                return;
            }
            joined.tracks.push_back(track);
        }
        std::ranges::copy(clip.morphTracks, std::back_inserter(joined.morphTracks));
    }
    measureClip(joined);
    clips = {joined};
}

} // namespace

void convertClips(const AssimpScene& source, Model& model) {
    for (const aiAnimation* animation : std::span(source.scene.mAnimations, source.scene.mNumAnimations)) {
        ModelClip clip{.name = animation->mName.C_Str()};
        if (clip.name.empty()) {
            clip.name = fmt::format("clip{}", model.clips.size());
        }
        const double rate = animation->mTicksPerSecond > 0.0 ? animation->mTicksPerSecond : kDefaultTicksPerSecond;
        std::set<std::uint32_t> taken;
        for (const aiNodeAnim* channel : std::span(animation->mChannels, animation->mNumChannels)) {
            addTrack(source, *channel, rate, model, taken, clip);
        }
        for (const aiMeshMorphAnim* channel :
             std::span(animation->mMorphMeshChannels, animation->mNumMorphMeshChannels)) {
            addMorphTracks(*channel, rate, model, clip);
        }
        measureClip(clip);
        model.clips.push_back(std::move(clip));
    }
    if (source.dialect == Dialect::Collada && model.clips.size() > 1) {
        joinDisjointClips(model.clips);
    }
}

} // namespace froblins::content
