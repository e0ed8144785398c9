#include <algorithm>

#include "app/panel/pages.hpp"
#include "app/panel/widgets.hpp"
#include "core/text.hpp"

namespace froblins::app::pages {
namespace {

using theme::em;
using theme::toImGui;
using widgets::fillRectangle;

constexpr double kLeastShownMs = 0.005;

/// A bar a frame, on a scale of round milliseconds with room for twice the usual frame. Taller bars are cut off, and
/// red.
void frameGraph(const FrameHistory& history) {
    const auto [corner, strip] = widgets::takeStrip(em(2.6F));
    const vec2 size = strip - vec2(em(3.4F), 0.0F);
    fillRectangle(corner, size, theme::kWell, ImGui::GetStyle().FrameRounding);
    if (history.frameMs.empty()) {
        return;
    }
    const double medianMs = medianOf({history.frameMs.begin(), history.frameMs.end()});
    const auto topMs = static_cast<float>(2.0 * roundStep(medianMs));
    const float width = size.x / FrameHistory::kLength;
    float x = size.x - width * static_cast<float>(history.frameMs.size());
    for (const float ms : history.frameMs) {
        const float height = size.y * std::min(ms / topMs, 1.0F);
        const ImU32 color = ms > topMs ? theme::withAlpha(theme::kRed, 200) : theme::withAlpha(theme::kGold, 150);
        fillRectangle(corner + vec2(x, size.y - height), {width, height}, color);
        x += width;
    }
    for (const float share : {0.0F, 0.5F, 1.0F}) {
        const vec2 left = glm::floor(corner + vec2(0.0F, (1.0F - share) * (size.y - 1.0F)));
        fillRectangle(left, {size.x + em(0.15F), 1.0F}, theme::withAlpha(theme::kText, 70));
        const std::string label = fmt::format("{:g}{}", share * topMs, share == 0.0F ? " ms" : "");
        ImGui::GetWindowDrawList()->AddText(toImGui(glm::floor(left + vec2(size.x + em(0.4F), -em(0.55F)))),
                                            theme::kDimText, label.c_str());
    }
    widgets::tooltip(fmt::format("The last {} frames: median {:.1f} ms, longest {:.1f} ms", history.frameMs.size(),
                                 medianMs, std::ranges::max(history.frameMs)));
}

void lodCounts(const render::FrameCounts& counts) {
    struct LodCount {
        std::string_view name;
        std::uint32_t count;
        ImU32 color; ///< The same as in the lod view
    };
    const std::array<LodCount, 4> lods = {{{"near", counts.lodNear, IM_COL32(240, 110, 100, 255)},
                                           {"mid", counts.lodMid, IM_COL32(120, 210, 120, 255)},
                                           {"far", counts.lodFar, IM_COL32(115, 160, 250, 255)},
                                           {"impostor", counts.lodImpostor, IM_COL32(225, 210, 110, 255)}}};
    if (ImGui::BeginTable("lods", static_cast<int>(lods.size()), ImGuiTableFlags_SizingStretchSame)) {
        for (const LodCount& lod : lods) {
            ImGui::TableNextColumn();
            widgets::text(lod.name, lod.color);
            ImGui::SetCursorPosY(ImGui::GetCursorPosY() - ImGui::GetStyle().ItemSpacing.y);
            widgets::text(grouped(lod.count));
        }
        ImGui::EndTable();
    }
}

void figure(std::string_view name, const std::string& value) {
    widgets::text(name, theme::kDimText);
    widgets::textAtRight(value);
}

} // namespace

void status(Demo& demo, const FrameHistory& history) {
    ImGui::PushFont(theme::titleFont());
    widgets::text("Froblins", theme::kGold);
    if (history.smoothFrameMs > 0.0) {
        widgets::textAtRight(fmt::format("{:.0f} fps", 1000.0 / history.smoothFrameMs));
    }
    ImGui::PopFont();
    frameGraph(history);
    widgets::text(
        fmt::format("{} of {} drawn", grouped(history.counts.visible), grouped(demo.scene().crowd().agentCount())),
        theme::kDimText);
    widgets::textAtRight(fmt::format("{:.1f} ms", history.smoothFrameMs), theme::kDimText);
    lodCounts(history.counts);
}

void timing(Demo& demo, const FrameHistory& history) {
    widgets::heading("GPU time by pass, ms");
    const double longestMs = std::ranges::max(history.smoothPassMs);
    for (std::size_t pass = 0; pass < passNames().size(); ++pass) {
        const double ms = history.smoothPassMs[pass];
        if (ms >= kLeastShownMs) {
            const vec2 corner = theme::fromImGui(ImGui::GetCursorScreenPos()) + vec2(em(5.6F), em(0.25F));
            const float room = ImGui::GetContentRegionAvail().x - em(9.2F);
            fillRectangle(corner, {std::max(room * static_cast<float>(ms / longestMs), 1.0F), em(0.55F)},
                          theme::withAlpha(theme::kGold, 190), em(0.15F));
            widgets::text(passNames()[pass]);
            widgets::textAtRight(fmt::format("{:.2f}", ms));
        }
    }
    ImGui::Separator();
    figure("GPU", fmt::format("{:.2f} ms", history.smoothGpuMs));
    figure("CPU", fmt::format("{:.2f} ms", history.smoothCpuMs));
    figure("character triangles", grouped(history.counts.triangles));
    figure("tessellation level", fmt::format("{:.1f}", history.counts.tessLevel));
    figure("GPU memory", grouped(demo.device().memoryInUse() / kMebibyte) + " MiB");
    widgets::paragraph(demo.device().adapter().name, theme::kDimText);
}

} // namespace froblins::app::pages
