#include "app/panel/theme.hpp"

#include <unistd.h>

#include <cmath>
#include <initializer_list>

namespace froblins::app::theme {
namespace {

constexpr float kTextPixels = 14.0F;
constexpr float kTitlePixels = 20.0F;

/// DejaVu Sans from where distributions keep it, or else ImGui's own pixel font.
void addFont(float pixels) {
    ImFontAtlas& fonts = *ImGui::GetIO().Fonts;
    ImFontConfig config;
    config.SizePixels = std::round(pixels);
    for (const char* path :
         {"/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf",
          "/usr/share/fonts/TTF/DejaVuSans.ttf"}) {
        if (access(path, R_OK) == 0) {
            fonts.AddFontFromFileTTF(path, config.SizePixels);
            return;
        }
    }
    fonts.AddFontDefault(&config);
}

void paint(ImGuiStyle& style, ImU32 color, std::initializer_list<ImGuiCol> parts) {
    for (const ImGuiCol part : parts) {
        style.Colors[part] = ImGui::ColorConvertU32ToFloat4(color);
    }
}

} // namespace

void apply(float scale) {
    ImGuiStyle& style = ImGui::GetStyle();
    style = ImGuiStyle();
    style.WindowPadding = {12.0F, 10.0F};
    style.FramePadding = {7.0F, 3.0F};
    style.ItemSpacing = {5.0F, 5.0F};
    style.WindowRounding = 9.0F;
    style.FrameRounding = style.GrabRounding = style.PopupRounding = 4.0F;
    style.WindowBorderSize = style.PopupBorderSize = 0.0F;
    style.ScrollbarSize = 9.0F;
    style.GrabMinSize = 7.0F;
    style.ScaleAllSizes(scale);

    paint(style, kText, {ImGuiCol_Text});
    paint(style, kDimText, {ImGuiCol_TextDisabled});
    paint(style, kGlass, {ImGuiCol_WindowBg});
    paint(style, withAlpha(kGlass, 250), {ImGuiCol_PopupBg});
    paint(style, 0, {ImGuiCol_ScrollbarBg});
    paint(style, kWell, {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Separator});
    paint(style, withAlpha(kWell, 44),
          {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered,
           ImGuiCol_ScrollbarGrab});
    paint(style, withAlpha(kGold, 110),
          {ImGuiCol_ButtonActive, ImGuiCol_Header, ImGuiCol_HeaderActive, ImGuiCol_SliderGrab});
    paint(style, kGold, {ImGuiCol_CheckMark, ImGuiCol_SliderGrabActive});

    ImGui::GetIO().Fonts->Clear();
    addFont(scale * kTextPixels);
    addFont(scale * kTitlePixels);
}

ImFont* titleFont() {
    return ImGui::GetIO().Fonts->Fonts[1];
}

} // namespace froblins::app::theme
