#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/files.hpp"
#include "core/math.hpp"
#include "shaders/common/actions.h"
#include "shaders/common/quirks.h"

namespace froblins::content {

/// The actions' names in scene files and reports, in the order of shaders/common/actions.h.
inline constexpr std::array<std::string_view, shared::kActionCount> kActionNames = {"idle", "walk", "run",  "carry",
                                                                                    "mine", "eat",  "sleep"};

/// A bit for each action.
inline constexpr std::uint32_t kAllActions = (1U << shared::kActionCount) - 1;

/// What a bake may be asked for.
inline constexpr std::uint32_t kLeastBakedTriangles = 20;
inline constexpr std::uint32_t kLeastBakedMapSize = 64;
inline constexpr std::uint32_t kMostBakedMapSize = 8192;

/// A rigid model that rides on one of a character's bones.
struct Attachment {
    Path model;
    std::string bone;
    std::uint32_t actions = kAllActions; ///< Those in which it shows
    vec3 position{};                     ///< Along the bone's axes, in the metres of the character's file
    vec3 rotation{};                     ///< Degrees about the bone's X, then Y, then Z
    std::optional<float> scale;

    bool operator==(const Attachment&) const = default;
};

/// The names of the causes in shaders/common/quirks.h.
inline constexpr std::array<std::string_view, shared::kCauseCount> kCauseNames = {"girth", "youth", "age",   "glance",
                                                                                  "blink", "whim",  "chance"};

/// A [[quirk]].
struct QuirkOptions {
    std::string bone;
    std::uint32_t cause = 0;
    std::uint32_t actions = kAllActions;
    vec3 turn{}; ///< Degrees about X, Y and Z at once
    vec3 scale{1.0F};
    bool isWorn = false;
    float share = 0.5F;

    bool operator==(const QuirkOptions&) const = default;
};

/// What a user can say about a character, in a scene's [[character]] table or in the sheet beside the model.
/// The importer works out whatever is left unsaid.
struct CharacterOptions {
    Path model;                                ///< Empty for the Froblin
    Path displacement;                         ///< A grey map over the model's UVs; mid-grey moves nothing
    std::optional<float> displacementScale;    ///< Metres from black to white, once the model stands at its height
    std::optional<float> displacementMidlevel; ///< The value that moves nothing, where black is 0 and white 1
    std::vector<Path> skins;                   ///< Colour maps that some individuals wear instead of the model's own
    std::optional<float> height;               ///< Metres
    std::optional<vec3> up;                    ///< The axis of the file that points up
    std::optional<float> facing;               ///< Degrees about the up axis that turn the model to face its way
    std::array<std::string, shared::kActionCount> clips;            ///< The clip for each action
    std::array<Path, shared::kActionCount> clipFiles;               ///< Its file, if that is not the model's
    std::array<std::optional<float>, shared::kActionCount> strides; ///< Metres walked in one loop of that clip

    std::vector<std::string> hide; ///< Names of meshes, or patterns
    std::vector<Attachment> attachments;
    std::map<std::string, float> morphs; ///< The weights at which morph targets rest, by their names in lower case
    std::optional<bool> gold;            ///< Whether a nugget is added for `carry`; see addGold()
    std::optional<bool> rounding;        ///< Whether tessellation rounds a model that has no displacement map
    std::optional<float> radius;         ///< Metres, in place of its footprint
    std::optional<float> varySize;       ///< These three are the members of Variety
    std::optional<float> varyBuild;
    std::optional<float> varyTint;

    /// The height at which `displacementScale` holds, if the scale is to follow the model's.
    std::optional<float> displacementHeight;
    std::optional<bool> bake; ///< Whether a dense model is baked, or else only simplified
    std::optional<std::uint32_t> bakeTriangles;
    std::optional<std::uint32_t> bakeMapSize;

    std::vector<QuirkOptions> quirks;
    std::optional<vec4> strike; ///< As in Character
    Path translucency;          ///< A grey map over the model's UVs: white lets the sun through
};

} // namespace froblins::content
