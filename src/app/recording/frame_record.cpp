#include "app/recording/frame_record.hpp"

#include <algorithm>

#include "crowd/crowd.hpp"
#include "render/renderer.hpp"

namespace froblins::app {

std::span<const std::string_view> passNames() {
    static const std::vector<std::string_view> names = [] {
        std::vector<std::string_view> all(crowd::kPassNames.begin(), crowd::kPassNames.end());
        all.insert(all.end(), render::kPassNames.begin(), render::kPassNames.end());
        all.insert(all.end(), {kPanelPass, kPresentPass});
        all.insert(all.end(), render::kAppendedPassNames.begin(), render::kAppendedPassNames.end());
        return all;
    }();
    return names;
}

std::string passHeading(std::string_view pass) {
    return fmt::format("gpu_{}_ms", pass);
}

std::vector<double> FrameRecord::passTotals() const {
    const std::span<const std::string_view> names = passNames();
    std::vector<double> totals(names.size());
    for (const gpu::PassTime& pass : passes) {
        const auto found = std::ranges::find(names, pass.name);
        if (found == names.end()) {
            throw Error("the pass \"{}\" is in no kPassNames list", pass.name);
        }
        totals[found - names.begin()] += pass.ms;
    }
    return totals;
}

} // namespace froblins::app
