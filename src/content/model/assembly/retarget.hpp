#pragma once

#include "content/model/model.hpp"
#include "content/model/notes.hpp"

namespace froblins::content {

/// A clip of `source`, which was read from `file`, for the bones and morph targets of `model` that have the same names.
///
/// The two may differ in format, units, up axis and proportions, but their bones' own axes must agree, as they do in
/// all exports of one rig. Each bone turns as its namesake does in the world. It keeps its own length, unless the clip
/// moves it, as it does the hips; such moves are scaled by the sizes of the skeletons.
///
/// Throws InputError if the model has under half of the bones that the clip moves, and it under half of the model's.
ModelClip retargetClip(const Model& source, const ModelClip& clip, const Path& file, const Model& model, Notes& notes);

} // namespace froblins::content
