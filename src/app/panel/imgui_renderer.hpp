#pragma once

#include "gpu/commands.hpp"

struct ImDrawData;
struct ImFontAtlas;

namespace froblins::app {

/// Draws Dear ImGui's lists with the project's own pipeline, since the set-up of ImGui's backend varies by version.
class ImGuiRenderer {
public:
    explicit ImGuiRenderer(gpu::Device& device);
    ~ImGuiRenderer() { device_.waitIdle(); }
    ImGuiRenderer(const ImGuiRenderer&) = delete;
    ImGuiRenderer& operator=(const ImGuiRenderer&) = delete;

    /// Waits for the device.
    void loadFonts(ImFontAtlas& fonts);

    /// Blends the lists over `picture`, an R8G8B8A8_UNORM image.
    void record(gpu::Commands& commands, const ImDrawData& lists, const gpu::Image& picture) const;

private:
    gpu::Device& device_;
    gpu::Pipeline pipeline_;
    gpu::Image atlas_;
};

} // namespace froblins::app
