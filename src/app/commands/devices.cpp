#include "app/commands/devices.hpp"

#include <algorithm>

#include "core/files.hpp"
#include "core/standard_output.hpp"
#include "gpu/adapter.hpp"

namespace froblins::app {
namespace {

std::string_view kindOf(const gpu::Adapter& adapter) {
    switch (adapter.type) {
    case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU:
        return "discrete GPU";
    case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU:
        return "integrated GPU";
    case VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU:
        return "virtual GPU";
    case VK_PHYSICAL_DEVICE_TYPE_CPU:
        return "software, on the CPU";
    default:
        return "other";
    }
}

void print(std::size_t index, const gpu::Adapter& adapter, bool isDefault) {
    printResult("{}: {}{}\n", index, adapter.name, isDefault ? " (default)" : "");
    printResult("   kind:    {}\n", kindOf(adapter));
    printResult("   driver:  {}\n", adapter.driver);
    printResult("   memory:  {} MiB\n", adapter.usableMemoryBytes() / kMebibyte);
    for (const std::string& need : adapter.missing) {
        printResult("   cannot run the demo without {}\n", need);
    }
    for (const std::string& lack : adapter.lacks) {
        printResult("   lacks:   {}\n", lack);
    }
    if (adapter.missing.empty() && adapter.lacks.empty()) {
        printResult("   lacks:   nothing\n");
    }
}

} // namespace

void runDevices() {
    const gpu::Instance instance;
    const std::vector<gpu::Adapter> adapters = gpu::listAdapters(instance);
    const bool noneUsable =
        !adapters.empty() && std::ranges::none_of(adapters, [](const auto& each) { return each.missing.empty(); });
    VkPhysicalDevice chosen = noneUsable ? VK_NULL_HANDLE : gpu::chooseAdapter(adapters, "").handle;
    for (std::size_t index = 0; index < adapters.size(); ++index) {
        print(index, adapters[index], adapters[index].handle == chosen);
    }
}

} // namespace froblins::app
