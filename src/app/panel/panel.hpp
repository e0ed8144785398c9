#pragma once

#include "app/controls/controls.hpp"
#include "app/panel/imgui_renderer.hpp"
#include "app/recording/frame_history.hpp"
#include "app/window/input.hpp"

struct ImGuiContext;

namespace froblins::app {

/// The Dear ImGui panel and the other things drawn over the scene. A program has one at a time.
class Panel {
public:
    explicit Panel(gpu::Device& device);

    /// Lays out a frame of `size` pixels and acts on the user's clicks. Call it before the frame is begun, since a
    /// click may rebuild the crowd. `scale` is 1 on an ordinary screen.
    void update(Controls& controls, const FrameHistory& history, const Input& input, uvec2 size, float scale);

    /// Whether the mouse is the panel's, and not the scene's.
    bool hasMouse() const { return hasMouse_; }

    void record(gpu::Commands& commands, const gpu::Image& picture) const;

private:
    void layOut(Controls& controls, const FrameHistory& history);

    std::unique_ptr<ImGuiContext, void (*)(ImGuiContext*)> context_;
    ImGuiRenderer renderer_;
    float scale_ = 0.0F;
    std::size_t page_ = 0;
    bool hasMouse_ = false;
};

} // namespace froblins::app
