#pragma once

#include <optional>
#include <string>
#include <vector>

#include "gpu/instance.hpp"
#include "gpu/portability.hpp"

namespace froblins::gpu {

/// The two ways to write a kernel that has both. They give the same results, which the tests check.
enum class KernelShape : std::uint8_t {
    Cooperative, ///< A workgroup shares a block of the work through shared memory, as GPUs want
    Serial,      ///< One invocation works through a block alone, which spares a CPU driver its slow barriers
};

/// A physical device, and what it offers this program.
struct Adapter {
    VkPhysicalDevice handle = VK_NULL_HANDLE;
    std::string name;
    std::string driver;
    VkPhysicalDeviceType type = VK_PHYSICAL_DEVICE_TYPE_OTHER;
    VkPhysicalDeviceLimits limits{};
    VkPhysicalDeviceFeatures features{};
    VkPhysicalDeviceMemoryProperties memory{};
    bool hasLongAtomics = false;                    ///< 64-bit atomics on buffers, in compute and fragment shaders
    bool sharesHostMemory = false;                  ///< An integrated GPU, whose heaps are all in the system's memory
    bool assumedGpu = false;                        ///< `type` is the one that DeviceOptions::assumeGpu set
    std::optional<PortabilityFeatures> portability; ///< Of a device that implements only a subset of Vulkan
    std::uint32_t queueFamily = 0;
    std::uint32_t timestampBits = 0; ///< 0 if passes cannot be timed

    std::vector<std::string> missing; ///< What the program cannot run without; empty on a usable device
    std::vector<std::string> lacks;   ///< What it can do without, each with the consequence

    bool isCpu() const { return type == VK_PHYSICAL_DEVICE_TYPE_CPU; }
    KernelShape kernelShape() const { return isCpu() ? KernelShape::Serial : KernelShape::Cooperative; }
    bool hasTessellation() const { return features.tessellationShader == VK_TRUE; }
    bool supports(VkFormat format, VkFormatFeatureFlags needs) const;

    /// The largest device-local heap. An integrated GPU adds its largest other heap, which is the same kind of memory.
    VkDeviceSize usableMemoryBytes() const;
};

/// With a `surface`, an adapter that cannot present to it is unusable.
std::vector<Adapter> listAdapters(const Instance& instance, VkSurfaceKHR surface = VK_NULL_HANDLE);

/// `choice` is an index or part of a name, in any case; empty picks the most capable adapter that is usable.
Adapter chooseAdapter(const std::vector<Adapter>& adapters, std::string_view choice);

} // namespace froblins::gpu
