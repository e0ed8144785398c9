#pragma once

#include <span>
#include <vector>

#include "gpu/buffer.hpp"
#include "gpu/image.hpp"
#include "gpu/pipeline.hpp"

namespace froblins::gpu {

/// A resource for one of a shader's bindings. The shader's declaration decides the kind of descriptor.
struct Binding {
    Binding() = default; ///< Fills the place of a binding that the pipeline does not use
    Binding(const Buffer& whole) : buffer(whole), texels(whole.texelView()) {}
    Binding(BufferRange range) : buffer(range) {}

    BufferRange buffer;
    VkBufferView texels = VK_NULL_HANDLE;
    const Image* image = nullptr;
    VkImageView view = VK_NULL_HANDLE;
    VkSampler sampler = VK_NULL_HANDLE;
};

/// Element i is for `binding = i`.
using Bindings = std::vector<Binding>;

inline Bindings joined(Bindings first, const Bindings& rest) {
    first.insert(first.end(), rest.begin(), rest.end());
    return first;
}

/// The image must be transitioned to kShaderRead or kCompute by the time that it is bound.
Binding sampled(const Image& image, Filter filter = Filter::Nearest, Wrap wrap = Wrap::Clamp,
                std::uint32_t level = kAll);

/// The image must be transitioned to kCompute or kStorageRead.
Binding storage(const Image& image, std::uint32_t level = 0);

/// Descriptor sets that live for one submission, so that no set can outlast the resources in it.
class DescriptorArena {
public:
    explicit DescriptorArena(Device& device) : device_(device) {}

    /// Throws Error if a binding that the pipeline uses is absent or of the wrong kind.
    VkDescriptorSet write(const Pipeline& pipeline, std::uint32_t set, std::span<const Binding> bindings);
    void reset();

private:
    VkDescriptorSet allocate(VkDescriptorSetLayout layout);

    Device& device_;
    std::vector<Owned<VkDescriptorPool, vkDestroyDescriptorPool>> pools_;
    std::size_t setsInUse_ = 0;
};

} // namespace froblins::gpu
