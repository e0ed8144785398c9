#include "app/options/settings.hpp"

#include <algorithm>
#include <array>
#include <type_traits>

#include "app/options/parse.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::app {
namespace {

constexpr std::array<std::string_view, 4> kQualityNames = {"low", "medium", "high", "ultra"};

template <auto Field>
Setting::Member member() {
    using Type = std::remove_reference_t<decltype(std::declval<Settings&>().*Field)>;
    using Number = std::conditional_t<std::is_enum_v<Type>, std::uint32_t, Type>;
    return {.get = [](const Settings& settings) { return static_cast<double>(static_cast<Number>(settings.*Field)); },
            .set = [](Settings& settings,
                      double value) { settings.*Field = static_cast<Type>(static_cast<Number>(value)); }};
}

/// Choices for an enumeration's values, in its order.
std::vector<Setting::Choice> named(const std::vector<std::string_view>& names) {
    std::vector<Setting::Choice> choices;
    choices.reserve(names.size());
    for (const std::string_view name : names) {
        choices.push_back({name, static_cast<double>(choices.size())});
    }
    return choices;
}

std::vector<Setting> makeTable() {
    using enum SettingGroup;
    const auto offOn = named({"off", "on"});
    // clang-format off
    return {
        {.name = "tess", .group = Tessellation, .member = member<&Settings::tess>(),
         .choices = named({"off", "fixed", "budget", "adaptive", "instanced"}), .keys = "T",
         .help = "How near characters are tessellated"},
        {.name = "tess-level", .group = Tessellation, .member = member<&Settings::tessLevel>(),
         .range = {1, 32, true}, .keys = "[]",
         .help = "The level of fixed, and the highest level of the other modes"},
        {.name = "tess-pixels", .group = Tessellation, .member = member<&Settings::tessPixels>(),
         .range = {1, 64},
         .help = "The edge length on screen that adaptive and instanced aim for"},
        {.name = "triangle-budget", .group = Tessellation, .member = member<&Settings::triangleBudget>(),
         .range = {10'000, 100'000'000, true},
         .help = "The most triangles that adaptive and instanced spend on near characters; mid gets as many again"},
        {.name = "budget-characters", .group = Tessellation, .member = member<&Settings::budgetCharacters>(),
         .range = {1, 64, true},
         .help = "How many near characters budget draws at the full level"},
        {.name = "skinning", .group = Tessellation, .member = member<&Settings::skinning>(),
         .choices = named({"single-pass", "prepass", "compressed"}), .keys = "K",
         .help = "Where the control cage is skinned, and how it is stored"},
        {.name = "seams", .group = Tessellation, .member = member<&Settings::seams>(),
         .choices = named({"raw", "averaged", "exact"}), .keys = "J",
         .help = "How displacement is closed along UV borders"},
        {.name = "displacement-mips", .group = Tessellation, .member = member<&Settings::displacementMips>(),
         .choices = offOn, .keys = "M",
         .help = "Match the displacement map's mip level to the tessellation factor"},

        {.name = "lod", .group = Crowd, .member = member<&Settings::lod>(),
         .choices = named({"auto", "near", "mid", "far", "impostor"}), .keys = "L",
         .help = "Pick each character's level of detail by its size on screen, or force one"},
        {.name = "lod-detail", .group = Crowd, .member = member<&Settings::lodDetail>(),
         .range = {0.1, 10},
         .help = "Scales a character's size on screen before its level of detail is picked"},
        {.name = "culling", .group = Crowd, .member = member<&Settings::culling>(),
         .choices = named({"off", "frustum", "occlusion"}), .keys = "C",
         .help = "Which hidden characters are skipped"},
        {.name = "raster", .group = Crowd, .member = member<&Settings::raster>(),
         .choices = named({"hybrid", "hardware"}), .keys = "H",
         .help = "Whether small triangles are rasterised in compute, and each of their pixels shaded once"},

        {.name = "view", .group = Picture, .member = member<&Settings::view>(),
         .choices = named({"shaded", "lod", "wireframe", "normals", "cracks", "field", "density", "bins", "hiz",
                           "cascades", "sun"}), .keys = "V",
         .help = "The shaded picture, or a debug view"},
        {.name = "shadows", .group = Picture, .member = member<&Settings::shadows>(), .choices = offOn,
         .help = "Cascaded shadow maps"},
        {.name = "ambient-occlusion", .group = Picture, .member = member<&Settings::ambientOcclusion>(),
         .choices = offOn,
         .help = "Bodies darken the ground under them, and each other"},
        {.name = "bloom", .group = Picture, .member = member<&Settings::bloom>(), .choices = offOn,
         .help = "A glow around bright things"},
        {.name = "msaa", .group = Picture, .member = member<&Settings::msaa>(), .choices = {{"1", 1}, {"4", 4}},
         .help = "Samples a pixel"},
        {.name = "render-scale", .group = Picture, .member = member<&Settings::renderScale>(),
         .range = {0.25, 1},
         .help = "The scene's resolution, relative to the output's"},
        {.name = "world-detail", .group = Picture, .member = member<&Settings::worldDetail>(),
         .choices = named({kQualityNames.begin(), kQualityNames.end()}),
         .help = "Detail of terrain, grass, props, effects and shadow maps"},
        {.name = "vsync", .group = Picture, .member = member<&Settings::vsync>(), .choices = offOn,
         .help = "Wait for the display; recording turns it off unless asked"},
    };
    // clang-format on
}

std::optional<render::Quality> parseQuality(std::string_view text) {
    const std::string name = lowerCase(trimmed(text));
    const auto* const found = std::ranges::find(kQualityNames, name);
    if (found != kQualityNames.end()) {
        return static_cast<render::Quality>(found - kQualityNames.begin());
    }
    if (name != "auto") {
        throw InputError("quality takes auto|low|medium|high|ultra, not \"{}\"", text);
    }
    return std::nullopt;
}

} // namespace

double Setting::parse(std::string_view text) const {
    if (choices.empty() && range.whole) {
        return parseCount(name, text, static_cast<std::uint32_t>(range.min), static_cast<std::uint32_t>(range.max));
    }
    if (choices.empty()) {
        return parseNumberWithin(name, text, range.min, range.max);
    }
    const auto found = std::ranges::find(choices, lowerCase(trimmed(text)), &Choice::name);
    if (found == choices.end()) {
        throw InputError("{} takes {}, not \"{}\"", name, allowed(), text);
    }
    return found->value;
}

std::string Setting::text(const Settings& settings) const {
    const double value = member.get(settings);
    const auto found = std::ranges::find(choices, value, &Choice::value);
    if (found != choices.end()) {
        return std::string(found->name);
    }
    return range.whole ? fmt::format("{}", value) : fmt::format("{}", static_cast<float>(value));
}

std::string Setting::allowed() const {
    if (choices.empty()) {
        return fmt::format("{} to {}", range.min, range.max);
    }
    std::string names;
    for (const Choice& choice : choices) {
        names += fmt::format("{}{}", names.empty() ? "" : "|", choice.name);
    }
    return names;
}

void Setting::step(Settings& settings, int direction) const {
    const double value = member.get(settings);
    if (choices.empty()) {
        member.set(settings, std::clamp(value + direction, range.min, range.max));
        return;
    }
    const auto index = std::ranges::find(choices, value, &Choice::value) - choices.begin();
    member.set(settings, choices[(index + std::ssize(choices) + direction) % std::ssize(choices)].value);
}

std::span<const Setting> settingsTable() {
    static const std::vector<Setting> table = makeTable();
    return table;
}

const Setting& findSetting(std::string_view name) {
    std::vector<std::string> names;
    for (const Setting& setting : settingsTable()) {
        if (setting.name == name) {
            return setting;
        }
        names.emplace_back(setting.name);
    }
    throw InputError("there is no setting \"{}\"; the settings are {}", name, quotedList(names));
}

void SettingsRequest::assign(std::string_view name, std::string_view value) {
    const std::string key = lowerCase(trimmed(name));
    if (key == "quality") {
        quality = parseQuality(value);
        return;
    }
    const Setting& setting = findSetting(key);
    assignments.push_back({&setting, setting.parse(value)});
}

void SettingsRequest::assignList(std::string_view list) {
    for (const std::string_view item : split(list, ',')) {
        if (trimmed(item).empty() || lowerCase(trimmed(item)) == "default") {
            continue;
        }
        const std::vector<std::string_view> sides = split(item, '=');
        if (sides.size() != 2) {
            throw InputError("\"{}\" is not NAME=VALUE; a list of settings looks like tess=fixed,tess-level=8", item);
        }
        assign(sides[0], sides[1]);
    }
}

bool SettingsRequest::names(std::string_view name) const {
    return std::ranges::any_of(assignments, [&](const Assignment& each) { return each.setting->name == name; });
}

void SettingsRequest::applyTo(Settings& settings) const {
    for (const Assignment& assignment : assignments) {
        assignment.setting->member.set(settings, assignment.value);
    }
}

Settings SettingsRequest::resolve(render::Quality automatic) const {
    Settings settings{render::presetSettings(quality.value_or(automatic))};
    applyTo(settings);
    return settings;
}

std::string_view qualityName(render::Quality quality) {
    return kQualityNames[static_cast<std::size_t>(quality)];
}

} // namespace froblins::app
