#include "app/controls/controls.hpp"

#include "core/log.hpp"
#include "core/text.hpp"

namespace froblins::app {

void Controls::set(const Setting& setting, double value) {
    const Settings before = demo_.settings;
    setting.member.set(demo_.settings, value);
    scalesAutomatically = scalesAutomatically && before.renderScale == demo_.settings.renderScale;
    beginChange(setting.name, setting.text(before), setting.text(demo_.settings), before);
}

void Controls::step(const Setting& setting, int direction) {
    Settings stepped = demo_.settings;
    setting.step(stepped, direction);
    set(setting, setting.member.get(stepped));
}

void Controls::applyPreset(render::Quality quality) {
    const Settings before = demo_.settings;
    const Settings low{render::presetSettings(render::Quality::Low)};
    const Settings high{render::presetSettings(render::Quality::High)};
    const Settings preset{render::presetSettings(quality)};
    for (const Setting& setting : settingsTable()) {
        if (setting.member.get(low) != setting.member.get(high)) {
            setting.member.set(demo_.settings, setting.member.get(preset));
        }
    }
    demo_.settings.renderScale = preset.renderScale;
    scalesAutomatically = false;
    beginChange("quality", std::string(qualityName(std::exchange(demo_.quality, quality))),
                std::string(qualityName(quality)), before);
}

void Controls::selectCamera(std::size_t index) {
    const std::vector<std::string> names = cameraNames(demo_.scene().world());
    if (index < names.size()) {
        demo_.scene().camera().select(names[index]);
        forgetChange();
        announce("camera", names[index]);
    }
}

void Controls::printView() {
    LiveScene& scene = demo_.scene();
    const content::Viewpoint& view = scene.camera().view();
    requests.clipboard = "--camera " + cameraFlagValue(toUserView(view, scene.world().coordinates));
    announce("viewpoint", requests.clipboard);
    log::writeLine(
        sceneCameraText(scene.world(), view, fmt::format("view-{}", ++printedViews_), scene.still().seconds));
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
    beginChange("split", split ? "off" : "on", split ? "on" : "off", demo_.settings);
}

void Controls::toggleFrozenCulling() {
    LiveScene& scene = demo_.scene();
    scene.frozenCamera = scene.frozenCamera ? std::nullopt : std::optional(scene.camera().view());
    forgetChange();
    if (scene.frozenCamera) {
        offer_ = {"Look from outside"};
    }
    announceSwitch("frozen-culling", scene.frozenCamera.has_value());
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
        forgetChange();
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
        demo_.addPlace(info.name, {.kind = *info.place, .position = ground, .radius = info.radius});
    } else {
        const auto edit = tool_ == Tool::Ghost ? withGhostAt : withPoisonAt;
        demo_.setHazards(info.name, edit(scene.crowd().hazards(), ground), isDrag);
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
    std::vector<content::Hazard> hazards = demo_.scene().crowd().hazards();
    const auto isPoison = [](const content::Hazard& hazard) { return hazard.kind == content::HazardKind::Poison; };
    if (std::erase_if(hazards, isPoison) > 0) {
        demo_.setHazards("clearing the poison", std::move(hazards));
    }
    announce("poison", "cleared");
}

void Controls::undo() {
    announce("undo", demo_.undo().value_or("nothing is left to undo"));
}

void Controls::toggleRecording() {
    if (recording_) {
        demo_.frames().drain();
        finishRecording();
        return;
    }
    attemptRecording([&] { announce("recording", recording_.emplace(demo_).timingsPath().string()); });
    forgetChange();
}

void Controls::finishRecording() {
    if (recording_) {
        attemptRecording([&] {
            const std::optional<Path> report = recording_->finish();
            announce("recorded", report ? fmt::format("{} frames, with a report in {}",
                                                      grouped(recording_->frameCount()), report->string())
                                        : "no frame, so no file was written");
        });
        recording_.reset();
        demo_.frames().skipIdleTime();
    }
}

void Controls::attemptRecording(const std::function<void()>& job) {
    try {
        job();
    } catch (const Error& error) {
        recording_.reset();
        announce("refused", error.what());
    }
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
