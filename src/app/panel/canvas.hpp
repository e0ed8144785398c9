#pragma once

#include "app/panel/imgui_renderer.hpp"

struct ImGuiContext;

namespace froblins::app {

/// A Dear ImGui context in the demo's theme, and its renderer. A program has one at a time.
class Canvas {
public:
    explicit Canvas(gpu::Device& device);

    /// Call it before ImGui::NewFrame(). `scale` is 1 on an ordinary screen. Returns whether that has changed.
    bool fit(uvec2 size, float scale);
    /// Ends ImGui's frame, and blends it over `picture`.
    void record(gpu::Commands& commands, const gpu::Image& picture) const;

private:
    std::unique_ptr<ImGuiContext, void (*)(ImGuiContext*)> context_;
    ImGuiRenderer renderer_;
    float scale_ = 0.0F;
};

} // namespace froblins::app
