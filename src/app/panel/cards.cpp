#include "app/panel/cards.hpp"

#include <algorithm>

#include "app/explain/legends.hpp"
#include "app/panel/widgets.hpp"
#include "core/text.hpp"

namespace froblins::app::cards {
namespace {

using theme::em;
using theme::pictureSize;
using theme::toImGui;

constexpr float kLegendEms = 20.0F;
constexpr float kExplanationEms = 36.0F;
constexpr float kLeastExplanationEms = 20.0F;
constexpr float kNoticeEms = 3.9F; ///< Left free below the explanations

constexpr ImGuiWindowFlags kCardFlags =
    ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_AlwaysAutoResize;

ImU32 packed(content::Rgba8 color) {
    return IM_COL32(color.r, color.g, color.b, color.a);
}

void beginCard(const char* name, vec2 at, vec2 pivot, float width, ImGuiWindowFlags flags = 0) {
    ImGui::SetNextWindowPos(toImGui(glm::floor(at)), ImGuiCond_Always, toImGui(pivot));
    ImGui::SetNextWindowSizeConstraints({width, 0.0F}, {width, std::max(pictureSize().y, 1.0F)});
    ImGui::Begin(name, nullptr, kCardFlags | flags);
}

void showRamp(const Legend::Ramp& ramp) {
    const auto [corner, size] = widgets::takeStrip(em(0.8F));
    const float width = size.x / static_cast<float>(ramp.colors.size() - 1);
    for (std::size_t i = 0; i + 1 < ramp.colors.size(); ++i) {
        const vec2 first = corner + vec2(width * static_cast<float>(i), 0.0F);
        const ImU32 left = packed(ramp.colors[i]);
        const ImU32 right = packed(ramp.colors[i + 1]);
        ImGui::GetWindowDrawList()->AddRectFilledMultiColor(toImGui(first), toImGui(first + vec2(width, size.y)), left,
                                                            right, right, left);
    }
    widgets::text(ramp.low);
    widgets::textAtRight(ramp.high);
}

void showLegend(const Legend& legend) {
    widgets::paragraph(legend.title, theme::kGold);
    if (legend.ramp) {
        showRamp(*legend.ramp);
    }
    for (const Legend::Swatch& swatch : legend.swatches) {
        const vec2 corner = theme::fromImGui(ImGui::GetCursorScreenPos());
        widgets::fillRectangle(corner, vec2(em(1.0F)), theme::kDimText, em(0.25F));
        widgets::fillRectangle(corner + 1.0F, vec2(em(1.0F) - 2.0F), packed(swatch.color), em(0.2F));
        ImGui::SetCursorPosX(ImGui::GetCursorPosX() + em(1.5F));
        widgets::text(swatch.label);
        if (swatch.count) {
            widgets::textAtRight(grouped(*swatch.count));
        }
    }
    if (!legend.note.empty()) {
        widgets::paragraph(legend.note, theme::kDimText);
    }
}

void showGuideStop(Controls& controls, std::size_t index) {
    const GuideStop& stop = guideStops()[index];
    widgets::title(stop.title);
    widgets::textAtRight(fmt::format("{} of {}", index + 1, guideStops().size()), theme::kDimText);
    widgets::paragraph(stop.text);
    widgets::paragraph(stop.source, theme::kDimText);
    const bool goesBack = widgets::gridButton("back", false, 0, 3);
    const bool leaves = widgets::gridButton("leave (F2)", false, 1, 3);
    const bool goesOn =
        widgets::gridButton(index + 1 < guideStops().size() ? "next (Enter)" : "finish (Enter)", true, 2, 3);
    if (goesBack) {
        controls.goBack();
    } else if (leaves) {
        controls.toggleGuide();
    } else if (goesOn) {
        controls.showGuideStop(index + 1);
    }
}

void showCostRow(std::string_view name, const std::array<std::string, 3>& cells, ImU32 color) {
    ImGui::TableNextColumn();
    widgets::text(name, theme::kDimText);
    for (const std::string& cell : cells) {
        ImGui::TableNextColumn();
        ImGui::Dummy({});
        widgets::textAtRight(cell, color);
    }
}

void showCosts(const Change& change) {
    const auto cellsOf = [](const std::optional<FrameCost>& cost, const char* missing) {
        return cost ? std::array{grouped(cost->triangles), fmt::format("{:.1f} ms", cost->frameMs),
                                 fmt::format("{:.1f} ms", cost->gpuMs)}
                    : std::array<std::string, 3>{missing, missing, missing};
    };
    if (ImGui::BeginTable("costs", 4, ImGuiTableFlags_SizingStretchSame)) {
        showCostRow("", {"triangles", "frame", "GPU"}, theme::kDimText);
        showCostRow(change.from, cellsOf(change.before, "-"), theme::kText);
        showCostRow(change.to, cellsOf(change.after, "..."), theme::kGold);
        ImGui::EndTable();
    }
}

void showChange(const Change& change) {
    widgets::text(fmt::format("{}: {}", change.name, change.to), theme::kGold);
    widgets::paragraph(change.explanation.sentence);
    widgets::paragraph(change.explanation.source, theme::kDimText);
    showCosts(change);
    if (change.unaffected) {
        widgets::paragraph(change.unaffected->sentence, theme::kRed);
    }
}

/// The left edge and the width of the room between the panel and the inset.
vec2 roomForExplanations(Controls& controls) {
    const float margin = em(theme::kMarginEms);
    const float left = margin + (controls.showsPanel ? em(theme::kPanelEms) + margin : 0.0F);
    const bool hasInset = controls.demo().scene().frozenCamera.has_value();
    const float right =
        (hasInset ? static_cast<float>(render::frozenViewInset(pictureSize()).corner.x) : pictureSize().x) - margin;
    const float width = std::floor(std::clamp(right - left, em(kLeastExplanationEms), em(kExplanationEms)));
    // A portrait stands in the middle, so the card keeps to its side.
    return {std::max(right - width, 0.0F), width};
}

} // namespace

void legends(Controls& controls, const render::FrameCounts& counts) {
    LiveScene& scene = controls.demo().scene();
    const render::View view = controls.demo().settings.view;
    std::vector<Legend> shown;
    if (scene.frozenCamera && view != render::View::Cracks) {
        shown.push_back(verdictLegend(counts.verdicts));
    }
    const std::string goal = scene.simulation() != nullptr ? scene.simulation()->goalName(scene.fieldGoal) : "a goal";
    const bool isEmpty = scene.replay() != nullptr && render::isGroundOverlay(view);
    if (const std::optional<Legend> legend =
            isEmpty ? Legend{.title = "A replay has no routes and no bins"} : legendOf(view, counts, goal);
        legend && (controls.showsAnnotations() || controls.guideStop())) {
        shown.push_back(*legend);
    }
    if (!shown.empty()) {
        const float margin = em(theme::kMarginEms);
        beginCard("legends", {pictureSize().x - margin, margin}, {1.0F, 0.0F}, em(kLegendEms),
                  ImGuiWindowFlags_NoInputs);
        std::ranges::for_each(shown, showLegend);
        ImGui::End();
    }
}

void explanations(Controls& controls) {
    const bool showsChange = controls.change() && (controls.showsAnnotations() || controls.guideStop());
    const bool showsOffer = controls.offer() && (showsChange || controls.showsAnnotations());
    if (!showsChange && !showsOffer && !controls.guideStop()) {
        return;
    }
    const vec2 room = roomForExplanations(controls);
    const bool hasButtons = showsOffer || controls.guideStop();
    beginCard("explanations", {room.x, pictureSize().y - em(kNoticeEms)}, {0.0F, 1.0F}, room.y,
              hasButtons ? 0 : ImGuiWindowFlags_NoInputs);
    if (showsChange) {
        showChange(*controls.change());
    }
    if (showsOffer && widgets::gridButton(controls.offer()->label + " (Enter)", true, 0, 1)) {
        controls.goOn();
    }
    if (const std::optional<std::size_t> stop = controls.guideStop()) {
        if (showsChange || showsOffer) {
            ImGui::Separator();
        }
        showGuideStop(controls, *stop);
    }
    ImGui::End();
}

} // namespace froblins::app::cards
