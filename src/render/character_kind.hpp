#pragma once

#include "render/impostors/impostor_atlas.hpp"
#include "render/models/contact_pictures.hpp"
#include "render/visibility/lod_policy.hpp"

namespace froblins::render {

/// One kind of character, in every form that it is drawn in. No pass keeps a kind: each is handed the one to work on.
struct CharacterKind {
    /// Bakes the impostors, unless the cache has them.
    CharacterKind(gpu::Device& device, const content::Character& character);

    CharacterModel model;
    ContactPictures contacts;
    PoolCapacities capacities;
    ImpostorAtlas impostors;
    gpu::Image patchCorners; ///< A table of shared::PatchCorner
};

} // namespace froblins::render
