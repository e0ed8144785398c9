#pragma once

#include "app/demo/demo.hpp"
#include "app/explain/guide_stops.hpp"

namespace froblins::app {

/// Sets the demo up for each stop of the guided tour, and afterwards puts back what the user had.
class GuidedTour {
public:
    /// An index into guideStops(); nothing unless the tour is running.
    std::optional<std::size_t> stop() const { return stop_; }

    /// Starts the tour if need be. Whatever the user changed at the stop before is dropped.
    void goTo(Demo& demo, std::size_t stop);
    void leave(Demo& demo);

private:
    struct UsersOwn {
        Settings settings;
        std::string camera;
        content::Viewpoint view;
        vec2 worldSize;
        bool split;
        std::optional<content::Viewpoint> frozenCamera;
    };

    void restoreSettings(Demo& demo) const;

    std::optional<std::size_t> stop_;
    UsersOwn own_{};
};

} // namespace froblins::app
