#include "content/model/load_character.hpp"

#include "content/bake/bake_model.hpp"
#include "content/model/import_character.hpp"
#include "content/model/read_model.hpp"
#include "content/model/sheet.hpp"

namespace froblins::content {
namespace {

Model assembledModel(CharacterOptions& options, Role role, Notes& notes) {
    Model model = readModel(options.model);
    shapeModel(model, options, notes);
    model = bake::bakeDenseModel(std::move(model), options, role, notes);
    equipModel(model, options, role, notes);
    return model;
}

} // namespace

Character loadCharacter(const CharacterOptions& options, Role role) {
    Notes notes;
    CharacterOptions complete = completeOptions(options, notes);
    Model model = assembledModel(complete, role, notes);
    return importCharacter(std::move(model), complete, notes);
}

Character loadCachedCharacter(const CharacterOptions& options, Role role) {
    Notes unused;
    CharacterOptions complete = completeOptions(options, unused);
    Model model = assembledModel(complete, role, unused);
    return importCachedCharacter(std::move(model), complete);
}

} // namespace froblins::content
