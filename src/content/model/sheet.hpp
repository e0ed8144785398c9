#pragma once

#include "content/character_options.hpp"
#include "content/model/notes.hpp"
#include "content/toml_reader.hpp"

namespace froblins::content {

/// What a group or --character calls the Froblin.
inline constexpr const char* kFroblinName = "froblin";

/// A scene's [[character]] table, or the top level of the sheet beside a model. The table may have `otherKeys` too.
CharacterOptions readCharacterOptions(const TomlTable& table, std::initializer_list<std::string_view> otherKeys = {});

inline Path sheetPathOf(Path model) {
    return model.replace_extension(".character.toml");
}

/// The options with the Froblin for a model if they name none, and with whatever else they leave unsaid taken from the
/// sheet beside the model, MODELSTEM.character.toml, if there is one and it is not only for another file.
CharacterOptions completeOptions(CharacterOptions options, Notes& notes);

} // namespace froblins::content
