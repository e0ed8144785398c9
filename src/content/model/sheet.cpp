#include "content/model/sheet.hpp"

#include "content/character.hpp"
#include "content/scene.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr std::size_t kMaxAttachments = 32;
constexpr NumberRange kVariations{0.0F, 0.3F};
constexpr NumberRange kTintVariations{0.0F, 0.5F};

std::optional<vec3> readUpAxis(const TomlTable& table) {
    const std::optional<std::string> text = table.text("up");
    if (!text) {
        return std::nullopt;
    }
    const std::string name = lowerCase(text->substr(text->starts_with('+') || text->starts_with('-') ? 1 : 0));
    if (name != "x" && name != "y" && name != "z") {
        table.fail("up",
                   fmt::format(R"(has up = "{}", but an axis is "x", "y" or "z", with or without a sign)", *text));
    }
    vec3 axis(0.0F);
    axis[name.front() - 'x'] = text->starts_with('-') ? -1.0F : 1.0F;
    return axis;
}

void readClipChoices(const TomlTable& clips, CharacterOptions& options) {
    clips.allowKeys(kActionNames);
    for (std::size_t action = 0; action < kActionNames.size(); ++action) {
        if (!clips.hasTable(kActionNames[action])) {
            options.clips[action] = clips.text(kActionNames[action]).value_or("");
            continue;
        }
        const TomlTable clip = *clips.table(kActionNames[action]);
        clip.allowKeys({"file", "name"});
        if (!clip.has("name")) {
            clip.requireKeys({"file"});
        }
        options.clips[action] = clip.text("name").value_or("");
        options.clipFiles[action] = clip.file("file");
    }
}

std::uint32_t readActions(const TomlTable& table) {
    std::uint32_t actions = table.has("actions") ? 0 : kAllActions;
    for (const std::string& name : table.texts("actions")) {
        const auto* found = std::ranges::find(kActionNames, lowerCase(name));
        if (found == kActionNames.end()) {
            const std::vector<std::string> names(kActionNames.begin(), kActionNames.end());
            table.fail("actions", fmt::format("names the action \"{}\", but the actions are {}{}", name,
                                              quotedList(names), nearestNameAdvice(name, names)));
        }
        actions |= 1U << static_cast<std::uint32_t>(found - kActionNames.begin());
    }
    return actions;
}

Attachment readAttachment(const TomlTable& table) {
    table.allowKeys({"model", "bone", "actions", "position", "rotation", "scale"});
    table.requireKeys({"model", "bone"});
    return {.model = table.file("model"),
            .bone = *table.text("bone"),
            .actions = readActions(table),
            .position = table.numbers<3>("position").value_or(vec3(0.0F)),
            .rotation = table.numbers<3>("rotation", {-360.0F, 360.0F}).value_or(vec3(0.0F)),
            .scale = table.number("scale", {1e-6F, 1e6F})};
}

QuirkOptions readQuirk(const TomlTable& table) {
    table.allowKeys({"bone", "by", "actions", "turn", "scale", "worn", "share"});
    table.requireKeys({"bone", "by"});
    const std::string cause = *table.text("by");
    const auto* found = std::ranges::find(kCauseNames, lowerCase(cause));
    if (found == kCauseNames.end()) {
        const std::vector<std::string> names(kCauseNames.begin(), kCauseNames.end());
        table.fail("by", fmt::format("has by = \"{}\", but the causes are {}{}", cause, quotedList(names),
                                     nearestNameAdvice(cause, names)));
    }
    return {.bone = *table.text("bone"),
            .cause = static_cast<std::uint32_t>(found - kCauseNames.begin()),
            .actions = readActions(table),
            .turn = table.numbers<3>("turn", {-120.0F, 120.0F}).value_or(vec3(0.0F)),
            .scale = table.numbers<3>("scale", {0.2F, 1.8F}).value_or(vec3(1.0F)),
            .isWorn = table.boolean("worn").value_or(false),
            .share = table.number("share", {0.0F, 1.0F}).value_or(0.5F)};
}

/// The tables within the character's own.
void readInnerTables(const TomlTable& table, CharacterOptions& options) {
    if (const std::optional<TomlTable> clips = table.table("clips")) {
        readClipChoices(*clips, options);
    }
    if (const std::optional<TomlTable> strides = table.table("strides")) {
        strides->allowKeys(kActionNames);
        std::ranges::transform(kActionNames, options.strides.begin(), [&](std::string_view action) {
            return strides->number(action, {0.0F, 100.0F});
        });
    }
    if (const std::optional<TomlTable> morphs = table.table("morphs")) {
        for (const std::string& name : morphs->keys()) {
            options.morphs[name] = *morphs->number(name, {-10.0F, 10.0F});
        }
    }
    if (const std::optional<TomlTable> vary = table.table("vary")) {
        vary->allowKeys({"size", "build", "tint"});
        options.varySize = vary->number("size", kVariations);
        options.varyBuild = vary->number("build", kVariations);
        options.varyTint = vary->number("tint", kTintVariations);
    }
    if (table.hasTable("bake")) {
        const TomlTable bake = *table.table("bake");
        bake.allowKeys({"triangles", "map_size"});
        options.bakeTriangles = bake.wholeNumber("triangles", kMaxCageTriangles, kLeastBakedTriangles);
        options.bakeMapSize = bake.wholeNumber("map_size", kMostBakedMapSize, kLeastBakedMapSize);
    } else {
        options.bake = table.boolean("bake");
    }
    if (const std::optional<TomlTable> strike = table.table("strike")) {
        strike->allowKeys({"position", "phase"});
        strike->requireKeys({"position", "phase"});
        options.strike =
            vec4(*strike->numbers<3>("position", {-100.0F, 100.0F}), *strike->number("phase", {0.0F, 1.0F}));
    }
    for (const TomlTable& quirk : table.tables("quirk", shared::kMaxQuirks)) {
        options.quirks.push_back(readQuirk(quirk));
    }
    for (const TomlTable& attachment : table.tables("attachment", kMaxAttachments)) {
        options.attachments.push_back(readAttachment(attachment));
    }
}

