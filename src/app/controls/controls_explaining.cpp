// The part of Controls that explains: what a toggle did, the view that it offers, and the guided tour.
#include "app/camera/outside_view.hpp"
#include "app/controls/controls.hpp"
#include "core/log.hpp"

namespace froblins::app {
namespace {

constexpr double kChangeShownMs = 12'000.0;

} // namespace

void Controls::beginChange(std::string_view name, std::string from, std::string to, const Settings& before) {
    announce(name, to);
    const Explanation explanation = explain(name, to);
    meter_.begin({name, std::move(from), std::move(to), explanation, before}, demo_.frames().drawnCount());
    changeShownMs_ = 0.0;
    offer_.reset();
}

void Controls::forgetChange() {
    meter_.dismiss();
    remeasure();
    offer_.reset();
}

void Controls::observe(const FrameRecord& frame) {
    if (recording_) {
        attemptRecording([&] { recording_->add(frame); });
    }
    if (meter_.observe(frame, demo_.settings, demo_.scene().replay() != nullptr)) {
        reportChange(*change());
    } else if (change() && change()->after) {
        changeShownMs_ += frame.frameMs;
        if (changeShownMs_ > kChangeShownMs && !offer_) {
            meter_.dismiss();
        }
    }
}

void Controls::reportChange(const Change& change) {
    log::info("explained: {} ({})", change.explanation.sentence, change.explanation.source);
    if (const std::optional<Unaffected>& unaffected = change.unaffected) {
        if (!unaffected->camera.empty() && unaffected->camera != demo_.scene().camera().name()) {
            offer_ = {fmt::format("Show the {} camera", unaffected->camera), std::string(unaffected->camera)};
        }
        log::info("unaffected: {}{}", unaffected->sentence,
                  offer_ ? fmt::format(" Enter shows the {} camera.", offer_->camera) : "");
    }
    log::info("measured: {}", describeCosts(change));
}

void Controls::toggleGuide() {
    showGuideStop(guideStop() ? guideStops().size() : 0);
}

void Controls::showGuideStop(std::size_t stop) {
    if (stop < guideStops().size()) {
        guide_.goTo(demo_, stop);
        notice_.clear(); // its card says more
        log::info("guide: {} of {}, {}", stop + 1, guideStops().size(), guideStops()[stop].title);
    } else if (guideStop()) {
        guide_.leave(demo_);
        announce("guide", "off");
    }
    forgetChange();
}

void Controls::goOn() {
    LiveScene& scene = demo_.scene();
    if (offer_ && !offer_->camera.empty()) {
        scene.camera().select(offer_->camera);
    } else if (offer_ && scene.frozenCamera) {
        scene.camera().hold(outsideViewOf(*scene.frozenCamera, scene.world()));
    } else {
        if (guideStop()) {
            showGuideStop(*guideStop() + 1);
        }
        return;
    }
    forgetChange();
    announce("camera", scene.camera().name());
}

void Controls::goBack() {
    if (guideStop().value_or(0) > 0) {
        showGuideStop(*guideStop() - 1);
    }
}

} // namespace froblins::app
