#pragma once

#include <optional>

#include "app/options/settings.hpp"
#include "render/frame/frame.hpp"

namespace froblins::app {

/// A view under one set of settings.
struct ViewState {
    Settings settings;
    render::FrameCounts counts;
};

/// Why a change has nothing to act on.
struct Unaffected {
    std::string sentence;
    std::string_view camera; ///< A named camera that would show the change, if a camera would
};

/// Nothing if the change of `name`, a setting or `split`, acts on something in view.
std::optional<Unaffected> whyUnaffected(std::string_view name, const ViewState& before, const ViewState& after,
                                        bool isReplay);

} // namespace froblins::app
