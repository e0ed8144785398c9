#include "gpu/descriptors.hpp"

namespace froblins::gpu {
namespace {

constexpr std::uint32_t kSetsPerPool = 128;
constexpr std::uint32_t kDescriptorsPerPool = kSetsPerPool * 16; // of each type

bool fits(const Binding& binding, VkDescriptorType type) {
    switch (type) {
    case VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER:
        return binding.sampler != VK_NULL_HANDLE;
    case VK_DESCRIPTOR_TYPE_STORAGE_IMAGE:
        return binding.image != nullptr && binding.sampler == VK_NULL_HANDLE;
    case VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER:
    case VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER:
        return binding.texels != VK_NULL_HANDLE;
    default:
        return binding.buffer.handle != VK_NULL_HANDLE;
    }
}

} // namespace

Binding sampled(const Image& image, Filter filter, Wrap wrap, std::uint32_t level) {
    Binding binding = storage(image, level);
    binding.sampler = image.device().sampler(filter, wrap);
    return binding;
}

Binding storage(const Image& image, std::uint32_t level) {
    Binding binding;
    binding.image = &image;
    binding.view = image.view(level);
    return binding;
}

VkDescriptorSet DescriptorArena::write(const Pipeline& pipeline, std::uint32_t set, std::span<const Binding> bindings) {
    const auto& slots = pipeline.set(set).bindings;
    VkDescriptorSet descriptors = allocate(pipeline.set(set).layout.get());
    std::vector<VkDescriptorBufferInfo> buffers(slots.size());
    std::vector<VkDescriptorImageInfo> images(slots.size());
    std::vector<VkWriteDescriptorSet> writes(slots.size());
    for (std::size_t i = 0; i < slots.size(); ++i) {
        if (slots[i].binding >= bindings.size() || !fits(bindings[slots[i].binding], slots[i].descriptorType)) {
            throw Error("{}: set {}, binding {} is absent or of the wrong kind", pipeline.name(), set,
                        slots[i].binding);
        }
        const Binding& binding = bindings[slots[i].binding];
        buffers[i] = {binding.buffer.handle, binding.buffer.offset, binding.buffer.size};
        if (binding.image != nullptr) {
            images[i] = {binding.sampler, binding.view, binding.image->layout()};
        }
        writes[i] = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                     .dstSet = descriptors,
                     .dstBinding = slots[i].binding,
                     .descriptorCount = 1,
                     .descriptorType = slots[i].descriptorType,
                     .pImageInfo = &images[i],
                     .pBufferInfo = &buffers[i],
                     .pTexelBufferView = &binding.texels};
    }
    vkUpdateDescriptorSets(device_.handle(), count32(writes), writes.data(), 0, nullptr);
    return descriptors;
}

void DescriptorArena::reset() {
    for (const auto& pool : pools_) {
        vkResetDescriptorPool(device_.handle(), pool.get(), 0);
    }
    setsInUse_ = 0;
}

VkDescriptorSet DescriptorArena::allocate(VkDescriptorSetLayout layout) {
    const std::size_t pool = setsInUse_++ / kSetsPerPool;
    if (pool == pools_.size()) {
        std::vector<VkDescriptorPoolSize> sizes;
        for (const VkDescriptorType type :
             {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, VK_DESCRIPTOR_TYPE_STORAGE_IMAGE,
              VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER, VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER,
              VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER}) {
            sizes.push_back({type, kDescriptorsPerPool});
        }
        const VkDescriptorPoolCreateInfo info{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                              .maxSets = kSetsPerPool,
                                              .poolSizeCount = count32(sizes),
                                              .pPoolSizes = sizes.data()};
        pools_.emplace_back(device_.handle(), vkCreateDescriptorPool, info, "creating a descriptor pool");
    }
    const VkDescriptorSetAllocateInfo info{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                           .descriptorPool = pools_[pool].get(),
                                           .descriptorSetCount = 1,
                                           .pSetLayouts = &layout};
    VkDescriptorSet set = VK_NULL_HANDLE;
    check(vkAllocateDescriptorSets(device_.handle(), &info, &set), "allocating descriptors");
    return set;
}

} // namespace froblins::gpu
