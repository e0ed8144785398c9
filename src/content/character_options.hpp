#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/files.hpp"
#include "core/math.hpp"
#include "shaders/common/actions.h"

namespace froblins::content {

/// The actions' names in scene files and reports, in the order of shaders/common/actions.h.
inline constexpr std::array<std::string_view, shared::kActionCount> kActionNames = {"idle", "walk", "run",  "carry",
                                                                                    "mine", "eat",  "sleep"};

/// What a user can say about a character, in a scene's [character] table or in the sheet beside the model.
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
    std::array<std::optional<float>, shared::kActionCount> strides; ///< Metres walked in one loop of that clip
};

} // namespace froblins::content
