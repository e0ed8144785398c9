#pragma once

#include <map>

#include "gpu/pipeline.hpp"

namespace froblins::gpu {

/// Pipelines by their description, compiled on first use. A pipeline is keyed only on the specialization constants
/// that its shaders use, so a change of setting compiles nothing that it does not affect.
class PipelineCache {
public:
    explicit PipelineCache(Device& device) : device_(device) {}

    const Pipeline& get(const Shader& compute, const Constants& constants = {});
    const Pipeline& get(GraphicsSpec spec);

    std::size_t size() const { return compute_.size() + graphics_.size(); }

private:
    const std::vector<std::uint32_t>& constantsUsedBy(const Shader& shader);

    Device& device_;
    std::map<const Shader*, std::vector<std::uint32_t>> usedConstants_;
    std::map<std::pair<const Shader*, Constants>, Pipeline> compute_;
    std::map<GraphicsSpec, Pipeline> graphics_;
};

} // namespace froblins::gpu
