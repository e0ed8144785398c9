#include "app/controls/controls.hpp"

#include "core/log.hpp"

namespace froblins::app {

void Controls::set(const Setting& setting, double value) {
    const float scale = demo_.settings.renderScale;
    setting.member.set(demo_.settings, value);
    scalesAutomatically = scalesAutomatically && scale == demo_.settings.renderScale;
    announce(setting.name, setting.text(demo_.settings));
}

void Controls::step(const Setting& setting, int direction) {
    setting.step(demo_.settings, direction);
    announce(setting.name, setting.text(demo_.settings));
}

void Controls::applyPreset(render::Quality quality) {
    const Settings low{render::presetSettings(render::Quality::Low)};
    const Settings high{render::presetSettings(render::Quality::High)};
    const Settings preset{render::presetSettings(quality)};
    for (const Setting& setting : settingsTable()) {
        if (setting.member.get(low) != setting.member.get(high)) {
            setting.member.set(demo_.settings, setting.member.get(preset));
        }
    }
    demo_.settings.renderScale = preset.renderScale;
    demo_.quality = quality;
    scalesAutomatically = false;
    announce("quality", qualityName(quality));
}

void Controls::selectCamera(std::size_t index) {
    const std::vector<std::string> names = cameraNames(demo_.scene().world());
    if (index < names.size()) {
        demo_.scene().camera().select(names[index]);
        announce("camera", names[index]);
    }
}

void Controls::togglePause() {
    paused_ = !paused_;
    announceSwitch("paused", paused_);
}

void Controls::pause() {
    if (!paused_) {
        togglePause();
    }
}

void Controls::singleStep() {
    pause();
    requests.step = true;
}

void Controls::seek(double seconds) {
    crowd::Replay& replay = *demo_.scene().replay();
    replay.seek(seconds);
    announce("time", fmt::format("{:.2f} s", replay.seconds()));
}

void Controls::scrub(double seconds) {
    seek(demo_.scene().replay()->seconds() + seconds);
}

bool Controls::isSimulated() {
    if (demo_.scene().simulation() == nullptr) {
        announce("refused", "a replay shows only what was recorded");
    }
    return demo_.scene().simulation() != nullptr;
}

void Controls::toggleSplit() {
    bool& split = demo_.scene().split;
    split = !split;
    announceSwitch("split", split);
}

void Controls::togglePanel() {
    showsPanel = !showsPanel;
    announceSwitch("panel", showsPanel);
}

void Controls::toggleHelp() {
    showsHelp_ = !showsHelp_;
    announceSwitch("help", showsHelp_);
}

void Controls::nextFieldGoal() {
    if (!isSimulated()) {
        return;
    }
    demo_.settings.view = render::View::Field;
    announce("field", std::to_string(++demo_.scene().fieldGoal));
}

void Controls::resizeCrowd(std::uint32_t agents) {
    if (!isSimulated()) {
        return;
    }
    if (const std::optional<std::string> refusal = demo_.resizeCrowd(std::clamp(agents, 1U, content::kMaxAgents))) {
        announce("refused", *refusal);
    } else {
        announce("agents", std::to_string(demo_.scene().crowd().agentCount()));
    }
}

void Controls::pickTool(Tool tool) {
    if (tool != Tool::Look && tool != Tool::Follow && !isSimulated()) {
        return;
    }
    tool_ = tool == tool_ ? Tool::Look : tool;
    announce("tool", infoOf(tool_).name);
}

void Controls::useTool(vec2 ground, bool isDrag) {
    LiveScene& scene = demo_.scene();
    const ToolInfo& info = infoOf(tool_);
    if (tool_ == Tool::Look || (isDrag && tool_ != Tool::Ghost)) {
        return;
    }
    if (tool_ == Tool::Follow) {
        const bool found = scene.camera().follow(ground);
        announce("follow", found ? std::to_string(scene.camera().subject()) : "nobody is left");
        tool_ = Tool::Look;
        return;
    }
    if (!isInside(scene.world(), ground)) {
        if (!isDrag) {
            announce("refused", "that is beyond where the crowd can walk");
        }
        return;
    }
    if (info.place) {
        demo_.addPlace({.kind = *info.place, .position = ground, .radius = info.radius});
    } else {
        const auto edit = tool_ == Tool::Ghost ? withGhostAt : withPoisonAt;
        scene.simulation()->setHazards(edit(scene.crowd().hazards(), ground));
    }
    if (!isDrag) {
        const dvec2 point = scene.world().coordinates.fromGround(ground);
        announce(info.name, fmt::format("{:.1f},{:.1f}", point.x, point.y));
    }
}

void Controls::clearPoison() {
    if (!isSimulated()) {
        return;
    }
    crowd::Crowd& crowd = *demo_.scene().simulation();
    std::vector<content::Hazard> hazards = crowd.hazards();
    std::erase_if(hazards, [](const content::Hazard& hazard) { return hazard.kind == content::HazardKind::Poison; });
    crowd.setHazards(std::move(hazards));
    announce("poison", "cleared");
}

void Controls::announce(std::string_view name, std::string_view value) {
    notice_ = fmt::format("{}: {}", name, value);
    noticeTime_ = std::chrono::steady_clock::now();
    log::writeLine(notice_);
}

float Controls::noticeAgeSeconds() const {
    return std::chrono::duration<float>(std::chrono::steady_clock::now() - noticeTime_).count();
}

} // namespace froblins::app
