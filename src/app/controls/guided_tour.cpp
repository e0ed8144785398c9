#include "app/controls/guided_tour.hpp"

#include <algorithm>

#include "app/camera/outside_view.hpp"

namespace froblins::app {

void GuidedTour::goTo(Demo& demo, std::size_t stop) {
    LiveScene& scene = demo.scene();
    CameraController& camera = scene.camera();
    if (!std::exchange(stop_, stop)) {
        own_ = {demo.settings, camera.name(), camera.view(), scene.world().size, scene.split, scene.frozenCamera};
    }
    const GuideStop& shown = guideStops()[stop];
    restoreSettings(demo);
    SettingsRequest request;
    request.assignList(fmt::format("view=shaded,lod=auto,{}", shown.settings));
    request.applyTo(demo.settings);

    // Stops in a row keep the portrait's subject, which makes them easier to compare.
    if (camera.name() != shown.camera) {
        camera.select(std::string(shown.camera));
    }
    using enum GuideStop::Staging;
    scene.split = shown.staging == Split;
    camera.framesFace = shown.staging == Split || shown.staging == Face;
    scene.frozenCamera = shown.staging == Frozen ? std::optional(camera.view()) : std::nullopt;
    if (shown.staging == Above || shown.staging == Frozen) {
        camera.hold(outsideViewOf(camera.view(), scene.world()));
    }
}

void GuidedTour::leave(Demo& demo) {
    stop_.reset();
    restoreSettings(demo);
    LiveScene& scene = demo.scene();
    const bool isSameGround = scene.world().size == own_.worldSize;
    scene.camera().framesFace = false;
    scene.split = own_.split;
    scene.frozenCamera = isSameGround ? own_.frozenCamera : std::nullopt;
    if (std::ranges::count(cameraNames(scene.world()), own_.camera) > 0) {
        scene.camera().select(own_.camera);
    } else if (isSameGround) {
        scene.camera().hold(own_.view);
    }
}

// Dynamic resolution and a recording may have changed these two meanwhile.
void GuidedTour::restoreSettings(Demo& demo) const {
    const Settings present = std::exchange(demo.settings, own_.settings);
    demo.settings.renderScale = present.renderScale;
    demo.settings.vsync = present.vsync;
}

} // namespace froblins::app
