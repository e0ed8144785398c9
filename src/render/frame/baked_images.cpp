#include "render/frame/baked_images.hpp"

#include <algorithm>

#include "core/cache.hpp"
#include "gpu/blocking.hpp"

namespace froblins::render {
namespace {

/// One level of one image, as the cache holds it.
struct Part {
    const gpu::Image& image;
    std::uint32_t level;
    std::size_t offset;
    std::size_t bytes;
};

std::vector<Part> partsOf(const std::vector<const gpu::Image*>& images, std::size_t texelBytes) {
    std::vector<Part> parts;
    std::size_t offset = 0;
    for (const gpu::Image* image : images) {
        for (std::uint32_t level = 0; level < image->spec().levels; ++level) {
            const std::size_t bytes = texelBytes * image->size(level).x * image->size(level).y * image->layerCount();
            parts.push_back({*image, level, std::exchange(offset, offset + bytes), bytes});
        }
    }
    return parts;
}

} // namespace

void loadOrBake(std::uint64_t key, const std::vector<const gpu::Image*>& images, std::size_t texelBytes,
                const std::function<void()>& bake) {
    gpu::Device& device = images.front()->device();
    const std::vector<Part> parts = partsOf(images, texelBytes);
    const std::size_t bytes = parts.back().offset + parts.back().bytes;
    // Drivers round differently, and a device's pictures must not depend on which other one ran first.
    key = cache::hashBytes(key, gpu::bytesOf(device.adapter().name + device.adapter().driver));
    // A submission for each part keeps the staging memory small.
    if (const std::optional<std::string> cached = cache::load(key); cached && cached->size() == bytes) {
        for (const Part& part : parts) {
            gpu::runNow(device, [&](gpu::Commands& commands) {
                commands.upload(part.image, gpu::bytesOf(*cached).subspan(part.offset, part.bytes), part.level);
            });
        }
    } else {
        bake();
        std::vector<std::byte> baked(bytes);
        for (const Part& part : parts) {
            const auto keep = [&](std::span<const std::byte> texels) {
                std::copy_n(texels.data(), texels.size(), &baked[part.offset]);
            };
            gpu::runNow(device,
                        [&](gpu::Commands& commands) { commands.read(part.image, texelBytes, keep, part.level); });
        }
        cache::store(key, baked);
    }
    gpu::runNow(device, [&](gpu::Commands& commands) {
        for (const gpu::Image* image : images) {
            commands.transition(*image, gpu::kShaderRead);
        }
    });
}

} // namespace froblins::render
