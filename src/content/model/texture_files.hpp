#pragma once

#include "content/model/material_table.hpp"
#include "content/model/notes.hpp"

namespace froblins::content {

/// Fills in the bytes of each texture that the material table uses and the model does not embed. A texture that is
/// missing, or in a format that cannot be read, gets a warning and is struck from the material table; but an image
/// beside the model stands in for a missing colour map if it is the only likely one.
void fetchTextures(Model& model, MaterialTable& table, const Path& file, Notes& notes);

} // namespace froblins::content
