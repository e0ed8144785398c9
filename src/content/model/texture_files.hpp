#pragma once

#include "content/model/notes.hpp"
#include "content/model/palette.hpp"

namespace froblins::content {

/// Fills in the bytes of each texture that the palette uses and the model does not embed. A texture that is missing,
/// or in a format that cannot be read, gets a warning and is struck from the palette; but an image beside the model
/// stands in for a missing colour map if it is the only likely one.
void fetchTextures(Model& model, Palette& palette, const Path& file, Notes& notes);

} // namespace froblins::content
