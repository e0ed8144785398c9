#include "content/model/reader/mesh_selection.hpp"

#include <algorithm>
#include <charconv>
#include <functional>
#include <optional>
#include <set>
#include <span>

#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr std::size_t kMostNamesListed = 6;
constexpr std::string_view kDigitCharacters = "0123456789";

/// Unreal Engine's prefixes for convex, box, sphere and capsule collision shapes.
constexpr std::array kCollisionPrefixes = {"UCX_", "UBX_", "USP_", "UCP_"};

/// "Body_LOD2" is level 2 of the part "body".
struct LodName {
    std::string part;
    unsigned level = 0;
};

/// Without case, separators, or the number that makes a copy's name unique.
std::string partName(std::string_view name) {
    if (const std::size_t last = name.find_last_not_of(kDigitCharacters);
        last != std::string_view::npos && (name[last] == '.' || name[last] == '#')) {
        name = name.substr(0, last);
    }
    std::string part = lowerCase(name);
    std::erase_if(part, [](char letter) { return std::string_view("_-. ").find(letter) != std::string_view::npos; });
    return part;
}

std::optional<LodName> parseLodName(const std::string& name) {
    const std::string lower = lowerCase(name);
    for (std::size_t at = lower.rfind("lod"); at != std::string::npos;
         at = at > 0 ? lower.rfind("lod", at - 1) : std::string::npos) {
        const bool afterLetter = at > 0 && lower[at - 1] >= 'a' && lower[at - 1] <= 'z';
        const bool startsWord = !afterLetter || (name[at] == 'L' && name[at - 1] == lower[at - 1]);
        const std::size_t digits = std::min(lower.find_first_not_of("_- ", at + 3), lower.size());
        LodName found;
        const auto [end, error] = std::from_chars(name.data() + digits, name.data() + name.size(), found.level);
        if (startsWord && error == std::errc()) {
            found.part = partName(name.substr(0, at) + end);
            return found;
        }
    }
    return std::nullopt;
}

/// From the name of its node, of the mesh itself, or of the nearest ancestor that has a level.
std::optional<LodName> lodNameOf(const MeshInstance& instance, const Model& model) {
    for (std::uint32_t node = instance.node; node != kNone; node = model.nodes[node].parent) {
        std::optional<LodName> found = parseLodName(model.nodes[node].name);
        if (!found && node == instance.node) {
            found = parseLodName(instance.mesh->mName.C_Str());
        }
        if (found) {
            if (const std::uint32_t parent = model.nodes[node].parent; found->part.empty() && parent != kNone) {
                found->part = partName(model.nodes[parent].name);
            }
            return found;
        }
    }
    return std::nullopt;
}

/// Tells from their names which meshes are coarser copies of others.
class NamedLods {
public:
    NamedLods(std::span<const MeshInstance> instances, const Model& model) : model_(model) {
        std::set<std::string> unnumbered;
        for (const MeshInstance& instance : instances) {
            if (const std::optional<LodName> name = lodNameOf(instance, model)) {
                levelsOfPart_[name->part].insert(name->level);
            } else {
                unnumbered.insert(partName(model.nodes[instance.node].name));
            }
        }
        for (auto& [part, levels] : levelsOfPart_) {
            if (unnumbered.contains(part)) { // "Body" beside "Body_LOD1"
                levels.insert(0);
            }
            finest_ = std::min(finest_, *levels.begin());
            sharedLevels_.insert(std::next(levels.begin()), levels.end());
        }
    }

    /// A part with no finer level of its own is an extra if other parts reach its level under their own names.
    /// Otherwise it stands for the whole model, as "Merged_LOD3" does.
    bool isCoarse(const MeshInstance& instance) const {
        const std::optional<LodName> name = lodNameOf(instance, model_);
        return name && (name->level > *levelsOfPart_.at(name->part).begin() ||
                        (name->level > finest_ && !sharedLevels_.contains(name->level)));
    }

private:
    const Model& model_;
    std::map<std::string, std::set<unsigned>> levelsOfPart_;
    std::set<unsigned> sharedLevels_; ///< Those at which some part has a coarser copy
    unsigned finest_ = ~0U;
};

template <typename Predicate>
void leaveOut(std::vector<MeshInstance>& instances, std::string_view kind, Model& model, Predicate isOfKind) {
    std::vector<MeshInstance> kept;
    std::vector<std::string> names;
    for (const MeshInstance& instance : instances) {
        const std::string& name = model.nodes[instance.node].name;
        if (!isOfKind(instance)) {
            kept.push_back(instance);
        } else if (names.size() <= kMostNamesListed && std::ranges::find(names, name) == names.end()) {
            names.push_back(name);
        }
    }
    const std::size_t count = instances.size() - kept.size();
    if (kept.empty()) {
        model.repairs.push_back(fmt::format("all meshes are {}, and are shown anyway", kind));
    } else if (count > 0) {
        const bool more = names.size() > kMostNamesListed;
        names.resize(std::min(names.size(), kMostNamesListed));
        model.repairs.push_back(fmt::format("{} {} left out as {}: {}{}", count, count == 1 ? "mesh is" : "meshes are",
                                            kind, quotedList(names), more ? ", among others" : ""));
        instances = std::move(kept);
    }
}

std::vector<MeshInstance> allInstances(const AssimpScene& source, std::uint32_t materialCount) {
    std::vector<MeshInstance> instances;
    for (std::uint32_t node = 0; node < source.nodes.size(); ++node) {
        for (const unsigned index : std::span(source.nodes[node]->mMeshes, source.nodes[node]->mNumMeshes)) {
            if (index >= source.scene.mNumMeshes) {
                throw InputError("the model is damaged: a node carries a mesh that does not exist");
            }
            const aiMesh* mesh = source.scene.mMeshes[index];
            instances.push_back({node, mesh, std::min(mesh->mMaterialIndex, materialCount - 1)});
        }
    }
    return instances;
}

bool hasTriangles(const MeshInstance& instance) {
    return std::ranges::any_of(std::span(instance.mesh->mFaces, instance.mesh->mNumFaces),
                               [](const aiFace& face) { return face.mNumIndices == 3; });
}

} // namespace

std::vector<MeshInstance> selectMeshes(const AssimpScene& source, const std::vector<MaterialUse>& uses, Model& model) {
    std::vector<MeshInstance> instances = allInstances(source, count32(uses));
    if (std::ranges::none_of(instances, hasTriangles)) {
        return {};
    }
    leaveOut(instances, "points or lines", model, std::not_fn(hasTriangles));
    const auto marked = [&](Omission omission) {
        return [&, omission](const MeshInstance& instance) { return source.omissions[instance.node] == omission; };
    };
    leaveOut(instances, "coarser levels of a LOD group", model, marked(Omission::CoarseLod));
    leaveOut(instances, "invisible", model, marked(Omission::Invisible));
    leaveOut(instances, "collision shapes", model, [&](const MeshInstance& instance) {
        return std::ranges::any_of(kCollisionPrefixes, [&](const char* prefix) {
            return model.nodes[instance.node].name.starts_with(prefix);
        });
    });
    const NamedLods lods(instances, model);
    leaveOut(instances, "coarser LODs, by name", model,
             [&](const MeshInstance& instance) { return lods.isCoarse(instance); });
    leaveOut(instances, "nearly transparent", model,
             [&](const MeshInstance& instance) { return uses[instance.material].seeThrough; });
    return instances;
}

} // namespace froblins::content
