#include "gpu/pipeline_cache.hpp"

#include "gpu/reflection.hpp"

namespace froblins::gpu {

const std::vector<std::uint32_t>& PipelineCache::constantsUsedBy(const Shader& shader) {
    const auto [entry, isNew] = usedConstants_.try_emplace(&shader);
    if (isNew) {
        entry->second = reflect(shader).constantIds;
    }
    return entry->second;
}

const Pipeline& PipelineCache::get(const Shader& compute, const Constants& constants) {
    const Constants used = constants.only(constantsUsedBy(compute));
    return compute_.try_emplace({&compute, used}, device_, compute, used).first->second;
}

const Pipeline& PipelineCache::get(GraphicsSpec spec) {
    std::vector<std::uint32_t> ids;
    for (const Shader* shader : spec.shaders) {
        const std::vector<std::uint32_t>& used = constantsUsedBy(*shader);
        ids.insert(ids.end(), used.begin(), used.end());
    }
    spec.constants = spec.constants.only(ids);
    return graphics_.try_emplace(spec, device_, spec).first->second;
}

} // namespace froblins::gpu
