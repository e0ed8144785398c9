#pragma once

#include <string>
#include <vector>

#include "gpu/buffer.hpp"

namespace froblins::gpu {

struct PassTime {
    std::string name;
    double startMs = 0.0; ///< After the start of the submission's first pass
    double ms = 0.0;
};

/// Times a submission's passes with one timestamp between each and the next, so that they add up to the whole.
class PassTimer {
public:
    explicit PassTimer(Device& device);

    void reset(VkCommandBuffer commands);
    void beginPass(VkCommandBuffer commands, std::string_view name);
    /// Starts another pass of the same name.
    void splitPass(VkCommandBuffer commands);
    void endLastPass(VkCommandBuffer commands);

    /// Call it once the submission has finished.
    void collect();
    const std::vector<PassTime>& passes() const { return passes_; }

private:
    void startPass(VkCommandBuffer commands, std::string name);
    void writeTimestamp(VkCommandBuffer commands);

    Device& device_;
    Owned<VkQueryPool, vkDestroyQueryPool> queries_;
    Buffer ticks_;
    std::vector<PassTime> passes_;
};

} // namespace froblins::gpu
