#include "app/controls/keys.hpp"

#include <algorithm>

#include "app/controls/controls.hpp"
#include "app/options/parse.hpp"

namespace froblins::app {
namespace {

struct KeyCommand {
    std::string_view keys; ///< Alternatives, with spaces between
    std::string_view help;
    void (*run)(Controls&);
};

std::uint32_t crowdSize(Controls& controls) {
    return controls.demo().scene().crowd().agentCount();
}

// clang-format off
constexpr std::array<KeyCommand, 16> kCommands = {{
    {"Space",     "Pause",                       [](Controls& c) { c.togglePause(); }},
    {"N .",       "One step",                    [](Controls& c) { c.singleStep(); }},
    {"+ =",       "Double the crowd",            [](Controls& c) { c.resizeCrowd(2 * crowdSize(c)); }},
    {"-",         "Halve the crowd",             [](Controls& c) { c.resizeCrowd(crowdSize(c) / 2); }},
    {"Backspace", "Clear the poison",            [](Controls& c) { c.clearPoison(); }},
    {"Ctrl+Z",    "Undo what was placed",        [](Controls& c) { c.undo(); }},
    {"X",         "Split: tessellation off | on",[](Controls& c) { c.toggleSplit(); }},
    {"Y",         "Freeze culling on this view", [](Controls& c) { c.toggleFrozenCulling(); }},
    {"U",         "Show the next goal's field",  [](Controls& c) { c.nextFieldGoal(); }},
    {"Tab",       "Panel",                       [](Controls& c) { c.togglePanel(); }},
    {"F1",        "These keys",                  [](Controls& c) { c.toggleHelp(); }},
    {"F3",        "Print this view",             [](Controls& c) { c.printView(); }},
    {"F9",        "Record timings",              [](Controls& c) { c.toggleRecording(); }},
    {"F11",       "Full screen",                 [](Controls& c) { c.requests.fullScreen = !c.requests.fullScreen; }},
    {"F12",       "Screenshot",                  [](Controls& c) { c.requests.screenshot = true; }},
    {"Escape",    "Quit",                        [](Controls& c) { c.requests.quit = true; }},
}};

constexpr std::array<KeyCommand, 3> kGuideCommands = {{
    {"F2",        "Start, or leave",             [](Controls& c) { c.toggleGuide(); }},
    {"Enter",     "Next stop, or the offered view", [](Controls& c) { c.goOn(); }},
    {"Ctrl+Enter","The stop before",             [](Controls& c) { c.goBack(); }},
}};

constexpr std::array<KeyCommand, 5> kReplayCommands = {{
    {",",         "One step back",               [](Controls& c) { c.pause(); c.scrub(-shared::kStepSeconds); }},
    {"PageUp",    "Five seconds back",           [](Controls& c) { c.scrub(-5.0); }},
    {"PageDown",  "Five seconds on",             [](Controls& c) { c.scrub(5.0); }},
    {"Home",      "To the start",                [](Controls& c) { c.seek(-HUGE_VAL); }},
    {"End",       "To the end",                  [](Controls& c) { c.seek(HUGE_VAL); }},
}};
// clang-format on

/// Ctrl counts only with a key that has a command of its own for it.
void runMatching(std::span<const KeyCommand> commands, Controls& controls, const KeyPress& key) {
    for (const std::string& name : {(key.control ? "Ctrl+" : "") + key.name, key.name}) {
        for (const KeyCommand& command : commands) {
            if (std::ranges::count(split(command.keys, ' '), name) > 0) {
                command.run(controls);
                return;
            }
        }
    }
}

KeySection sectionOf(std::string_view title, std::span<const KeyCommand> commands) {
    KeySection section{std::string(title), {}};
    for (const KeyCommand& command : commands) {
        section.rows.push_back({std::string(command.keys), std::string(command.help)});
    }
    return section;
}

} // namespace

void pressKey(Controls& controls, const KeyPress& key) {
    for (const Setting& setting : settingsTable()) {
        if (const std::size_t at = setting.keys.find(key.name); at != std::string_view::npos) {
            const bool backward = setting.keys.size() == 2 ? at == 0 : key.control;
            controls.step(setting, backward ? -1 : 1);
        }
    }
    for (const ToolInfo& tool : kTools) {
        if (tool.key == key.name) {
            controls.pickTool(tool.tool);
        }
    }
    runMatching(kCommands, controls, key);
    runMatching(kGuideCommands, controls, key);
    if (controls.demo().scene().replay() != nullptr) {
        runMatching(kReplayCommands, controls, key);
    }
    if (key.name.size() == 1 && key.name[0] >= '1' && key.name[0] <= '9') {
        controls.selectCamera(key.name[0] - '1');
    }
}

std::vector<KeySection> keyHelp() {
    KeySection camera{"Camera",
                      {{"W A S D", "Fly; faster with Shift"},
                       {"Q E", "Down, up"},
                       {"Right drag", "Look, or circle the subject"},
                       {"Wheel", "Closer, farther"},
                       {"1 2 3 4 5", "portrait, crowd, ridge, overview, tour"},
                       {"6 to 9", "The scene's own cameras and paths"}}};
    KeySection settings{"Settings (Ctrl steps back)", {}};
    for (const Setting& setting : settingsTable()) {
        if (!setting.keys.empty()) {
            const std::string_view keys = setting.keys;
            settings.rows.push_back({keys.size() == 2 ? fmt::format("{} {}", keys[0], keys[1]) : std::string(keys),
                                     std::string(setting.name)});
        }
    }
    KeySection tools{"Left mouse button", {}};
    for (const ToolInfo& tool : kTools) {
        tools.rows.push_back({std::string(tool.key), std::string(tool.help)});
    }
    return {camera,
            settings,
            sectionOf("Replay", kReplayCommands),
            sectionOf("Guided tour", kGuideCommands),
            tools,
            sectionOf("Demo", kCommands)};
}

} // namespace froblins::app
