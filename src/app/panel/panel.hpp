#pragma once

#include "app/controls/controls.hpp"
#include "app/panel/canvas.hpp"
#include "app/recording/frame_history.hpp"
#include "app/window/input.hpp"

namespace froblins::app {

/// The Dear ImGui panel and the other things drawn over the scene. A program has one at a time.
class Panel {
public:
    /// `controls` must outlive it.
    explicit Panel(Controls& controls) : controls_(controls), canvas_(controls.demo().device()) {}

    /// Lays out a frame of `size` pixels and acts on the user's clicks. Call it before the frame is begun, since a
    /// click may rebuild the crowd. `scale` is 1 on an ordinary screen.
    void update(const FrameHistory& history, const Input& input, uvec2 size, float scale);

    /// Whether the mouse is the panel's, and not the scene's.
    bool hasMouse() const { return hasMouse_; }

    /// Call it after each update(), once the frame is recorded: the marks in the scene follow that frame's camera.
    void record(gpu::Commands& commands) const;

private:
    void layOutWindows(const FrameHistory& history);
    void layOutPanel(const FrameHistory& history);

    Controls& controls_;
    Canvas canvas_;
    std::size_t page_ = 0;
    bool hasMouse_ = false;
};

} // namespace froblins::app
