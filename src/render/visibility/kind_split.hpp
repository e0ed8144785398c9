#pragma once

#include <optional>

#include "content/cast.hpp"
#include "gpu/compaction.hpp"
#include "render/models/character_context.hpp"

namespace froblins::render {

/// Splits a crowd into a buffer of agents for each kind of character that has any, so that no later pass need know of
/// another kind. A crowd of one kind is left where it is.
class KindSplit {
public:
    /// For a crowd of `agentCount`, among `characterCount` characters.
    KindSplit(gpu::Device& device, const content::Cast& cast, std::size_t characterCount, std::uint32_t agentCount);

    /// A character that is in the crowd. With no agents at all, the first one is.
    struct Kind {
        std::uint32_t character = 0;
        std::uint32_t agentCount = 0;
    };
    static std::vector<Kind> kindsOf(const content::Cast& cast, std::size_t characterCount, std::uint32_t agentCount);
    std::span<const Kind> kinds() const { return kinds_; }

    /// The agents of each of kinds(), ready for compute shaders.
    std::vector<AgentBuffer> record(gpu::Commands& commands, const Frame& frame) const;

private:
    AgentBuffer bindingsOf(const gpu::Buffer& agents, std::uint32_t count) const;

    std::vector<Kind> kinds_;
    gpu::Buffer noTexels_; ///< Bound in place of the agents' texel view, where there are too many for one
    gpu::Image cast_;
    std::optional<gpu::StreamCompaction> lists_;
    std::vector<gpu::Buffer> agents_;
};

} // namespace froblins::render
