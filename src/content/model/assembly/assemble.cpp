#include "content/model/assembly/assemble.hpp"

#include <algorithm>
#include <set>

#include "content/model/assembly/attachments.hpp"
#include "content/model/assembly/clip_files.hpp"
#include "content/model/assembly/gold.hpp"
#include "content/model/stance.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

/// A prop keeps its own height if that is within these metres, and otherwise gets the last.
constexpr float kLeastOwnPropHeight = 0.02F;
constexpr float kMostOwnPropHeight = 300.0F;
constexpr float kFittedPropHeight = 3.0F;

void hideMeshes(Model& model, const CharacterOptions& options, Notes& notes) {
    const auto fits = [](const ModelMesh& mesh, const std::string& pattern) {
        return matchesPattern(mesh.name, pattern) || matchesPattern(mesh.ownName, pattern);
    };
    for (const std::string& pattern : options.hide) {
        if (std::ranges::none_of(model.meshes, [&](const ModelMesh& mesh) { return fits(mesh, pattern); })) {
            throw InputError("{}: there is no mesh \"{}\" to hide{}. `froblins inspect` lists them all",
                             options.model.string(), pattern, nearestNameAdvice(pattern, meshNames(model)));
        }
    }
    std::vector<std::string> hidden;
    std::erase_if(model.meshes, [&](const ModelMesh& mesh) {
        const bool hides =
            std::ranges::any_of(options.hide, [&](const std::string& pattern) { return fits(mesh, pattern); });
        if (hides && std::ranges::count(hidden, mesh.name) == 0) {
            hidden.push_back(mesh.name);
        }
        return hides;
    });
    if (model.meshes.empty()) {
        throw InputError("{}: \"hide\" leaves none of the model's meshes", options.model.string());
    }
    if (!hidden.empty()) {
        notes.add("hidden", "{}", quotedList(hidden));
    }
}

void setRestWeight(Model& model, std::uint32_t target, float weight) {
    const float change = weight - std::exchange(model.morphTargets[target].restWeight, weight);
    for (ModelMesh& mesh : model.meshes) {
        if (const auto morph = std::ranges::find(mesh.morphs, target, &ModelMorph::target);
            morph != mesh.morphs.end()) {
            for (const auto& [vertex, offset] : morph->moves) {
                mesh.positions[vertex] += change * offset;
            }
        }
    }
    for (ModelClip& clip : model.clips) {
        if (const auto track = std::ranges::find(clip.morphTracks, target, &MorphTrack::target);
            track != clip.morphTracks.end()) {
            std::ranges::for_each(track->weights, [&](Key<float>& key) { key.value -= change; });
        }
    }
}

void setRestWeights(Model& model, const CharacterOptions& options) {
    std::vector<std::string> names(model.morphTargets.size());
    std::ranges::transform(model.morphTargets, names.begin(), &ModelMorphTarget::name);
    for (const auto& [name, weight] : options.morphs) {
        if (std::ranges::count(names, name, lowerCase) == 0) {
            throw InputError("{}: there is no morph target \"{}\"{}", options.model.string(), name,
                             names.empty() ? "; the model has none" : nearestNameAdvice(name, names));
        }
        for (std::uint32_t target = 0; target < names.size(); ++target) {
            if (lowerCase(names[target]) == name) {
                setRestWeight(model, target, weight);
            }
        }
    }
}

void standAsProp(Model& model, CharacterOptions& options) {
    model.clips.clear();
    model.displacement = {};
    options = {.model = options.model,
               .height = options.height,
               .up = options.up,
               .facing = options.facing.value_or(0.0F),
               .attachments = options.attachments,
               .rounding = false};
    const float own = uprightBounds(model, restPose(model), uprightOf(model, options)).size().y * model.metresPerUnit;
    if (!options.height) {
        options.height = own >= kLeastOwnPropHeight && own <= kMostOwnPropHeight ? own : kFittedPropHeight;
    }
}

} // namespace

void shapeModel(Model& model, CharacterOptions& options, Notes& notes) {
    hideMeshes(model, options, notes);
    setRestWeights(model, options);
    addClipFiles(model, options, notes);
}

void equipModel(Model& model, CharacterOptions& options, Role role, Notes& notes) {
    if (role == Role::Prop) {
        standAsProp(model, options);
    }
    if (role == Role::Worker) {
        addGold(model, options);
    }
    for (const Attachment& attachment : options.attachments) {
        addAttachment(model, attachment, options, notes);
    }
}

std::vector<std::string> meshNames(const Model& model) {
    std::vector<std::string> names;
    std::set<std::string> seen;
    for (const ModelMesh& mesh : model.meshes) {
        if (seen.insert(mesh.name).second) {
            names.push_back(mesh.name);
        }
    }
    return names;
}

std::vector<std::uint32_t> boneNodes(const Model& model) {
    std::vector<bool> isBone(model.nodes.size());
    for (const ModelMesh& mesh : model.meshes) {
        for (const ModelJoint& joint : mesh.joints) {
            isBone[mesh.skinned || model.nodes[joint.node].parent == kNone ? joint.node
                                                                           : model.nodes[joint.node].parent] = true;
        }
    }
    for (const ModelClip& clip : model.clips) {
        std::ranges::for_each(clip.tracks, [&](const ModelTrack& track) { isBone[track.node] = true; });
    }
    for (std::size_t node = model.nodes.size() - 1; node > 0; --node) {
        isBone[model.nodes[node].parent] = isBone[model.nodes[node].parent] || isBone[node];
    }
    // A socket has no weights and no keys, but hangs from a bone.
    std::set<std::string> carriers;
    std::ranges::transform(model.meshes, std::inserter(carriers, carriers.end()), &ModelMesh::name);
    std::vector<std::uint32_t> bones;
    for (std::uint32_t node = 0; node < model.nodes.size(); ++node) {
        const std::uint32_t parent = model.nodes[node].parent;
        isBone[node] =
            isBone[node] || (node > 0 && parent > 0 && isBone[parent] && !carriers.contains(model.nodes[node].name));
        if (isBone[node]) {
            bones.push_back(node);
        }
    }
    return bones;
}

} // namespace froblins::content
