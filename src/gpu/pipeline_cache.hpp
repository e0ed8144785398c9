#pragma once

#include <map>

#include "gpu/pipeline.hpp"

namespace froblins::gpu {

/// Pipelines by their description, made on first use, so that a run compiles only the variants that it draws.
class PipelineCache {
public:
    explicit PipelineCache(Device& device) : device_(device) {}

    const Pipeline& get(const Shader& compute, const Constants& constants = {});
    const Pipeline& get(const GraphicsSpec& spec);

private:
    Device& device_;
    std::map<std::pair<const Shader*, Constants>, Pipeline> compute_;
    std::map<GraphicsSpec, Pipeline> graphics_;
};

} // namespace froblins::gpu
