#include "gpu/blocking.hpp"

namespace froblins::gpu {

void runNow(Device& device, const std::function<void(Commands&)>& record) {
    Commands commands(device);
    commands.begin();
    record(commands);
    commands.submit();
    commands.wait();
}

Buffer uploadBuffer(Device& device, std::string_view name, std::span<const std::byte> bytes, BufferOptions options) {
    Buffer buffer(device, name, bytes.size(), options);
    runNow(device, [&](Commands& commands) { commands.update(buffer, bytes); });
    return buffer;
}

Image uploadImage(Device& device, std::string_view name, const ImageSpec& spec, std::span<const std::byte> texels) {
    Image image(device, name, spec);
    runNow(device, [&](Commands& commands) {
        commands.upload(image, texels);
        if (spec.levels > 1) {
            commands.generateMips(image);
        }
        commands.transition(image, (spec.usage & VK_IMAGE_USAGE_SAMPLED_BIT) != 0 ? kShaderRead : kStorageRead);
    });
    return image;
}

} // namespace froblins::gpu
