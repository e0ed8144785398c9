#include "content/model/load_character.hpp"

#include "content/model/import_character.hpp"
#include "content/model/read_model.hpp"
#include "content/model/sheet.hpp"

namespace froblins::content {

Character loadCharacter(const CharacterOptions& options) {
    Notes notes;
    const CharacterOptions complete = completeOptions(options, notes);
    return importCharacter(readModel(complete.model), complete, notes);
}

Character loadCachedCharacter(const CharacterOptions& options) {
    Notes unused;
    const CharacterOptions complete = completeOptions(options, unused);
    return importCachedCharacter(readModel(complete.model), complete);
}

} // namespace froblins::content
