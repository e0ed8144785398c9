#include "app/panel/panel.hpp"

#include <algorithm>
#include <cmath>

#include "app/panel/overlays.hpp"
#include "app/panel/pages.hpp"
#include "app/panel/widgets.hpp"

namespace froblins::app {
namespace {

constexpr float kWidthEms = 19.5F;
constexpr float kMarginEms = 0.8F;
constexpr std::array<std::string_view, 3> kPageNames = {"Play", "Settings", "Timing"};

} // namespace

Panel::Panel(gpu::Device& device) : context_(ImGui::CreateContext(), ImGui::DestroyContext), renderer_(device) {
    ImGui::GetIO().IniFilename = nullptr;
}

void Panel::update(Controls& controls, const FrameHistory& history, const Input& input, uvec2 size, float scale) {
    ImGuiIO& io = ImGui::GetIO();
    const bool isNewScale = std::exchange(scale_, scale) != scale;
    if (isNewScale) {
        theme::apply(scale);
        renderer_.loadFonts(*io.Fonts);
    }
    io.DisplaySize = theme::toImGui(size);
    io.DeltaTime = std::max(static_cast<float>(history.smoothFrameMs) / 1000.0F, 1e-4F);
    io.MousePos = theme::toImGui(input.cursor);
    io.MouseWheel = input.wheel;
    std::ranges::copy(input.held, io.MouseDown);

    // ImGui hides a window for the frame in which it first measures it.
    for (int pass = 0; pass < (isNewScale ? 2 : 1); ++pass) {
        ImGui::NewFrame();
        hasMouse_ = io.WantCaptureMouse;
        if (controls.showsPanel) {
            layOut(controls, history);
        }
        if (controls.showsHelp()) {
            overlays::keyList();
        }
        if (controls.demo().scene().split) {
            overlays::splitMarks(controls.demo().settings);
        }
        if (controls.tool() != Tool::Look && !hasMouse_) {
            overlays::toolRing(controls.demo().scene(), infoOf(controls.tool()), input.cursor);
        }
        overlays::notice(controls);
        ImGui::Render();
    }
}

void Panel::layOut(Controls& controls, const FrameHistory& history) {
    const float margin = theme::em(kMarginEms);
    const float width = theme::em(kWidthEms);
    ImGui::SetNextWindowPos({margin, margin});
    ImGui::SetNextWindowSizeConstraints({width, 0.0F},
                                        {width, std::max(ImGui::GetIO().DisplaySize.y - 2.0F * margin, margin)});
    ImGui::Begin("panel", nullptr,
                 ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_AlwaysAutoResize);
    pages::status(controls.demo(), history);
    for (std::size_t page = 0; page < kPageNames.size(); ++page) {
        if (widgets::gridButton(kPageNames[page], page == page_, page, kPageNames.size())) {
            page_ = page;
        }
    }
    if (page_ == 0) {
        pages::play(controls);
    } else {
        // The long pages are set closer, so that they fit 720 pixels.
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {ImGui::GetStyle().ItemSpacing.x, std::round(theme::em(0.15F))});
        page_ == 1 ? pages::settings(controls) : pages::timing(controls.demo(), history);
        ImGui::PopStyleVar();
    }
    ImGui::End();
}

void Panel::record(gpu::Commands& commands, const gpu::Image& picture) const {
    renderer_.record(commands, *ImGui::GetDrawData(), picture);
}

} // namespace froblins::app
