#pragma once

#include "content/model/material_table.hpp"
#include "content/model/rig.hpp"

namespace froblins::content::bake {

/// A model that is ready to be baked: its rig is worked out, and its textures' files are in it.
struct Source {
    Path file; ///< For messages
    Model model;
    Rig rig;
    MaterialTable materials;
    std::vector<std::vector<vec3>> paint; ///< For each mesh, its vertex colours if those are its colour
};

/// Quick. Throws InputError, and warns, as the importer would.
Source prepareSource(Model model, const Path& file, Notes& notes);

} // namespace froblins::content::bake
