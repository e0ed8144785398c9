// Faults of the queue and the swapchain:
//   lose-device      fails every submission
//   trace-queue      reports each submission, fence wait, acquire and present
//   slow-present     makes each present take 100 ms
//   fail-swapchain   fails the creation of a swapchain, once for each byte of the file
//   stale-acquire    makes the next acquire report that the swapchain is out of date
#include "tests/support/faulty_vulkan.hpp"

#include <sys/stat.h>

#include <utility>

using faulty::isAskedTo;
using faulty::report;

namespace {

bool hasBoundPipeline = false; // since the last submission
VkSwapchainKHR retiredSwapchain = VK_NULL_HANDLE;

void trace(const std::string& call) {
    if (isAskedTo("trace-queue")) {
        report(call);
    }
}

} // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
void vkCmdBindPipeline(VkCommandBuffer commands, VkPipelineBindPoint point, VkPipeline pipeline) {
    static const auto bind = REAL(vkCmdBindPipeline);
    hasBoundPipeline = true;
    bind(commands, point, pipeline);
}

VkResult vkQueueSubmit(VkQueue queue, uint32_t count, const VkSubmitInfo* submits, VkFence fence) {
    if (isAskedTo("lose-device")) {
        return VK_ERROR_DEVICE_LOST;
    }
    trace(std::string(std::exchange(hasBoundPipeline, false) ? "submit shaders" : "submit copies") +
          (submits->waitSemaphoreCount > 0 ? " after a semaphore" : ""));
    return REAL(vkQueueSubmit)(queue, count, submits, fence);
}

VkResult vkWaitForFences(VkDevice device, uint32_t count, const VkFence* fences, VkBool32 all, uint64_t timeout) {
    trace("wait");
    return REAL(vkWaitForFences)(device, count, fences, all, timeout);
}

VkResult vkCreateSwapchainKHR(VkDevice device, const VkSwapchainCreateInfoKHR* info,
                              const VkAllocationCallbacks* callbacks, VkSwapchainKHR* swapchain) {
    if (info->oldSwapchain != VK_NULL_HANDLE && info->oldSwapchain == retiredSwapchain) {
        report("invalid: oldSwapchain is retired");
    }
    if (struct stat file{}; stat("fail-swapchain", &file) == 0 && truncate("fail-swapchain", file.st_size - 1) == 0) {
        retiredSwapchain = info->oldSwapchain;
        report("swapchain failed");
        return VK_ERROR_INITIALIZATION_FAILED;
    }
    retiredSwapchain = VK_NULL_HANDLE;
    return REAL(vkCreateSwapchainKHR)(device, info, callbacks, swapchain);
}

VkResult vkAcquireNextImageKHR(VkDevice device, VkSwapchainKHR swapchain, uint64_t timeout, VkSemaphore semaphore,
                               VkFence fence, uint32_t* index) {
    if (unlink("stale-acquire") == 0) {
        return VK_ERROR_OUT_OF_DATE_KHR;
    }
    trace("acquire");
    return REAL(vkAcquireNextImageKHR)(device, swapchain, timeout, semaphore, fence, index);
}

VkResult vkQueuePresentKHR(VkQueue queue, const VkPresentInfoKHR* info) {
    if (isAskedTo("slow-present")) {
        usleep(100'000);
    }
    trace("present");
    return REAL(vkQueuePresentKHR)(queue, info);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
