#include "gpu/pipeline_cache.hpp"

namespace froblins::gpu {

const Pipeline& PipelineCache::get(const Shader& compute, const Constants& constants) {
    return compute_.try_emplace({&compute, constants}, device_, compute, constants).first->second;
}

const Pipeline& PipelineCache::get(const GraphicsSpec& spec) {
    return graphics_.try_emplace(spec, device_, spec).first->second;
}

} // namespace froblins::gpu
