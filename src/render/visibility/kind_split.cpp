#include "render/visibility/kind_split.hpp"

#include "gpu/table.hpp"
#include "render/visibility/indirect_arguments.hpp"
#include "render_shaders.hpp"
#include "shaders/common/agent.h"

namespace froblins::render {

static_assert(content::kMaxCharacterKinds == shared::kMaxKinds && shared::kMaxKinds <= shared::kMaxLists);

std::vector<KindSplit::Kind> KindSplit::kindsOf(const content::Cast& cast, std::size_t characterCount,
                                                std::uint32_t agentCount) {
    const std::vector<std::uint32_t> counts = cast.counts(characterCount, agentCount);
    std::vector<Kind> kinds;
    for (std::uint32_t character = 0; character < counts.size(); ++character) {
        if (counts[character] > 0) {
            kinds.push_back({character, counts[character]});
        }
    }
    kinds.resize(std::max<std::size_t>(kinds.size(), 1));
    return kinds;
}

KindSplit::KindSplit(gpu::Device& device, const content::Cast& cast, std::size_t characterCount,
                     std::uint32_t agentCount)
    : kinds_(kindsOf(cast, characterCount, agentCount)),
      noTexels_(device, "no texels", 0, {.texelFormat = VK_FORMAT_R32G32B32A32_UINT}) {
    if (kinds_.size() == 1) {
        return;
    }
    std::vector<std::uint32_t> kindOfCharacter(characterCount);
    for (const Kind& kind : kinds_) {
        kindOfCharacter[kind.character] = count32(agents_);
        const VkDeviceSize bytes = sizeof(shared::Agent) * kind.agentCount;
        const bool hasTexels = bytes / sizeof(uvec4) <= device.adapter().limits.maxTexelBufferElements;
        agents_.emplace_back(
            device, "agents of one kind", bytes,
            gpu::BufferOptions{.texelFormat = hasTexels ? VK_FORMAT_R32G32B32A32_UINT : VK_FORMAT_UNDEFINED});
    }
    std::vector<std::uint32_t> words(divideRoundingUp(agentCount, 4U) * 4);
    for (std::uint32_t id = 0; id < agentCount; ++id) {
        const auto [character, rank] = cast.memberOf(id);
        words[id] = rank << shared::kKindBits | kindOfCharacter[character];
    }
    cast_ = gpu::uploadTable(device, "cast", gpu::bytesOf(words));
    lists_.emplace(device, "lists of kinds", shared::CompactionSize{count32(kinds_), agentCount}, agentCount);
}

AgentBuffer KindSplit::bindingsOf(const gpu::Buffer& agents, std::uint32_t count) const {
    const bool hasTexels = agents.texelView() != VK_NULL_HANDLE;
    return {{agents, hasTexels ? agents : noTexels_}, hasTexels, count};
}

std::vector<AgentBuffer> KindSplit::record(gpu::Commands& commands, const Frame& frame) const {
    const AgentBuffer whole = bindingsOf(*frame.agents, frame.agentCount);
    if (!lists_) {
        return {whole};
    }
    commands.beginPass("cull");
    const gpu::Constants constants{{shared::kIdAgentsHaveTexels, whole.hasTexels}};
    const gpu::Bindings common = gpu::joined(whole.bindings, {gpu::storage(cast_)});
    commands.bind(shaders::render::list_kinds_comp, constants, gpu::joined(common, {lists_->begin(commands)}));
    commands.push(whole.count);
    commands.dispatch(whole.count);
    const gpu::Buffer& lists = lists_->compact(commands, {count32(kinds_), whole.count});

    std::vector<AgentBuffer> split;
    for (std::uint32_t kind = 0; kind < kinds_.size(); ++kind) {
        commands.bind(shaders::render::gather_kind_comp, constants, gpu::joined(common, {lists, agents_[kind]}));
        commands.push(oneList(kind));
        commands.dispatch(kinds_[kind].agentCount);
        split.push_back(bindingsOf(agents_[kind], kinds_[kind].agentCount));
    }
    commands.barrier(gpu::kCompute, gpu::kCompute);
    return split;
}

} // namespace froblins::render
