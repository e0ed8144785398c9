#include "app/panel/overlays.hpp"

#include <algorithm>
#include <cmath>

#include "app/camera/ground_pick.hpp"
#include "app/controls/keys.hpp"
#include "app/panel/widgets.hpp"

namespace froblins::app::overlays {
namespace {

using theme::em;
using theme::toImGui;

constexpr float kNoticeSeconds = 2.5F;
constexpr float kFadeSeconds = 0.5F;
constexpr int kRingPoints = 48;

vec2 pictureSize() {
    return theme::fromImGui(ImGui::GetIO().DisplaySize);
}

/// Text on a rounded plate. `pivot` is the point of the plate, from (0, 0) to (1, 1), that lies at `at`.
void plate(const std::string& text, vec2 at, vec2 pivot, float opacity = 1.0F) {
    const vec2 padding(em(0.7F), em(0.35F));
    const float wrap = 0.8F * pictureSize().x;
    const vec2 size = theme::fromImGui(ImGui::CalcTextSize(text.c_str(), nullptr, false, wrap)) + 2.0F * padding;
    const vec2 corner = glm::floor(at - pivot * size);
    const auto faded = [&](ImU32 color) {
        return theme::withAlpha(color, static_cast<unsigned>(opacity * static_cast<float>(color >> IM_COL32_A_SHIFT)));
    };
    ImDrawList& canvas = *ImGui::GetForegroundDrawList();
    canvas.AddRectFilled(toImGui(corner), toImGui(corner + size), faded(theme::kGlass), em(0.45F));
    canvas.AddText(nullptr, 0.0F, toImGui(corner + padding), faded(theme::kText), text.c_str(), nullptr, wrap);
}

void keySection(const KeySection& section) {
    widgets::heading(section.title);
    const float left = ImGui::GetCursorPosX();
    for (const KeyHelp& row : section.rows) {
        widgets::text(row.keys, theme::kGold);
        ImGui::SameLine();
        ImGui::SetCursorPosX(left + em(5.8F));
        widgets::text(row.help);
    }
}

} // namespace

void notice(const Controls& controls) {
    const float opacity = std::min((kNoticeSeconds - controls.noticeAgeSeconds()) / kFadeSeconds, 1.0F);
    if (opacity > 0.0F && !controls.notice().empty()) {
        ImGui::PushFont(theme::titleFont());
        plate(controls.notice(), {0.5F * pictureSize().x, pictureSize().y - em(1.0F)}, {0.5F, 1.0F}, opacity);
        ImGui::PopFont();
    }
}

void keyList() {
    const float margin = em(0.8F);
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
    ImGui::GetBackgroundDrawList()->AddLine({middle, 0.0F}, {middle, pictureSize().y},
                                            theme::withAlpha(theme::kText, 150));
    plate("tess: off", {middle - em(0.6F), em(0.8F)}, {1.0F, 0.0F});
    plate("tess: " + findSetting("tess").text(settings), {middle + em(0.6F), em(0.8F)}, {0.0F, 0.0F});
}

void toolRing(LiveScene& scene, const ToolInfo& tool, vec2 cursor) {
    const content::Viewpoint& view = scene.camera().view();
    const content::Heightfield& terrain = scene.world().terrain;
    const std::optional<vec2> centre = pickGround(view, cursor, pictureSize(), terrain);
    if (!centre) {
        return;
    }
    const auto pixelAt = [&](int point) {
        const float angle = 2.0F * kPi * static_cast<float>(point) / kRingPoints;
        const vec2 ground = *centre + tool.radius * vec2(std::cos(angle), std::sin(angle));
        return pixelOf(view, {ground.x, terrain.heightAt(ground), ground.y}, pictureSize());
    };
    const ImU32 color = isInside(scene.world(), *centre) ? theme::kGold : theme::kDimText;
    for (int point = 0; point < kRingPoints; ++point) {
        const std::optional<vec2> from = pixelAt(point);
        const std::optional<vec2> to = pixelAt(point + 1);
        if (from && to) {
            ImGui::GetBackgroundDrawList()->AddLine(toImGui(*from), toImGui(*to), color, em(0.13F));
        }
    }
}

} // namespace froblins::app::overlays
