#include "gpu/commands.hpp"

namespace froblins::gpu {
namespace {

VkAttachmentLoadOp loadOp(Load load) {
    switch (load) {
    case Load::Keep:
        return VK_ATTACHMENT_LOAD_OP_LOAD;
    case Load::Clear:
        return VK_ATTACHMENT_LOAD_OP_CLEAR;
    default:
        return VK_ATTACHMENT_LOAD_OP_DONT_CARE;
    }
}

/// Without multi-draw, a device takes one command at a time.
template <typename Draw>
void drawEach(const Adapter& adapter, BufferRange arguments, std::uint32_t stride, Draw draw) {
    const auto count = static_cast<std::uint32_t>(arguments.size / stride);
    const std::uint32_t most = adapter.features.multiDrawIndirect == VK_TRUE ? adapter.limits.maxDrawIndirectCount : 1;
    for (std::uint32_t first = 0; first < count; first += std::min(most, count)) {
        draw(arguments.offset + VkDeviceSize{first} * stride, std::min(most, count - first));
    }
}

} // namespace

VkRenderingAttachmentInfo Commands::transitionAttachment(const Attachment& attachment, Use use) {
    const Image& image = *attachment.image;
    const bool isWholeImage = image.layerCount() == 1 && image.spec().levels == 1;
    if (!attachment.transitioned) {
        transition(image, use, isWholeImage ? attachment.load : Load::Keep);
    }
    const vec4 clear = attachment.clear;
    VkRenderingAttachmentInfo info{
        .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
        .imageView = image.view(attachment.level, attachment.layer),
        .imageLayout = use.layout,
        .loadOp = loadOp(attachment.load),
        .storeOp = attachment.store ? VK_ATTACHMENT_STORE_OP_STORE : VK_ATTACHMENT_STORE_OP_DONT_CARE,
        .clearValue = use == kDepthTarget ? VkClearValue{.depthStencil = {clear.x, 0}}
                                          : VkClearValue{.color = {{clear.x, clear.y, clear.z, clear.w}}}};
    if (attachment.resolve != nullptr) {
        transition(*attachment.resolve, use, Load::Discard);
        info.resolveMode = VK_RESOLVE_MODE_AVERAGE_BIT;
        info.resolveImageView = attachment.resolve->view(0, 0);
        info.resolveImageLayout = use.layout;
    }
    return info;
}

void Commands::beginRendering(const std::vector<Attachment>& colors, const Attachment& depth) {
    std::vector<VkRenderingAttachmentInfo> colorInfos;
    colorInfos.reserve(colors.size());
    for (const Attachment& color : colors) {
        colorInfos.push_back(transitionAttachment(color, kColorTarget));
    }
    const bool hasDepth = depth.image != nullptr;
    const VkRenderingAttachmentInfo depthInfo =
        hasDepth ? transitionAttachment(depth, kDepthTarget) : VkRenderingAttachmentInfo{};
    const Attachment& first = hasDepth ? depth : colors.at(0);
    const uvec2 size = first.image->size(first.level);
    const VkRenderingInfo info{.sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
                               .renderArea = {.extent = {size.x, size.y}},
                               .layerCount = 1,
                               .colorAttachmentCount = count32(colorInfos),
                               .pColorAttachments = colorInfos.data(),
                               .pDepthAttachment = hasDepth ? &depthInfo : nullptr};
    vkCmdBeginRendering(buffer_, &info);
    setViewport({0, 0}, size);
}

void Commands::beginRenderingToStorage(uvec2 size) {
    const VkRenderingInfo info{
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO, .renderArea = {.extent = {size.x, size.y}}, .layerCount = 1};
    vkCmdBeginRendering(buffer_, &info);
    setViewport({0, 0}, size);
}

void Commands::endRendering() {
    vkCmdEndRendering(buffer_);
}

void Commands::setViewport(ivec2 corner, uvec2 size) {
    const vec4 area(corner, size);
    const VkViewport viewport{area.x, area.y, area.z, area.w, 0.0F, 1.0F};
    vkCmdSetViewport(buffer_, 0, 1, &viewport);
    setScissor(corner, size);
}

void Commands::setScissor(ivec2 corner, uvec2 size) {
    const VkRect2D scissor{{corner.x, corner.y}, {size.x, size.y}};
    vkCmdSetScissor(buffer_, 0, 1, &scissor);
}

void Commands::bindVertices(std::uint32_t stream, BufferRange vertices) {
    vkCmdBindVertexBuffers(buffer_, stream, 1, &vertices.handle, &vertices.offset);
}

void Commands::bindIndices(BufferRange indices, VkIndexType type) {
    vkCmdBindIndexBuffer(buffer_, indices.handle, indices.offset, type);
}

void Commands::draw(std::uint32_t vertices, std::uint32_t instances, std::uint32_t firstVertex,
                    std::uint32_t firstInstance) {
    vkCmdDraw(buffer_, vertices, instances, firstVertex, firstInstance);
}

void Commands::drawIndexed(std::uint32_t indices, std::uint32_t instances, std::uint32_t firstIndex,
                           std::int32_t vertexOffset, std::uint32_t firstInstance) {
    vkCmdDrawIndexed(buffer_, indices, instances, firstIndex, vertexOffset, firstInstance);
}

void Commands::flushDraws() {
    if (device_.adapter().isCpu()) {
        timer_.splitPass(buffer_);
    }
}

void Commands::drawIndirect(BufferRange arguments, std::uint32_t stride) {
    drawEach(device_.adapter(), arguments, stride, [&](VkDeviceSize offset, std::uint32_t count) {
        vkCmdDrawIndirect(buffer_, arguments.handle, offset, count, stride);
    });
}

void Commands::drawIndexedIndirect(BufferRange arguments, std::uint32_t stride) {
    drawEach(device_.adapter(), arguments, stride, [&](VkDeviceSize offset, std::uint32_t count) {
        vkCmdDrawIndexedIndirect(buffer_, arguments.handle, offset, count, stride);
    });
}

} // namespace froblins::gpu
