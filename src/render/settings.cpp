#include "render/settings.hpp"

namespace froblins::render {

Settings presetSettings(Quality quality) {
    switch (quality) {
    case Quality::Low:
        return {.triangleBudget = 150000,
                .tessPixels = 10.0F,
                .lodDetail = 0.7F,
                .msaa = 1,
                .bloom = false,
                .worldDetail = quality};
    case Quality::Medium:
        return {.triangleBudget = 600000, .tessPixels = 8.0F, .lodDetail = 0.85F, .msaa = 1, .worldDetail = quality};
    default:
        return {};
    }
}

} // namespace froblins::render
