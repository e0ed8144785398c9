#pragma once

#include "content/character.hpp"
#include "content/character_options.hpp"
#include "content/model/rig.hpp"

namespace froblins::content {

/// Marks the bones of what only some individuals wear as attachments, so that they count toward no height or stride.
/// Throws InputError for a quirk whose bone is not in the model, or moves nothing of its own.
void markWornBones(Rig& rig, const Model& model, const CharacterOptions& options);

/// Fills Character::quirks and Character::boneQuirks.
void addQuirks(Character& character, const Model& model, const Rig& rig, const CharacterOptions& options,
               const mat4& characterFromBind);

/// An amount for each cause.
using Causes = std::array<float, shared::kCauseCount>;

/// The bones of a frame with the quirks that work in some of `actions`, as bone_palettes.comp lays them on.
std::vector<BoneMatrix> withQuirks(const Character& character, std::span<const BoneMatrix> bones, const Causes& amounts,
                                   std::uint32_t actions = kAllActions);

/// A clip as the first individual plays it, who wears nothing.
BakedClip withoutWornThings(const Character& character, BakedClip clip);

/// A bit for each action that plays a clip.
std::uint32_t actionsOfClip(const Character& character, std::size_t clip);

} // namespace froblins::content
