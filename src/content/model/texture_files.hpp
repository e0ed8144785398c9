#pragma once

#include <optional>

#include "content/model/material_table.hpp"
#include "content/model/notes.hpp"

namespace froblins::content {

/// The file of a texture that `model` names. Paths are often those of the artist's machine, so the bare name is also
/// tried in the usual places, and with other extensions.
std::optional<Path> findTextureFile(const Path& model, const std::string& reference);

/// Fills in the bytes of each texture that the material table uses and the model does not embed. A texture that is
/// missing, or in a format that cannot be read, gets a warning and is struck from the material table; but an image
/// beside the model stands in for a missing colour map if it is the only likely one. A bump map becomes the normal map
/// if it is one, and is otherwise left out with a warning.
void fetchTextures(Model& model, MaterialTable& table, const Path& file, Notes& notes);

} // namespace froblins::content
