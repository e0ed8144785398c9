#include <algorithm>

#include "gpu/commands.hpp"

namespace froblins::gpu {
namespace {

VkImageSubresourceLayers layersOf(const Image& image, std::uint32_t level, std::uint32_t layer = kAll) {
    return {image.aspect(), level, layer == kAll ? 0 : layer, layer == kAll ? image.layerCount() : 1};
}

VkBufferImageCopy wholeLevel(BufferRange range, const Image& image, std::uint32_t level, std::uint32_t layer = kAll) {
    const uvec2 size = image.size(level);
    return {.bufferOffset = range.offset,
            .imageSubresource = layersOf(image, level, layer),
            .imageExtent = {size.x, size.y, 1}};
}

} // namespace

BufferRange Commands::stage(std::span<const std::byte> bytes) {
    const StagingArena::Slice slice = uploads_.take(std::max<VkDeviceSize>(bytes.size(), sizeof(vec4)));
    std::copy_n(bytes.data(), bytes.size(), slice.bytes.data()); // with pointers, it is one memmove
    return slice.range;
}

void Commands::fill(BufferRange to, std::uint32_t word) {
    vkCmdFillBuffer(buffer_, to.handle, to.offset, to.size, word);
}

void Commands::update(BufferRange to, std::span<const std::byte> bytes) {
    if (!bytes.empty()) {
        BufferRange from = stage(bytes);
        from.size = bytes.size();
        copy(from, to);
    }
}

void Commands::copy(BufferRange from, BufferRange to) {
    const VkBufferCopy region{from.offset, to.offset, from.size};
    vkCmdCopyBuffer(buffer_, from.handle, to.handle, 1, &region);
}

void Commands::clear(const Image& image, vec4 color) {
    transition(image, kTransferWrite, Load::Discard);
    const VkImageSubresourceRange whole{image.aspect(), 0, image.spec().levels, 0, image.layerCount()};
    if (image.aspect() == VK_IMAGE_ASPECT_DEPTH_BIT) {
        const VkClearDepthStencilValue depth{color.x, 0};
        vkCmdClearDepthStencilImage(buffer_, image.handle(), image.layout(), &depth, 1, &whole);
    } else {
        const VkClearColorValue value{{color.x, color.y, color.z, color.w}};
        vkCmdClearColorImage(buffer_, image.handle(), image.layout(), &value, 1, &whole);
    }
}

void Commands::upload(const Image& image, std::span<const std::byte> texels, std::uint32_t level, std::uint32_t layer) {
    copy(stage(texels), image, level, layer);
}

void Commands::copy(BufferRange from, const Image& to, std::uint32_t level, std::uint32_t layer) {
    transition(to, kTransferWrite);
    const VkBufferImageCopy region = wholeLevel(from, to, level, layer);
    vkCmdCopyBufferToImage(buffer_, from.handle, to.handle(), to.layout(), 1, &region);
}

void Commands::blitLevel(const Image& from, std::uint32_t fromLevel, const Image& to, std::uint32_t toLevel,
                         VkFilter filter) {
    const ivec2 fromSize(from.size(fromLevel));
    const ivec2 toSize(to.size(toLevel));
    const VkImageBlit region{.srcSubresource = layersOf(from, fromLevel),
                             .srcOffsets = {{}, {fromSize.x, fromSize.y, 1}},
                             .dstSubresource = layersOf(to, toLevel),
                             .dstOffsets = {{}, {toSize.x, toSize.y, 1}}};
    vkCmdBlitImage(buffer_, from.handle(), kTransferRead.layout, to.handle(), kTransferWrite.layout, 1, &region,
                   filter);
}

void Commands::blit(const Image& from, const Image& to, VkFilter filter) {
    transition(from, kTransferRead);
    transition(to, kTransferWrite, Load::Discard);
    blitLevel(from, 0, to, 0, filter);
}

void Commands::generateMips(const Image& image) {
    transition(image, kTransferWrite);
    for (std::uint32_t level = 0; level < image.spec().levels; ++level) {
        if (level > 0) {
            blitLevel(image, level - 1, image, level, VK_FILTER_LINEAR);
        }
        imageBarrier(image, kTransferWrite, kTransferRead, level);
    }
    image.lastUse_ = kTransferRead;
}

void Commands::read(BufferRange from, Receiver receiver) {
    const StagingArena::Slice slice = downloads_.take(from.size);
    barrier(kAnything, kTransferRead);
    copy(from, slice.range);
    barrier(kTransferRead, kAnything);
    reads_.push_back({slice.bytes, std::move(receiver)});
}

void Commands::read(const Image& image, std::size_t texelBytes, Receiver receiver, std::uint32_t level) {
    const uvec2 size = image.size(level);
    const StagingArena::Slice slice = downloads_.take(texelBytes * size.x * size.y * image.layerCount());
    transition(image, kTransferRead);
    const VkBufferImageCopy region = wholeLevel(slice.range, image, level);
    vkCmdCopyImageToBuffer(buffer_, image.handle(), image.layout(), slice.range.handle, 1, &region);
    reads_.push_back({slice.bytes, std::move(receiver)});
}

} // namespace froblins::gpu
