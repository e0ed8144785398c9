#include "app/panel/overlays.hpp"

#include <algorithm>
#include <cmath>

#include "app/controls/keys.hpp"
#include "app/panel/widgets.hpp"

namespace froblins::app::overlays {
namespace {

using theme::em;
using theme::pictureSize;
using theme::toImGui;

constexpr float kNoticeSeconds = 2.5F;
constexpr float kFadeSeconds = 0.5F;

void keySection(const KeySection& section) {
    widgets::heading(section.title);
    const float left = ImGui::GetCursorPosX();
    for (const KeyHelp& row : section.rows) {
        widgets::text(row.keys, theme::kGold);
        ImGui::SameLine();
        ImGui::SetCursorPosX(left + em(6.0F));
        widgets::text(row.help);
    }
}

} // namespace

void notice(const Controls& controls) {
    const float opacity = std::min((kNoticeSeconds - controls.noticeAgeSeconds()) / kFadeSeconds, 1.0F);
    if (opacity > 0.0F && !controls.notice().empty()) {
        ImGui::PushFont(theme::titleFont());
        widgets::plate(*ImGui::GetForegroundDrawList(), controls.notice(),
                       {0.5F * pictureSize().x, pictureSize().y - em(1.0F)}, {0.5F, 1.0F}, opacity);
        ImGui::PopFont();
    }
}

void keyList() {
    const float margin = em(theme::kMarginEms);
    ImGui::SetNextWindowPos({pictureSize().x - margin, margin}, ImGuiCond_Always, {1.0F, 0.0F});
    ImGui::SetNextWindowSizeConstraints({}, toImGui(glm::max(pictureSize() - 2.0F * margin, margin)));
    ImGui::Begin("keys", nullptr,
                 ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_AlwaysAutoResize);
    const std::vector<KeySection> sections = keyHelp();
    const std::size_t left = (sections.size() + 1) / 2;
    for (const std::span<const KeySection> column :
         {std::span(sections).first(left), std::span(sections).subspan(left)}) {
        ImGui::BeginGroup();
        std::ranges::for_each(column, keySection);
        ImGui::EndGroup();
        ImGui::SameLine(0.0F, em(1.5F));
    }
    ImGui::End();
}

void splitMarks(const Settings& settings) {
    const float middle = std::floor(0.5F * pictureSize().x);
    ImGui::GetBackgroundDrawList()->AddRectFilled({middle - 1.0F, 0.0F}, {middle + 1.0F, pictureSize().y},
                                                  theme::withAlpha(theme::kText, 190));
    ImDrawList& canvas = *ImGui::GetForegroundDrawList();
    widgets::plate(canvas, "tess: off", {middle - em(0.6F), em(0.8F)}, {1.0F, 0.0F});
    widgets::plate(canvas, "tess: " + findSetting("tess").text(settings), {middle + em(0.6F), em(0.8F)}, {0.0F, 0.0F});
}

} // namespace froblins::app::overlays
