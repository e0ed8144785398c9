#include "content/bake/baked_sheet.hpp"

#include <algorithm>
#include <sstream>

#include "content/model/sheet.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content::bake {
namespace {

constexpr std::string_view kSheetHeading =
    "# Written by froblins bake, which replaces the next four keys and keeps any others.";
constexpr std::array<std::string_view, 4> kBakedKeys = {"only_for", "displacement", "displacement_scale",
                                                        "displacement_height"};

std::string tomlString(std::string_view text) {
    std::string result = "\"";
    for (const char letter : text) {
        const bool isPlain = static_cast<unsigned char>(letter) >= ' ' && letter != '"' && letter != '\\';
        result += isPlain ? std::string(1, letter) : fmt::format("\\u{:04X}", static_cast<int>(letter));
    }
    return result + '"';
}

std::string tomlValue(const std::string& text) {
    return tomlString(text);
}

std::string tomlValue(vec3 vector) {
    return fmt::format("[{}, {}, {}]", vector.x, vector.y, vector.z);
}

std::string tomlValue(auto number) {
    return fmt::format("{}", number);
}

/// Nothing for a value that is absent.
template <typename T>
std::string tomlLine(std::string_view key, const std::optional<T>& value) {
    return value ? fmt::format("{} = {}\n", key, tomlValue(*value)) : "";
}

std::string attachmentText(const Attachment& attachment, const Path& folder) {
    std::string actions;
    for (std::size_t action = 0; action < kActionNames.size(); ++action) {
        actions += (attachment.actions >> action & 1U) != 0
                       ? (actions.empty() ? "" : ", ") + tomlString(kActionNames[action])
                       : "";
    }
    const Path model =
        std::filesystem::absolute(attachment.model).lexically_proximate(std::filesystem::absolute(folder / "."));
    return fmt::format("\n[[attachment]]\nmodel = {}\nbone = {}\nactions = [{}]\nposition = {}\nrotation = {}\n{}",
                       tomlString(model.generic_string()), tomlString(attachment.bone), actions,
                       tomlValue(attachment.position), tomlValue(attachment.rotation),
                       tomlLine("scale", attachment.scale));
}

/// The bake has applied the rest: hidden meshes, morph weights, clips from other files and the up axis.
std::string carriedText(const CharacterOptions& options, const Path& folder) {
    std::string text = tomlLine("height", options.height) + tomlLine("facing", options.facing) +
                       tomlLine("radius", options.radius) + tomlLine("gold", options.gold) +
                       tomlLine("vary.size", options.varySize) + tomlLine("vary.build", options.varyBuild) +
                       tomlLine("vary.tint", options.varyTint);
    for (std::size_t action = 0; action < kActionNames.size(); ++action) {
        const std::string& clip = options.clips[action];
        text +=
            tomlLine(fmt::format("clips.{}", kActionNames[action]), clip.empty() ? std::nullopt : std::optional(clip));
        text += tomlLine(fmt::format("strides.{}", kActionNames[action]), options.strides[action]);
    }
    for (const Attachment& attachment : options.attachments) {
        text += attachmentText(attachment, folder);
    }
    return text;
}

} // namespace

std::string keptSheetText(const Path& model, const CharacterOptions& options) {
    const Path sheet = sheetPathOf(model);
    if (std::error_code error; !std::filesystem::exists(sheet, error)) {
        return carriedText(options, model.parent_path());
    }
    if (!TomlTable::read(sheet).has("only_for")) {
        throw InputError(
            "{}: the bake would replace this sheet, which it did not write; move the sheet, or choose another "
            "name for the output",
            sheet.string());
    }
    std::istringstream lines(readTextFile(sheet, kMaxTomlFileBytes));
    forgetInputFile(sheet);
    std::string kept;
    for (std::string line; std::getline(lines, line);) {
        const std::string key = lowerCase(trimmed(std::string_view(line).substr(0, line.find('='))));
        kept += line == kSheetHeading || std::ranges::count(kBakedKeys, key) > 0 ? "" : line + '\n';
    }
    return kept;
}

std::string bakedSheetText(const Path& model, const std::string& map, const Character& character,
                           const std::string& kept) {
    const std::array values{tomlString(model.filename().string()), tomlString(map),
                            tomlValue(character.displacementScale), tomlValue(character.height)};
    std::string text = std::string(kSheetHeading) + '\n';
    for (std::size_t key = 0; key < values.size(); ++key) {
        text += fmt::format("{} = {}\n", kBakedKeys.at(key), values.at(key));
    }
    return text + kept;
}

} // namespace froblins::content::bake
