#pragma once

#include <optional>

#include "content/character_options.hpp"
#include "content/model/anatomy.hpp"
#include "content/model/loop.hpp"
#include "content/model/notes.hpp"

namespace froblins::content {

/// The turn that stands the model up: as given, or as the file declares unless its skeleton is plainly upright on
/// another axis.
mat3 chooseUpright(const Model& model, const Anatomy& anatomy, const CharacterOptions& options, Notes& notes);

/// The same for a model in its rest pose, with nothing noted.
mat3 uprightOf(const Model& model, const CharacterOptions& options);

/// Around the model's own meshes, without its attachments, in the file's units.
Box uprightBounds(const Model& model, const Pose& pose, const mat3& uprightFromFile);

/// How an upright model gets into character space: moved by -`origin`, turned, then scaled.
struct Stance {
    vec3 origin{};
    mat3 turn{1.0F};
    float scale = 1.0F;
    float height = 1.0F; ///< Metres, once scaled
};

/// What there is to go by, all of it upright and in the file's units.
struct StanceClues {
    const Loop& standing;
    vec3 walk{};             ///< The ground covered by a loop of the walk; zero if unknown
    bool rootMotion = false; ///< Whether `walk` is root motion, rather than a guess from the feet
    std::optional<vec3> right;
    float metresPerUnit = 1.0F;
};

/// Throws InputError if the model has no size.
Stance chooseStance(const StanceClues& clues, const CharacterOptions& options, Notes& notes);

} // namespace froblins::content
