#include "content/model/reader/fbx_pivots.hpp"

#include <algorithm>
#include <set>

namespace froblins::content {
namespace {

constexpr std::string_view kHelperMark = "_$AssimpFbx$_";

/// The value of a node's InheritType that leaves out its parent's scale.
constexpr int kInheritsNoScale = 2;

/// The helper nodes above a node whose kind starts with `kind`, the nearest first.
std::vector<std::uint32_t> helpersOf(const Model& model, std::uint32_t node, std::string_view kind = "") {
    const std::string prefix = model.nodes[node].name + std::string(kHelperMark);
    std::vector<std::uint32_t> helpers;
    for (node = model.nodes[node].parent; node != kNone && model.nodes[node].name.starts_with(prefix);
         node = model.nodes[node].parent) {
        if (std::string_view(model.nodes[node].name).substr(prefix.size()).starts_with(kind)) {
            helpers.push_back(node);
        }
    }
    return helpers;
}

mat4 productOf(const Model& model, const std::vector<std::uint32_t>& helpers) {
    mat4 product(1.0F);
    for (const std::uint32_t helper : helpers) {
        product = model.nodes[helper].parentFromNode * product;
    }
    return product;
}

} // namespace

void foldPivots(const AssimpScene& source, Model& model) {
    std::set<std::uint32_t> keyed;
    for (ModelClip& clip : model.clips) {
        for (ModelTrack& track : clip.tracks) {
            keyed.insert(track.node);
            // The keys end in the post-rotation, where FBX, like the helper, has its inverse.
            const glm::quat inverse = glm::quat_cast(productOf(model, helpersOf(model, track.node, "PostRotation")));
            for (Key<glm::quat>& key : track.rotations) {
                key.value = key.value * inverse * inverse;
            }
        }
    }
    for (std::uint32_t node = 1; node < model.nodes.size(); ++node) {
        const std::vector<std::uint32_t> helpers = helpersOf(model, node);
        if (std::ranges::any_of(helpers, [&](std::uint32_t helper) { return keyed.contains(helper); })) {
            continue;
        }
        model.nodes[node].parentFromNode = productOf(model, helpers) * model.nodes[node].parentFromNode;
        for (const std::uint32_t helper : helpers) {
            model.nodes[helper].parentFromNode = mat4(1.0F);
        }
        const aiMetadata* properties = source.nodes[node]->mMetaData;
        if (int type = 0; properties != nullptr && properties->Get("InheritType", type) && type == kInheritsNoScale) {
            model.nodes[node].unscaledBy = model.nodes[helpers.empty() ? node : helpers.back()].parent;
        }
    }
}

mat4 geometricTransform(const Model& model, std::uint32_t node) {
    return productOf(model, helpersOf(model, node, "Geometric"));
}

} // namespace froblins::content
