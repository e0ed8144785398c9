#include "crowd/images.hpp"

#include "gpu/blocking.hpp"

namespace froblins::crowd {

gpu::Image makeImage(gpu::Device& device, std::string_view name, const gpu::ImageSpec& spec) {
    gpu::Image image(device, name, spec);
    gpu::runNow(device, [&](gpu::Commands& commands) {
        commands.clear(image, vec4(0.0F));
        commands.transition(image, gpu::kCompute);
    });
    return image;
}

void replaceLayer(const gpu::Image& image, std::uint32_t layer, std::span<const std::byte> texels) {
    gpu::runNow(image.device(), [&](gpu::Commands& commands) {
        commands.upload(image, texels, 0, layer);
        commands.transition(image, gpu::kCompute);
    });
}

} // namespace froblins::crowd
