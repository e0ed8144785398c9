#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "gpu/adapter.hpp"

namespace froblins::gpu {

class PipelineCache;

struct DeviceOptions {
    std::string choice; ///< See chooseAdapter()
    bool validate = false;
    /// Treats the device as a discrete GPU, whatever it is, so that it takes the code paths and defaults of one.
    bool assumeGpu = false;

    /// For a window: what its surface needs of the instance, and how to make it. The device then owns the surface.
    std::vector<const char*> instanceExtensions;
    std::function<VkSurfaceKHR(VkInstance)> createSurface;

    /// Allocations past this fail as they would on a full device; 0 for no limit.
    VkDeviceSize memoryLimit = 0;
};

enum class Filter : std::uint8_t {
    Nearest,
    Bilinear, ///< In the nearest mip level
    Trilinear,
    Anisotropic,
    ShadowLess,    ///< Bilinear comparison: 1 where the reference is at most the stored depth
    ShadowGreater, ///< Likewise for reversed depth
};

enum class Wrap : std::uint8_t { Clamp, Repeat };

/// A logical device with one queue for graphics, compute and presentation. It must outlive all that is made from it.
class Device {
public:
    explicit Device(const DeviceOptions& options = {});
    ~Device();
    Device(const Device&) = delete;
    Device& operator=(const Device&) = delete;

    const Instance& instance() const { return instance_; }
    const Adapter& adapter() const { return adapter_; }
    VkSurfaceKHR surface() const { return surface_.get(); }
    VkDevice handle() const { return device_; }
    VkQueue queue() const { return queue_; }

    VkSampler sampler(Filter filter, Wrap wrap);
    PipelineCache& pipelines() { return *pipelines_; }

    /// Call it before destroying what the GPU may still use. A lost device counts as idle.
    void waitIdle() const noexcept;

    /// Bytes now allocated for buffers and images.
    VkDeviceSize memoryInUse() const { return memoryInUse_; }

    /// Names show in validation messages and frame debuggers.
    void setName(VkObjectType type, const void* object, std::string_view name) const;
    void beginLabel(VkCommandBuffer commands, std::string_view name) const;
    void endLabel(VkCommandBuffer commands) const;

private:
    friend class Allocation;

    Instance instance_;
    std::unique_ptr<VkSurfaceKHR_T, std::function<void(VkSurfaceKHR)>> surface_;
    Adapter adapter_;
    VkDevice device_ = VK_NULL_HANDLE;
    VkQueue queue_ = VK_NULL_HANDLE;
    std::map<std::pair<Filter, Wrap>, Owned<VkSampler, vkDestroySampler>> samplers_;
    std::unique_ptr<PipelineCache> pipelines_;
    VkDeviceSize memoryInUse_ = 0;
    VkDeviceSize memoryLimit_;
    PFN_vkSetDebugUtilsObjectNameEXT setName_ = nullptr;
    PFN_vkCmdBeginDebugUtilsLabelEXT beginLabel_ = nullptr;
    PFN_vkCmdEndDebugUtilsLabelEXT endLabel_ = nullptr;
};

} // namespace froblins::gpu
