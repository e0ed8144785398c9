#include "app/panel/canvas.hpp"

#include "app/panel/theme.hpp"

namespace froblins::app {

Canvas::Canvas(gpu::Device& device) : context_(ImGui::CreateContext(), ImGui::DestroyContext), renderer_(device) {
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset; // a list may pass 65,536 vertices
}

bool Canvas::fit(uvec2 size, float scale) {
    ImGuiIO& io = ImGui::GetIO();
    io.DisplaySize = theme::toImGui(size);
    if (std::exchange(scale_, scale) == scale) {
        return false;
    }
    theme::apply(scale);
    renderer_.loadFonts(*io.Fonts);
    return true;
}

void Canvas::record(gpu::Commands& commands, const gpu::Image& picture) const {
    ImGui::Render();
    renderer_.record(commands, *ImGui::GetDrawData(), picture);
}

} // namespace froblins::app
