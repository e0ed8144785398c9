#pragma once

#include <array>
#include <string>
#include <string_view>

#include "content/character_options.hpp"
#include "content/model/model.hpp"

namespace froblins::content {

struct ClipChoice {
    std::array<std::uint32_t, shared::kActionCount> clips{}; ///< Into Model::clips; kNone if the model has none
    std::array<std::string, shared::kActionCount> reasons;
};

/// Gives each action the clip that the options name, or the one whose name suits it best, or a related action's.
ClipChoice chooseClips(const Model& model, const CharacterOptions& options);

/// The clip that a user means by `name`: its name in any case, with or without the "Armature|" before it, or its
/// number from 0. kNone if there is none. Throws InputError if the name fits several.
std::uint32_t findClip(const Model& model, const Path& file, std::string_view name);

/// Throws the InputError for a name that findClip() did not find.
[[noreturn]] void refuseClipName(const Model& model, const Path& file, std::string_view name);

} // namespace froblins::content
