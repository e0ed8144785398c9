#include "gpu/compaction.hpp"

#include "gpu_shaders.hpp"

namespace froblins::gpu {
namespace {

std::uint32_t flagWords(shared::CompactionSize size) {
    if (size.lists > shared::kMaxLists) {
        throw Error("a stream compaction has at most {} lists, not {}", shared::kMaxLists, size.lists);
    }
    return size.lists * shared::flagWordsPerList(size.items);
}

} // namespace

StreamCompaction::StreamCompaction(Device& device, std::string_view name, shared::CompactionSize largest,
                                   std::uint32_t capacity)
    : flags_(device, fmt::format("flags of {}", name), tableSpec(VK_FORMAT_R32_UINT, flagWords(largest))),
      offsets_(makeTable(device, fmt::format("offsets of {}", name), VK_FORMAT_R32_UINT, flagWords(largest))),
      scan_(device, flagWords(largest), ExclusiveScan::Summand::BitCount),
      lists_(device, name, sizeof(shared::ListStarts) + sizeof(std::uint32_t) * (capacity + 1)) {}

Binding StreamCompaction::begin(Commands& commands) const {
    commands.clear(flags_, vec4(0.0F));
    commands.transition(flags_, kCompute);
    return storage(flags_);
}

const Buffer& StreamCompaction::compact(Commands& commands, shared::CompactionSize size) const {
    scan_.record(commands, flags_, offsets_, flagWords(size));
    commands.bind(shaders::gpu::compaction_scatter_comp, {}, {storage(flags_), storage(offsets_), lists_});
    commands.push(size);
    commands.dispatch(shared::flagWordsPerList(size.items), size.lists);
    commands.barrier(kCompute, kCompute);
    return lists_;
}

} // namespace froblins::gpu
