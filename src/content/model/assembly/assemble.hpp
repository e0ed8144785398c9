#pragma once

#include "content/character_options.hpp"
#include "content/model/model.hpp"
#include "content/model/notes.hpp"

/// Makes one model of a character's files, as its options describe it, ready to be imported.
namespace froblins::content {

/// What a model is wanted for.
enum class Role : std::uint8_t {
    Walker,
    Worker, ///< It carries gold
    Prop,   ///< It stands still, at its own size and facing its own way
};

/// Leaves out the hidden meshes, sets the morph targets' rest weights, and adds the clips of other files. The options
/// then name those clips by their numbers. Throws InputError for a name that the model does not have.
void shapeModel(Model& model, CharacterOptions& options, Notes& notes);

/// Adds the attachments, and what the role calls for. Throws InputError for a bone that the model does not have.
void equipModel(Model& model, CharacterOptions& options, Role role, Notes& notes);

/// The names of the meshes that `hide` can take, each once, in the file's order.
std::vector<std::string> meshNames(const Model& model);

/// The nodes that an attachment can hang from: the skins' joints, the nodes that clips move, and those above them.
std::vector<std::uint32_t> boneNodes(const Model& model);

} // namespace froblins::content
