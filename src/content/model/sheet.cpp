#include "content/model/sheet.hpp"

#include "content/toml_reader.hpp"

namespace froblins::content {
namespace {

template <typename T>
void fallBack(T& value, const T& fallback) {
    if (value == T{}) {
        value = fallback;
    }
}

} // namespace

CharacterOptions completeOptions(CharacterOptions options, Notes& notes) {
    if (options.model.empty()) {
        options.model = assetPath("froblin/froblin.gltf");
    }
    const std::optional<Path> file =
        findReferencedFile(options.model.parent_path(), options.model.stem().string() + ".character.toml");
    if (!file) {
        return options;
    }
    const TomlTable table = TomlTable::read(*file);
    if (table.has("model")) {
        table.fail("model", "cannot name a model: a sheet describes the model that lies beside it");
    }
    const CharacterOptions sheet = readCharacterOptions(table);
    notes.add("sheet", "{}", file->string());
    fallBack(options.displacement, sheet.displacement);
    fallBack(options.displacementScale, sheet.displacementScale);
    fallBack(options.displacementMidlevel, sheet.displacementMidlevel);
    fallBack(options.skins, sheet.skins);
    fallBack(options.height, sheet.height);
    fallBack(options.up, sheet.up);
    fallBack(options.facing, sheet.facing);
    for (std::size_t action = 0; action < kActionNames.size(); ++action) {
        // The sheet's stride was measured on the sheet's clip.
        if (options.clips[action].empty() || options.clips[action] == sheet.clips[action]) {
            fallBack(options.strides[action], sheet.strides[action]);
        }
        fallBack(options.clips[action], sheet.clips[action]);
    }
    return options;
}

} // namespace froblins::content
