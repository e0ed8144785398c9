#include <algorithm>

#include "app/panel/pages.hpp"
#include "app/panel/widgets.hpp"
#include "core/text.hpp"

namespace froblins::app::pages {
namespace {

constexpr std::array<std::uint32_t, 8> kCrowdSizes = {1, 100, 1000, 3000, 16384, 65536, 262144, 1048576};
constexpr std::array<std::string_view, kCrowdSizes.size()> kCrowdSizeNames = {"1",   "100", "1,000", "3,000",
                                                                              "16K", "64K", "256K",  "1M"};
constexpr std::array<std::string_view, 3> kGroupNames = {"Tessellation", "Crowd", "Picture"};

void cameraButtons(Controls& controls) {
    LiveScene& scene = controls.demo().scene();
    const std::vector<std::string> names = cameraNames(scene.world());
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (widgets::gridButton(names[i], names[i] == scene.camera().name(), i, 3)) {
            controls.selectCamera(i);
        }
    }
}

void toolButtons(Controls& controls) {
    const bool isReplay = controls.demo().scene().replay() != nullptr;
    for (std::size_t i = 0; i < kTools.size() && (!isReplay || kTools[i].tool <= Tool::Follow); ++i) {
        if (widgets::gridButton(kTools[i].name, kTools[i].tool == controls.tool(), i, 4)) {
            controls.pickTool(kTools[i].tool);
        }
        widgets::tooltip(fmt::format("{} ({})", kTools[i].help, kTools[i].key));
    }
    if (!isReplay) {
        if (widgets::gridButton("undo", false, kTools.size(), 4)) {
            controls.undo();
        }
        const std::span edits = controls.demo().edits();
        widgets::tooltip(fmt::format("Undo {} (Ctrl+Z)", edits.empty() ? "what you place" : edits.back().name));
    }
}

void timeline(Controls& controls, const crowd::Replay& replay) {
    const content::Recording& recording = replay.recording();
    widgets::heading("Replay");
    widgets::textAtRight(fmt::format("{} of {} present", grouped(replay.presentCount()), grouped(replay.agentCount())),
                         theme::kDimText);
    double seconds = std::min(replay.seconds(), recording.lastSecond);
    ImGui::SetNextItemWidth(-1.0F);
    const bool hasMoved =
        ImGui::SliderScalar("##time", ImGuiDataType_Double, &seconds, &recording.firstSecond, &recording.lastSecond,
                            fmt::format("%.1f of {:.1f} s", recording.lastSecond).c_str(),
                            ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat);
    if (hasMoved && std::abs(seconds - replay.seconds()) > shared::kStepSeconds) {
        controls.pause();
        controls.seek(seconds);
    }
    widgets::tooltip("Drag to scrub (PageUp, PageDown)");
}

void crowdSizeButtons(Controls& controls) {
    widgets::heading("Crowd");
    if (const std::uint64_t gold = controls.demo().scene().goldDelivered(); gold > 0) {
        widgets::textAtRight(grouped(gold) + " gold in town", theme::kDimText);
    }
    for (std::size_t i = 0; i < kCrowdSizes.size(); ++i) {
        const bool isCurrent = kCrowdSizes[i] == controls.demo().scene().crowd().agentCount();
        if (widgets::gridButton(kCrowdSizeNames[i], isCurrent, i, 4) && !isCurrent) {
            controls.resizeCrowd(kCrowdSizes[i]);
        }
    }
}

void choiceWidget(Controls& controls, const Setting& setting) {
    const double value = setting.member.get(controls.demo().settings);
    if (setting.choices.front().name == "off" && setting.choices.size() == 2) {
        if (bool on = value != 0.0; ImGui::Checkbox("##switch", &on)) {
            controls.step(setting, 1);
        }
    } else if (ImGui::BeginCombo("##choice", setting.text(controls.demo().settings).c_str(),
                                 ImGuiComboFlags_HeightLarge | ImGuiComboFlags_NoArrowButton)) {
        for (const Setting::Choice& choice : setting.choices) {
            if (ImGui::Selectable(std::string(choice.name).c_str(), choice.value == value)) {
                controls.set(setting, choice.value);
            }
        }
        ImGui::EndCombo();
    }
}

void numberWidget(Controls& controls, const Setting& setting) {
    const Setting::Range& range = setting.range;
    const bool spansDecades = range.max > 50.0 * range.min;
    double value = setting.member.get(controls.demo().settings);
    if (ImGui::SliderScalar("##number", ImGuiDataType_Double, &value, &range.min, &range.max,
                            range.whole ? "%.0f" : "%.2f",
                            ImGuiSliderFlags_NoInput | (spansDecades ? ImGuiSliderFlags_Logarithmic : 0))) {
        controls.set(setting, std::clamp(value, range.min, range.max));
    }
}

} // namespace

