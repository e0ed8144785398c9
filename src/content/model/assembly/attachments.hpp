#pragma once

#include "content/character_options.hpp"
#include "content/model/model.hpp"
#include "content/model/notes.hpp"

namespace froblins::content {

/// Reads an attachment's file and hangs it from its bone. Throws InputError if the model has no such bone.
void addAttachment(Model& model, const Attachment& attachment, const CharacterOptions& options, Notes& notes);

/// Where another model hangs, and when it shows.
struct Mount {
    std::uint32_t node = 0;
    mat4 nodeFromPart{1.0F}; ///< From the other model's file
    std::uint32_t actions = kAllActions;
};

/// Adds the meshes, materials and textures of `part`, rigid in its rest pose.
void mountPart(Model& model, Model part, const Mount& mount);

} // namespace froblins::content
