#pragma once

#include <imgui.h>

#include "core/math.hpp"

/// The panel's look: a dark, translucent background with gold accents.
namespace froblins::app::theme {

inline constexpr ImU32 kGold = IM_COL32(240, 190, 80, 255);
inline constexpr ImU32 kRed = IM_COL32(235, 95, 80, 255);
inline constexpr ImU32 kText = IM_COL32(232, 234, 228, 255);
inline constexpr ImU32 kDimText = IM_COL32(150, 160, 156, 255);
inline constexpr ImU32 kGlass = IM_COL32(16, 22, 24, 222);
inline constexpr ImU32 kWell = IM_COL32(255, 255, 255, 18);

inline constexpr float kPanelEms = 19.5F; ///< Its width
inline constexpr float kMarginEms = 0.8F; ///< Around the picture's edge

/// Sets the current ImGui context's colours, sizes and fonts for a screen of this scale.
void apply(float scale);

ImFont* titleFont();

/// A length in multiples of the text's height, so that layouts follow the scale.
inline float em(float count) {
    return count * ImGui::GetFontSize();
}

constexpr ImU32 withAlpha(ImU32 color, unsigned alpha) {
    return (color & ~IM_COL32_A_MASK) | (alpha << IM_COL32_A_SHIFT);
}

inline ImVec2 toImGui(vec2 point) {
    return {point.x, point.y};
}

inline vec2 fromImGui(ImVec2 point) {
    return {point.x, point.y};
}

inline vec2 pictureSize() {
    return fromImGui(ImGui::GetIO().DisplaySize);
}

} // namespace froblins::app::theme
