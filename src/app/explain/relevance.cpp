#include "app/explain/relevance.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace froblins::app {
namespace {

using render::TessMode;
using render::View;

bool isAnyOf(std::string_view name, std::initializer_list<std::string_view> names) {
    return std::ranges::count(names, name) > 0;
}

/// Where the other settings leave this one nothing to do.
std::string_view whyIdle(std::string_view name, const Settings& settings, bool isReplay) {
    const TessMode tess = settings.tess;
    const View view = settings.view;
    if (tess == TessMode::Off &&
        isAnyOf(name, {"tess-level", "tess-pixels", "budget-characters", "seams", "displacement-mips", "split"})) {
        return "tessellation is off until T turns it on";
    }
    if (name == "tess-pixels" && tess != TessMode::Adaptive && tess != TessMode::Instanced) {
        return "only adaptive and instanced tessellation use it";
    }
    if (name == "budget-characters" && tess != TessMode::Budget) {
        return "only budget tessellation uses it";
    }
    if (name == "lod-detail" && settings.lod != render::LodMode::Auto) {
        return "the level of detail is forced until L sets it to auto";
    }
    if (name == "raster" && view == View::Wireframe) {
        return "the wireframe view always uses the graphics pipeline";
    }
    if (name == "view" && view == View::Cascades && !settings.shadows) {
        return "shadows are off";
    }
    if (name == "view" && isReplay && render::isGroundOverlay(view)) {
        return "a replay has no routes and no bins";
    }
    return "";
}

bool needsNearCharacters(std::string_view name, const Settings& settings) {
    return isAnyOf(name, {"tess", "tess-level", "tess-pixels", "budget-characters", "skinning", "seams",
                          "displacement-mips", "split"}) ||
           (name == "view" && settings.view == View::Cracks);
}

bool needsCharacters(std::string_view name, const Settings& settings) {
    return isAnyOf(name, {"lod", "lod-detail", "triangle-budget", "culling"}) ||
           (name == "view" && (settings.view == View::Lod || settings.view == View::Normals));
}

Unaffected noCharacter(std::string_view reason, std::string_view camera = "") {
    return {fmt::format("No character in view is affected, since {}.", reason), camera};
}

bool haveSameLods(const render::FrameCounts& a, const render::FrameCounts& b) {
    return a.lodNear == b.lodNear && a.lodMid == b.lodMid && a.lodFar == b.lodFar && a.lodImpostor == b.lodImpostor;
}

} // namespace

std::optional<Unaffected> whyUnaffected(std::string_view name, const ViewState& before, const ViewState& after,
                                        bool isReplay) {
    const Settings& settings = after.settings;
    if (const std::string_view reason = whyIdle(name, settings, isReplay); !reason.empty()) {
        return Unaffected{fmt::format("Nothing is affected, since {}.", reason)};
    }
    if (needsNearCharacters(name, settings) && after.counts.lodNear == 0) {
        const bool isForced = settings.lod != render::LodMode::Auto && settings.lod != render::LodMode::Near;
        return isForced ? noCharacter("the forced level of detail is never tessellated")
                        : noCharacter("none is near enough to be tessellated", "portrait");
    }
    if (needsCharacters(name, settings) && before.counts.visible + after.counts.visible == 0) {
        return Unaffected{"Nothing is affected, since no character is in view.", "crowd"};
    }
    const bool isAdaptive = settings.tess == TessMode::Adaptive || settings.tess == TessMode::Instanced;
    const auto ceiling = static_cast<float>(std::min(before.settings.tessLevel, settings.tessLevel));
    if (name == "tess-level" && isAdaptive && std::max(before.counts.tessLevel, after.counts.tessLevel) < ceiling) {
        return noCharacter("no edge asks for so many segments", "portrait");
    }
    if (name == "lod" && haveSameLods(before.counts, after.counts) && before.counts.visible > 0) {
        return noCharacter("all had this level of detail already", "crowd");
    }
    if (name == "culling" && before.counts.visible == after.counts.visible &&
        before.counts.triangles == after.counts.triangles) {
        return noCharacter("the same ones are drawn either way", "crowd");
    }
    return std::nullopt;
}

} // namespace froblins::app
