#include "render/frame/settings.hpp"

namespace froblins::render {

Settings presetSettings(Quality quality) {
    switch (quality) {
    case Quality::Low:
        return {.triangleBudget = 800000, .lodDetail = 0.56F, .msaa = 1, .bloom = false, .worldDetail = quality};
    case Quality::Medium:
        return {.triangleBudget = 1500000, .lodDetail = 0.85F, .msaa = 1, .worldDetail = quality};
    case Quality::Ultra:
        return {
            .tessLevel = 32, .triangleBudget = 16000000, .tessPixels = 2.0F, .lodDetail = 2.0F, .worldDetail = quality};
    default:
        return {};
    }
}

} // namespace froblins::render
