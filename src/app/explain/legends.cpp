#include "app/explain/legends.hpp"

#include <fmt/core.h>

namespace froblins::app {
namespace {

using content::Rgba8;

constexpr Rgba8 kRed{222, 62, 52, 255};
constexpr Rgba8 kGreen{78, 214, 80, 255};
constexpr Rgba8 kBlue{84, 126, 226, 255};
constexpr Rgba8 kYellow{218, 194, 58, 255};
constexpr Rgba8 kGrey{128, 128, 128, 255};
constexpr Rgba8 kBlack{0, 0, 0, 255};
constexpr Rgba8 kEmptyGround{26, 31, 46, 255};

/// That of shaders/crowd/overlay.comp.
Legend::Ramp heatRamp(std::string_view low, std::string_view high) {
    return {{{41, 56, 140, 255}, {26, 184, 158, 255}, {250, 219, 64, 255}, {235, 51, 36, 255}}, low, high};
}

} // namespace

std::optional<Legend> legendOf(render::View view, const render::FrameCounts& counts, std::string_view goal) {
    using enum render::View;
    switch (view) {
    case Lod:
        return Legend{.title = "Level of detail",
                      .swatches = {{kRed, "near: tessellated", counts.lodNear},
                                   {kGreen, "mid: the cage", counts.lodMid},
                                   {kBlue, "far: simplified", counts.lodFar},
                                   {kYellow, "impostor or point", counts.lodImpostor}},
                      .note = "A darker blue is a coarser mesh."};
    case Wireframe:
        return Legend{.title = "Wireframe",
                      .swatches = {{{168, 214, 182, 255}, "characters"}, {kBlack, "the ground, and near props"}},
                      .note = "An impostor is one quad."};
    case Normals:
        return Legend{.title = "Shading normals, in world space",
                      .swatches = {{{222, 128, 128, 255}, "facing +X"},
                                   {{128, 222, 128, 255}, "facing +Y, which is up"},
                                   {{128, 128, 222, 255}, "facing +Z"}}};
    case Cracks:
        return Legend{.title = "Cracks",
                      .swatches = {{kGrey, "a closed surface"}, {{255, 0, 0, 255}, "a crack, or an open edge"}},
                      .note = "Only meshes are drawn. J steps through the ways of closing seams."};
    case Field:
        return Legend{.title = fmt::format("Travel time to {}", goal),
                      .ramp = heatRamp("far", "near"),
                      .swatches = {{{235, 235, 235, 255}, "the goal"},
                                   {kEmptyGround, "blocked"},
                                   {{102, 26, 77, 255}, "cut off from the goal"}},
                      .note = "Agents cross the bands at right angles. U shows the next goal."};
    case Density:
        return Legend{.title = "The cost of crowding",
                      .ramp = heatRamp("sparse", "half covered"),
                      .swatches = {{kEmptyGround, "free"}, {{160, 54, 175, 255}, "a ghost, or poison"}},
                      .note = "The share of the ground under bodies, of which slow ones count most."};
    case Bins:
        return Legend{.title = "Agents in each bin",
                      .ramp = heatRamp("few", "4 to a square metre"),
                      .swatches = {{{51, 61, 92, 255}, "empty"}},
                      .note = "Every other bin is darker, to show the grid."};
    case HiZ:
        return Legend{.title = "Hi-Z pyramid",
                      .ramp = Legend::Ramp{{{255, 230, 153, 255}, {8, 13, 51, 255}}, "1 m", "4 km"},
                      .swatches = {{kBlack, "no occluder"}},
                      .note = "Its first four levels, from left to right. Each band is twice as far as the last."};
    case Cascades:
        return Legend{.title = "Shadow maps",
                      .swatches = {{kRed, "first cascade"},
                                   {kGreen, "second cascade"},
                                   {kBlue, "third cascade"},
                                   {kGrey, "the cached map of the props"}},
                      .note = "A lower world-detail has fewer cascades."};
    case Sun:
        return Legend{.title = "Baked sunlight",
                      .ramp = Legend::Ramp{{kBlue, {222, 186, 70, 255}}, "hidden by terrain", "in full sun"},
                      .note = "A shadow map takes away only the sunlight that reaches the place."};
    case Shaded:
        break;
    }
    return std::nullopt;
}

Legend verdictLegend(const shared::VerdictCounts& counts) {
    return {.title = "Culling is frozen",
            .swatches = {{kGreen, "drawn", counts.of[shared::kVerdictDrawn]},
                         {kRed, "hidden behind something", counts.of[shared::kVerdictOccluded]},
                         {kYellow, "outside, but casts a shadow", counts.of[shared::kVerdictShadowOnly]},
                         {kBlue, "outside the frustum", counts.of[shared::kVerdictOutside]}},
            .note = "Fly out to see them. The inset is the frozen view, and Y thaws it."};
}

} // namespace froblins::app
