// Preloaded into the program under test, this makes Vulkan misbehave once the working folder has a certain file:
// "lose-device" fails every submission, "fill-memory" every allocation, and "misuse" makes one invalid call.
#include <dlfcn.h>
#include <unistd.h>
#include <vulkan/vulkan_core.h>

namespace {

bool isAskedTo(const char* fault) {
    return access(fault, F_OK) == 0;
}

template <typename Function>
Function real(const char* name) {
    return reinterpret_cast<Function>(dlsym(RTLD_NEXT, name));
}

} // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
VkResult vkQueueSubmit(VkQueue queue, uint32_t count, const VkSubmitInfo* submits, VkFence fence) {
    return isAskedTo("lose-device") ? VK_ERROR_DEVICE_LOST
                                    : real<PFN_vkQueueSubmit>("vkQueueSubmit")(queue, count, submits, fence);
}

VkResult vkAllocateMemory(VkDevice device, const VkMemoryAllocateInfo* info, const VkAllocationCallbacks* callbacks,
                          VkDeviceMemory* memory) {
    if (unlink("misuse") == 0) {
        const VkFenceCreateInfo wrongType{.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
        VkFence fence = VK_NULL_HANDLE;
        vkCreateFence(device, &wrongType, nullptr, &fence);
        vkDestroyFence(device, fence, nullptr);
    }
    return isAskedTo("fill-memory") ? VK_ERROR_OUT_OF_DEVICE_MEMORY
                                    : real<PFN_vkAllocateMemory>("vkAllocateMemory")(device, info, callbacks, memory);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
