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

void paragraph(std::string_view words, ImU32 color) {
    ImGui::PushTextWrapPos();
    text(words, color);
    ImGui::PopTextWrapPos();
}

void title(std::string_view words) {
    ImGui::PushFont(theme::titleFont());
    text(words, theme::kGold);
    ImGui::PopFont();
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

bool gridButton(std::string_view label, bool lit, std::size_t index, std::size_t columns, std::string_view id) {
    const ImGuiStyle& style = ImGui::GetStyle();
    const float row = ImGui::GetContentRegionAvail().x + style.ItemSpacing.x;
    const vec2 size(std::floor(row / static_cast<float>(columns) - style.ItemSpacing.x), ImGui::GetFrameHeight());
    if (index % columns != 0) {
        ImGui::SameLine();
    }
    // The label is drawn by hand, since ImGui would take a "##" in a scene's camera name as its own.
    const vec2 corner = theme::fromImGui(ImGui::GetCursorScreenPos());
    id = id.empty() ? label : id;
    ImGui::PushID(id.data(), id.data() + id.size());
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

std::pair<vec2, vec2> takeStrip(float height) {
    const vec2 corner = theme::fromImGui(ImGui::GetCursorScreenPos());
    const vec2 size(ImGui::GetContentRegionAvail().x, height);
    ImGui::Dummy(theme::toImGui(size));
    return {corner, size};
}

void fillRectangle(vec2 corner, vec2 size, ImU32 color, float rounding) {
    ImGui::GetWindowDrawList()->AddRectFilled(theme::toImGui(corner), theme::toImGui(corner + size), color, rounding);
}

void plate(ImDrawList& canvas, const std::string& text, vec2 at, vec2 pivot, float opacity) {
    using theme::em;
    using theme::toImGui;
    const vec2 padding(em(0.7F), em(0.35F));
    const float wrap = 0.8F * theme::pictureSize().x;
    const vec2 size = theme::fromImGui(ImGui::CalcTextSize(text.c_str(), nullptr, false, wrap)) + 2.0F * padding;
    const vec2 corner = glm::floor(at - pivot * size);
    const auto faded = [&](ImU32 color) {
        return theme::withAlpha(color, static_cast<unsigned>(opacity * static_cast<float>(color >> IM_COL32_A_SHIFT)));
    };
    canvas.AddRectFilled(toImGui(corner), toImGui(corner + size), faded(theme::kGlass), em(0.45F));
    canvas.AddText(nullptr, 0.0F, toImGui(corner + padding), faded(theme::kText), text.c_str(), nullptr, wrap);
}

void label(std::string_view words) {
    ImGui::AlignTextToFramePadding();
    text(words);
    ImGui::SameLine(theme::em(kLabelEms));
    ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x);
}

} // namespace froblins::app::widgets
