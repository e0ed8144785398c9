#include "app/panel/imgui_renderer.hpp"

#include <imgui.h>

#include "app/recording/frame_record.hpp"
#include "app_shaders.hpp"
#include "gpu/blocking.hpp"

namespace froblins::app {
namespace {

template <typename T>
std::span<const std::byte> bytesOf(const ImVector<T>& values) {
    return std::as_bytes(std::span(values.begin(), values.end()));
}

} // namespace

ImGuiRenderer::ImGuiRenderer(gpu::Device& device)
    : device_(device),
      pipeline_(device, {.shaders = {&shaders::app::panel_vert, &shaders::app::panel_frag},
                         .targets = {.colors = {VK_FORMAT_R8G8B8A8_UNORM}},
                         .streams = {{.stride = sizeof(ImDrawVert),
                                      .attributes = {{VK_FORMAT_R32G32_SFLOAT, offsetof(ImDrawVert, pos)},
                                                     {VK_FORMAT_R32G32_SFLOAT, offsetof(ImDrawVert, uv)},
                                                     {VK_FORMAT_R8G8B8A8_UNORM, offsetof(ImDrawVert, col)}}}},
                         .blend = gpu::Blend::Alpha}) {}

void ImGuiRenderer::loadFonts(ImFontAtlas& fonts) {
    unsigned char* texels = nullptr;
    ivec2 size;
    fonts.GetTexDataAsAlpha8(&texels, &size.x, &size.y);
    device_.waitIdle();
    atlas_ = gpu::uploadImage(device_, "panel font", {.format = VK_FORMAT_R8_UNORM, .size = size},
                              std::as_bytes(std::span(texels, size.x * size.y)));
}

void ImGuiRenderer::record(gpu::Commands& commands, const ImDrawData& lists, const gpu::Image& picture) const {
    if (lists.TotalIdxCount == 0) {
        return;
    }
    commands.beginPass(kPanelPass);
    commands.beginRendering({{.image = &picture}});
    commands.bind(pipeline_, {gpu::sampled(atlas_, gpu::Filter::Bilinear)});
    const vec2 size(picture.size());
    commands.push(size);
    for (int i = 0; i < lists.CmdListsCount; ++i) {
        const ImDrawList& list = *lists.CmdLists[i];
        commands.bindVertices(0, commands.stage(bytesOf(list.VtxBuffer)));
        commands.bindIndices(commands.stage(bytesOf(list.IdxBuffer)),
                             sizeof(ImDrawIdx) == 2 ? VK_INDEX_TYPE_UINT16 : VK_INDEX_TYPE_UINT32);
        for (const ImDrawCmd& draw : list.CmdBuffer) {
            const ivec2 first(glm::clamp(vec2(draw.ClipRect.x, draw.ClipRect.y), vec2(0.0F), size));
            const ivec2 end(glm::clamp(vec2(draw.ClipRect.z, draw.ClipRect.w), vec2(first), size));
            if (end.x > first.x && end.y > first.y) {
                commands.setScissor(first, end - first);
                commands.drawIndexed(draw.ElemCount, 1, draw.IdxOffset, static_cast<std::int32_t>(draw.VtxOffset));
            }
        }
    }
    commands.endRendering();
}

} // namespace froblins::app
