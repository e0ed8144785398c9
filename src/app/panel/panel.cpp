#include "app/panel/panel.hpp"

#include <algorithm>
#include <cmath>

#include "app/panel/cards.hpp"
#include "app/panel/marks.hpp"
#include "app/panel/overlays.hpp"
#include "app/panel/pages.hpp"
#include "app/panel/widgets.hpp"

namespace froblins::app {
namespace {

constexpr std::array<std::string_view, 3> kPageNames = {"Play", "Settings", "Timing"};

} // namespace

void Panel::update(const FrameHistory& history, const Input& input, uvec2 size, float scale) {
    const bool isNewScale = canvas_.fit(size, scale);
    ImGuiIO& io = ImGui::GetIO();
    io.DeltaTime = std::max(static_cast<float>(history.smoothFrameMs) / 1000.0F, 1e-4F);
    io.MousePos = theme::toImGui(input.cursor);
    io.MouseWheel = input.wheel;
    std::ranges::copy(input.held, io.MouseDown);

    // ImGui hides a window for the frame in which it first measures it.
    if (isNewScale) {
        layOutWindows(history);
        ImGui::EndFrame();
    }
    layOutWindows(history);
}

void Panel::layOutWindows(const FrameHistory& history) {
    ImGui::NewFrame();
    hasMouse_ = ImGui::GetIO().WantCaptureMouse;
    if (controls_.showsPanel) {
        layOutPanel(history);
    }
    controls_.showsHelp() ? overlays::keyList() : cards::legends(controls_, history.counts);
    cards::explanations(controls_);
}

void Panel::layOutPanel(const FrameHistory& history) {
    const float margin = theme::em(theme::kMarginEms);
    const float width = theme::em(theme::kPanelEms);
    ImGui::SetNextWindowPos({margin, margin});
    ImGui::SetNextWindowSizeConstraints({width, 0.0F},
                                        {width, std::max(ImGui::GetIO().DisplaySize.y - 2.0F * margin, margin)});
    ImGui::Begin("panel", nullptr,
                 ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_AlwaysAutoResize);
    pages::status(controls_.demo(), history);
    for (std::size_t page = 0; page < kPageNames.size(); ++page) {
        if (widgets::gridButton(kPageNames[page], page == page_, page, kPageNames.size())) {
            page_ = page;
        }
    }
    if (page_ == 0) {
        pages::play(controls_);
    } else {
        // The long pages are set closer, so that they fit 720 pixels.
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {ImGui::GetStyle().ItemSpacing.x, std::round(theme::em(0.15F))});
        page_ == 1 ? pages::settings(controls_) : pages::timing(controls_.demo(), history);
        ImGui::PopStyleVar();
    }
    if (page_ != 1) {
        pages::recordButton(controls_);
    }
    ImGui::End();
}

void Panel::record(gpu::Commands& commands) const {
    Demo& demo = controls_.demo();
    LiveScene& scene = demo.scene();
    if (controls_.showsAnnotations()) {
        marks::placedThings(demo);
        marks::followed(scene);
    }
    if (scene.frozenCamera && demo.settings.view != render::View::Cracks) {
        marks::frozenCamera(scene);
    }
    if (scene.split) {
        overlays::splitMarks(demo.settings);
    }
    if (controls_.tool() != Tool::Look && !hasMouse_) {
        marks::toolRing(scene, infoOf(controls_.tool()), theme::fromImGui(ImGui::GetIO().MousePos));
    }
    overlays::notice(controls_);
    canvas_.record(commands, demo.picture());
}

} // namespace froblins::app
