#pragma once

#include <functional>
#include <vector>

#include "core/grid.hpp"
#include "gpu/commands.hpp"

/// Work that the CPU waits for: for loading, baking and tests, never for a frame.
namespace froblins::gpu {

/// Records, submits and waits. Keep the work well under two seconds, or a GPU's driver may reset.
void runNow(Device& device, const std::function<void(Commands&)>& record);

/// A buffer in device memory that holds a copy of `bytes`.
Buffer uploadBuffer(Device& device, std::string_view name, std::span<const std::byte> bytes,
                    BufferOptions options = {});

/// An image, ready for shaders to read, whose first level is `texels`; its other levels are filtered from that.
Image uploadImage(Device& device, std::string_view name, const ImageSpec& spec, std::span<const std::byte> texels);

template <typename T>
std::vector<T> download(Device& device, BufferRange from) {
    std::vector<T> values(from.size / sizeof(T));
    runNow(device, [&](Commands& commands) {
        commands.read(from, [&](auto bytes) { std::memcpy(values.data(), bytes.data(), values.size() * sizeof(T)); });
    });
    return values;
}

/// The layers of an array come back one below the other. The image is left transitioned to kTransferRead.
template <typename Texel>
Grid<Texel> download(const Image& image, std::uint32_t level = 0) {
    const ivec2 size(image.size(level) * uvec2(1, image.layerCount()));
    Grid<Texel> texels(size.x, size.y);
    runNow(image.device(), [&](Commands& commands) {
        const auto receive = [&](auto bytes) { std::memcpy(texels.cells().data(), bytes.data(), bytes.size()); };
        commands.read(image, sizeof(Texel), receive, level);
    });
    return texels;
}

} // namespace froblins::gpu
