#include "content/model/quirks.hpp"

#include <algorithm>

#include "content/model/skinning.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

std::uint32_t boneOfQuirk(const Rig& rig, const Model& model, const QuirkOptions& quirk, const Path& file) {
    std::vector<std::string> names;
    for (const Rig::Bone& bone : rig.bones) {
        if (lowerCase(names.emplace_back(model.nodes[bone.node].name)) == lowerCase(quirk.bone)) {
            return count32(names) - 1;
        }
    }
    throw InputError("{}: a quirk names \"{}\", which is not among the bones that its clips move{}", file.string(),
                     quirk.bone, nearestNameAdvice(quirk.bone, names));
}

bool isAtOrBelow(const Model& model, std::uint32_t node, std::uint32_t ancestor) {
    while (node != kNone && node != ancestor) {
        node = model.nodes[node].parent;
    }
    return node == ancestor;
}

} // namespace

void markWornBones(Rig& rig, const Model& model, const CharacterOptions& options) {
    for (const QuirkOptions& quirk : options.quirks) {
        const std::uint32_t node = rig.bones[boneOfQuirk(rig, model, quirk, options.model)].node;
        for (Rig::Bone& bone : rig.bones) {
            if (quirk.isWorn && isAtOrBelow(model, bone.node, node)) {
                bone.attachedIn = bone.attachedIn.value_or(kAllActions);
            }
        }
    }
}

void addQuirks(Character& character, const Model& model, const Rig& rig, const CharacterOptions& options,
               const mat4& characterFromBind) {
    const auto boneOf = [&](const QuirkOptions& quirk) { return boneOfQuirk(rig, model, quirk, options.model); };
    // A model lists parents before their children.
    std::vector<QuirkOptions> ordered = options.quirks;
    std::ranges::stable_sort(ordered, std::greater(),
                             [&](const QuirkOptions& quirk) { return rig.bones[boneOf(quirk)].node; });
    character.boneQuirks.resize(ordered.empty() ? 0 : rig.bones.size());
    for (const QuirkOptions& quirk : ordered) {
        const std::uint32_t own = boneOf(quirk);
        std::uint32_t bits =
            own | quirk.actions << 8U | (quirk.isWorn ? shared::kQuirkIsWorn : 0U) | quirk.cause << 24U;
        for (std::size_t bone = 0; bone < rig.bones.size(); ++bone) {
            if (isAtOrBelow(model, rig.bones[bone].node, rig.bones[own].node)) {
                character.boneQuirks[bone] |= 1U << character.quirks.size();
                bits |= bone != own ? shared::kQuirkHasSubtree : 0U;
            }
        }
        const vec4 pivot(glm::inverse(glm::dmat4(rig.bones[own].nodeFromBind))[3]);
        character.quirks.push_back({.pivot = characterFromBind * pivot,
                                    .bits = bits,
                                    .turn = glm::radians(quirk.turn),
                                    .share = quirk.share,
                                    .growth = quirk.scale - 1.0F});
    }
}

std::vector<BoneMatrix> withQuirks(const Character& character, std::span<const BoneMatrix> bones, const Causes& amounts,
                                   std::uint32_t actions) {
    std::vector<BoneMatrix> changed(bones.begin(), bones.end());
    for (std::size_t index = 0; index < character.quirks.size(); ++index) {
        const shared::Quirk& quirk = character.quirks[index];
        const mat3 change = shared::changeBy(quirk, amounts.at(shared::causeOf(quirk)),
                                             (quirk.bits >> 8U & actions) != 0 ? 1.0F : 0.0F);
        const vec3 pivot = (quirk.bits & shared::kQuirkHasSubtree) != 0
                               ? vec4(quirk.pivot, 1.0F) * bones[quirk.bits & 255U]
                               : quirk.pivot;
        for (std::size_t bone = 0; bone < changed.size(); ++bone) {
            if ((character.boneQuirks[bone] >> index & 1U) != 0) {
                changed[bone] = shared::withQuirk(changed[bone], quirk, change, pivot);
            }
        }
    }
    return changed;
}

BakedClip withoutWornThings(const Character& character, BakedClip clip) {
    for (std::uint32_t frame = 0; frame < clip.frameCount && !character.quirks.empty(); ++frame) {
        std::ranges::copy(withQuirks(character, bonesOfFrame(clip, frame), {}),
                          &clip.frames[frame * character.boneCount]);
    }
    return clip;
}

std::uint32_t actionsOfClip(const Character& character, std::size_t clip) {
    std::uint32_t actions = 0;
    for (std::uint32_t action = 0; action < shared::kActionCount; ++action) {
        actions |= character.actionClips.at(action) == clip ? 1U << action : 0U;
    }
    return actions;
}

} // namespace froblins::content