void recordButton(Controls& controls) {
    const std::optional<PanelRecording>& recording = controls.recording();
    const std::string label =
        recording ? fmt::format("stop: {} frames", grouped(recording->frameCount())) : "record timings";
    if (widgets::gridButton(label, recording.has_value(), 0, 1, "record")) {
        controls.toggleRecording();
    }
    widgets::tooltip("Save the timings, their summary and a report in the working folder (F9)");
}

void play(Controls& controls) {
    widgets::heading("Camera");
    cameraButtons(controls);
    widgets::heading("Mouse");
    toolButtons(controls);
    const crowd::Replay* const replay = controls.demo().scene().replay();
    replay != nullptr ? timeline(controls, *replay) : crowdSizeButtons(controls);

    ImGui::Dummy({0.0F, theme::em(0.3F)});
    if (widgets::gridButton("pause", controls.isPaused(), 0, 3)) {
        controls.togglePause();
    }
    if (widgets::gridButton("step", false, 1, 3)) {
        controls.singleStep();
    }
    if (widgets::gridButton("split", controls.demo().scene().split, 2, 3)) {
        controls.toggleSplit();
    }
    widgets::tooltip("Tessellation off on the left, on on the right (X)");
    controls.requests.fullScreen |= widgets::gridButton("full screen", false, 3, 3);
    controls.requests.screenshot |= widgets::gridButton("screenshot", false, 4, 3);
    if (widgets::gridButton("keys (F1)", controls.showsHelp(), 5, 3)) {
        controls.toggleHelp();
    }
    if (widgets::gridButton("freeze culling", controls.demo().scene().frozenCamera.has_value(), 0, 2)) {
        controls.toggleFrozenCulling();
    }
    widgets::tooltip("Keep culling for this view while you fly elsewhere (Y)");
    if (widgets::gridButton("guided tour", controls.guideStop().has_value(), 1, 2)) {
        controls.toggleGuide();
    }
    widgets::tooltip("Step through the papers' techniques (F2)");
}

void settings(Controls& controls) {
    widgets::heading("Quality");
    for (const auto quality :
         {render::Quality::Low, render::Quality::Medium, render::Quality::High, render::Quality::Ultra}) {
        if (widgets::gridButton(qualityName(quality), quality == controls.demo().quality,
                                static_cast<std::size_t>(quality), 3)) {
            controls.applyPreset(quality);
        }
    }
    std::optional<SettingGroup> group;
    for (const Setting& setting : settingsTable()) {
        if (std::exchange(group, setting.group) != setting.group) {
            widgets::heading(kGroupNames[static_cast<std::size_t>(setting.group)]);
        }
        ImGui::PushID(&setting);
        widgets::label(setting.name);
        (setting.choices.empty() ? numberWidget : choiceWidget)(controls, setting);
        widgets::tooltip(setting.keys.empty() ? std::string(setting.help)
                                              : fmt::format("{} ({})", setting.help, setting.keys));
        ImGui::PopID();
    }
}

} // namespace froblins::app::pages
