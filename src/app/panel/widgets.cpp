#include "app/panel/widgets.hpp"

#include <cmath>

namespace froblins::app::widgets {
namespace {

constexpr float kLabelEms = 9.6F;
constexpr float kTooltipEms = 22.0F;
constexpr ImU32 kTextOnGold = IM_COL32(30, 24, 10, 255);

vec2 sizeOfText(std::string_view text) {
    return theme::fromImGui(ImGui::CalcTextSize(text.data(), text.data() + text.size()));
}

} // namespace

void text(std::string_view text, ImU32 color) {
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextUnformatted(text.data(), text.data() + text.size());
    ImGui::PopStyleColor();
}

void textAtRight(std::string_view words, ImU32 color) {
    ImGui::SameLine();
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - sizeOfText(words).x);
    text(words, color);
}

void heading(std::string_view words) {
    ImGui::Dummy({0.0F, theme::em(0.1F)});
    text(words, theme::kDimText);
}

void tooltip(std::string_view words) {
    if (ImGui::IsItemHovered() && !ImGui::IsItemActive()) {
        ImGui::BeginTooltip();
        ImGui::PushTextWrapPos(theme::em(kTooltipEms));
        text(words);
        ImGui::PopTextWrapPos();
        ImGui::EndTooltip();
    }
}

bool gridButton(std::string_view label, bool lit, std::size_t index, std::size_t columns) {
    const ImGuiStyle& style = ImGui::GetStyle();
    const float row = ImGui::GetContentRegionAvail().x + style.ItemSpacing.x;
    const vec2 size(std::floor(row / static_cast<float>(columns) - style.ItemSpacing.x), ImGui::GetFrameHeight());
    if (index % columns != 0) {
        ImGui::SameLine();
    }
    // The label is drawn by hand, since ImGui would take a "##" in a scene's camera name as its own.
    const vec2 corner = theme::fromImGui(ImGui::GetCursorScreenPos());
    ImGui::PushID(label.data(), label.data() + label.size());
    const bool clicked = ImGui::InvisibleButton("", theme::toImGui(glm::max(size, 1.0F)));
    ImGui::PopID();
    const ImU32 fill =
        lit ? theme::kGold : ImGui::GetColorU32(ImGui::IsItemHovered() ? ImGuiCol_ButtonHovered : ImGuiCol_Button);
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddRectFilled(theme::toImGui(corner), theme::toImGui(corner + size), fill, style.FrameRounding);
    const ImVec4 clip(corner.x, corner.y, corner.x + size.x, corner.y + size.y);
    const vec2 start = glm::floor(corner + glm::max(0.5F * (size - sizeOfText(label)), 0.0F));
    canvas.AddText(nullptr, 0.0F, theme::toImGui(start), lit ? kTextOnGold : theme::kText, label.data(),
                   label.data() + label.size(), 0.0F, &clip);
    return clicked;
}

void label(std::string_view words) {
    ImGui::AlignTextToFramePadding();
    text(words);
    ImGui::SameLine(theme::em(kLabelEms));
    ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x);
}

std::string grouped(std::uint64_t number) {
    std::string digits = std::to_string(number);
    for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) {
        digits.insert(digits.begin() + at, ',');
    }
    return digits;
}

} // namespace froblins::app::widgets