template <typename T>
void fallBack(T& value, const T& fallback) {
    if (value == T{}) {
        value = fallback;
    }
}

void fallBackOnClips(CharacterOptions& options, const CharacterOptions& sheet) {
    for (std::size_t action = 0; action < kActionNames.size(); ++action) {
        if (options.clips[action].empty() && options.clipFiles[action].empty()) {
            options.clips[action] = sheet.clips[action];
            options.clipFiles[action] = sheet.clipFiles[action];
        }
        // The sheet's stride was measured on the sheet's clip.
        if (options.clips[action] == sheet.clips[action] && options.clipFiles[action] == sheet.clipFiles[action]) {
            fallBack(options.strides[action], sheet.strides[action]);
        }
    }
}

} // namespace

CharacterOptions readCharacterOptions(const TomlTable& table, std::initializer_list<std::string_view> otherKeys) {
    std::vector<std::string_view> keys = {"model",
                                          "displacement",
                                          "displacement_scale",
                                          "displacement_midlevel",
                                          "skins",
                                          "height",
                                          "up",
                                          "facing",
                                          "clips",
                                          "strides",
                                          "hide",
                                          "attachment",
                                          "morphs",
                                          "gold",
                                          "rounding",
                                          "radius",
                                          "vary",
                                          "displacement_height",
                                          "bake",
                                          "quirk",
                                          "strike",
                                          "translucency"};
    keys.insert(keys.end(), otherKeys);
    table.allowKeys(keys);
    CharacterOptions options{.model = table.file("model"),
                             .displacement = table.file("displacement"),
                             .displacementScale = table.number("displacement_scale", {-10.0F, 10.0F}),
                             .displacementMidlevel = table.number("displacement_midlevel"),
                             .skins = table.files("skins"),
                             .height = table.number("height", {0.01F, 100.0F}),
                             .up = readUpAxis(table),
                             .facing = table.number("facing", {-360.0F, 360.0F}),
                             .hide = table.texts("hide"),
                             .gold = table.boolean("gold"),
                             .rounding = table.boolean("rounding"),
                             .radius = table.number("radius", {kLeastAgentRadius, kMostAgentRadius}),
                             .displacementHeight = table.number("displacement_height", {1e-6F, 100.0F}),
                             .translucency = table.file("translucency")};
    readInnerTables(table, options);
    return options;
}

CharacterOptions completeOptions(CharacterOptions options, Notes& notes) {
    if (options.model.empty()) {
        options.model = assetPath("froblin/froblin.gltf");
    }
    const std::optional<Path> file =
        findReferencedFile(options.model.parent_path(), sheetPathOf(options.model).filename().string());
    if (!file) {
        return options;
    }
    const TomlTable table = TomlTable::read(*file);
    if (table.has("model")) {
        table.fail("model", "cannot name a model: a sheet describes the model that lies beside it");
    }
    const CharacterOptions sheet = readCharacterOptions(table, {"only_for"});
    const std::string own = options.model.filename().string();
    if (lowerCase(table.text("only_for").value_or(own)) != lowerCase(own)) {
        forgetInputFile(*file);
        return options;
    }
    if (!options.displacementScale) { // They are a pair
        fallBack(options.displacementHeight, sheet.displacementHeight);
    }
    notes.add("sheet", "{}", file->string());
    const auto take = [&](auto... members) { (fallBack(options.*members, sheet.*members), ...); };
    using Options = CharacterOptions;
    take(&Options::displacement, &Options::displacementScale, &Options::displacementMidlevel, &Options::skins,
         &Options::height, &Options::up, &Options::facing, &Options::hide, &Options::attachments, &Options::morphs,
         &Options::gold, &Options::rounding, &Options::radius, &Options::varySize, &Options::varyBuild,
         &Options::varyTint, &Options::bake, &Options::bakeTriangles, &Options::bakeMapSize, &Options::quirks,
         &Options::translucency);
    // The sheet's strike was measured on the sheet's clip, at the sheet's height.
    if (!options.strike && sheet.strike && options.clips[shared::kActionMine].empty()) {
        options.strike = *sheet.strike * vec4(vec3(sheet.height ? *options.height / *sheet.height : 1.0F), 1.0F);
    }
    fallBackOnClips(options, sheet);
    return options;
}

} // namespace froblins::content
