// Submission, barriers and compute. Drawing and transfers are in commands_draw.cpp and commands_transfer.cpp.
#include "gpu/commands.hpp"

#include "gpu/pipeline_cache.hpp"

namespace froblins::gpu {
namespace {

constexpr std::uint32_t kMaxGroups = 65535;
constexpr Use kHostRead{VK_PIPELINE_STAGE_2_HOST_BIT, VK_ACCESS_2_HOST_READ_BIT};

} // namespace

Commands::Commands(Device& device)
    : device_(device), descriptors_(device), uploads_(device, Memory::Upload), downloads_(device, Memory::Readback),
      timer_(device) {
    const VkCommandPoolCreateInfo pool{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                       .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
                                       .queueFamilyIndex = device.adapter().queueFamily};
    pool_ = {device.handle(), vkCreateCommandPool, pool, "creating a command pool"};
    const VkCommandBufferAllocateInfo buffer{
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = pool_.get(), .commandBufferCount = 1};
    check(vkAllocateCommandBuffers(device.handle(), &buffer, &buffer_), "creating a command buffer");
    const VkFenceCreateInfo fence{.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
    finished_ = {device.handle(), vkCreateFence, fence, "creating a fence"};
}

Commands::~Commands() {
    if (inFlight_) {
        device_.waitIdle();
    }
}

void Commands::begin() {
    wait();
    reads_.clear();
    check(vkResetCommandPool(device_.handle(), pool_.get(), 0), "resetting commands");
    descriptors_.reset();
    uploads_.reset();
    downloads_.reset();
    const VkCommandBufferBeginInfo info{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                        .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
    check(vkBeginCommandBuffer(buffer_, &info), "recording commands");
    timer_.reset(buffer_);
    barrier(kAnything, kAnything);
}

void Commands::submit(VkSemaphore waitFor, VkSemaphore signal) {
    timer_.endLastPass(buffer_);
    barrier(kTransferWrite, kHostRead);
    check(vkEndCommandBuffer(buffer_), "recording commands");
    const VkPipelineStageFlags waitStage = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
    const VkSubmitInfo info{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                            .waitSemaphoreCount = waitFor == VK_NULL_HANDLE ? 0U : 1U,
                            .pWaitSemaphores = &waitFor,
                            .pWaitDstStageMask = &waitStage,
                            .commandBufferCount = 1,
                            .pCommandBuffers = &buffer_,
                            .signalSemaphoreCount = signal == VK_NULL_HANDLE ? 0U : 1U,
                            .pSignalSemaphores = &signal};
    check(vkQueueSubmit(device_.queue(), 1, &info, finished_.get()), "submitting work");
    inFlight_ = true;
}

void Commands::wait() {
    if (!std::exchange(inFlight_, false)) {
        return;
    }
    VkFence fence = finished_.get();
    check(vkWaitForFences(device_.handle(), 1, &fence, VK_TRUE, UINT64_MAX), "waiting for the GPU");
    check(vkResetFences(device_.handle(), 1, &fence), "waiting for the GPU");
    timer_.collect();
    for (const PendingRead& pending : std::exchange(reads_, {})) {
        pending.receiver(pending.bytes);
    }
}

void Commands::barrier(Use before, Use after) {
    const VkMemoryBarrier2 memory{.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
                                  .srcStageMask = before.stages,
                                  .srcAccessMask = before.access,
                                  .dstStageMask = after.stages,
                                  .dstAccessMask = after.access};
    const VkDependencyInfo info{
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO, .memoryBarrierCount = 1, .pMemoryBarriers = &memory};
    vkCmdPipelineBarrier2(buffer_, &info);
}

void Commands::transition(const Image& image, Use use, Load contents) {
    Use before = std::exchange(image.lastUse_, use);
    if (before == kShaderRead && use == kShaderRead) {
        return;
    }
    if (contents != Load::Keep) {
        before.layout = VK_IMAGE_LAYOUT_UNDEFINED;
    }
    imageBarrier(image, before, use);
}

void Commands::imageBarrier(const Image& image, Use before, Use after, std::uint32_t level) {
    const VkImageMemoryBarrier2 transition{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
                                           .srcStageMask = before.stages,
                                           .srcAccessMask = before.access,
                                           .dstStageMask = after.stages,
                                           .dstAccessMask = after.access,
                                           .oldLayout = before.layout,
                                           .newLayout = after.layout,
                                           .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                           .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                           .image = image.handle(),
                                           .subresourceRange = {image.aspect(), level == kAll ? 0 : level,
                                                                level == kAll ? image.spec().levels : 1, 0,
                                                                image.layerCount()}};
    const VkDependencyInfo info{
        .sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO, .imageMemoryBarrierCount = 1, .pImageMemoryBarriers = &transition};
    vkCmdPipelineBarrier2(buffer_, &info);
}

void Commands::bind(const Pipeline& pipeline, const Bindings& own, const Bindings& frame, const Bindings& model) {
    pipeline_ = &pipeline;
    vkCmdBindPipeline(buffer_, pipeline.bindPoint(), pipeline.handle());
    const std::array<const Bindings*, Pipeline::kSetCount> sets = {&own, &frame, &model};
    for (std::uint32_t set = 0; set < Pipeline::kSetCount; ++set) {
        if (!pipeline.set(set).bindings.empty()) {
            VkDescriptorSet descriptors = descriptors_.write(pipeline, set, *sets[set]);
            vkCmdBindDescriptorSets(buffer_, pipeline.bindPoint(), pipeline.layout(), set, 1, &descriptors, 0, nullptr);
        }
    }
}

void Commands::bind(const GraphicsSpec& spec, const Bindings& own, const Bindings& frame, const Bindings& model) {
    bind(device_.pipelines().get(spec), own, frame, model);
}

void Commands::bind(const Shader& compute, const Constants& constants, const Bindings& own, const Bindings& frame,
                    const Bindings& model) {
    bind(device_.pipelines().get(compute, constants), own, frame, model);
}

void Commands::dispatch(std::uint32_t x, std::uint32_t y, std::uint32_t z) {
    const uvec3 groups = divideRoundingUp(uvec3(x, y, z), pipeline_->groupSize());
    dispatchGroups(groups.x, groups.y, groups.z);
}

void Commands::dispatchGroups(std::uint32_t x, std::uint32_t y, std::uint32_t z) {
    if (x > kMaxGroups || y > kMaxGroups || z > kMaxGroups) {
        throw Error("{}: {}x{}x{} groups are more than Vulkan guarantees", pipeline_->name(), x, y, z);
    }
    vkCmdDispatch(buffer_, x, y, z);
}

void Commands::dispatchIndirect(BufferRange arguments, VkDeviceSize offset) {
    vkCmdDispatchIndirect(buffer_, arguments.handle, arguments.offset + offset);
}

} // namespace froblins::gpu
