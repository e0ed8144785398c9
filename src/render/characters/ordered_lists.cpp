#include "render/characters/ordered_lists.hpp"

#include <algorithm>

#include "render_shaders.hpp"

namespace froblins::render {
namespace {

constexpr VkDeviceSize kWordBytes = sizeof(std::uint32_t);

std::uint32_t wordsFor(std::uint32_t items) {
    return std::max(divideRoundingUp(items, 32U), 1U);
}

} // namespace

OrderedLists::OrderedLists(gpu::Device& device, std::string_view name, std::uint32_t listCount,
                           std::uint32_t itemCapacity, std::uint32_t memberCapacity)
    : bits_(device, name, sizeof(Header) + kWordBytes * listCount * wordsFor(itemCapacity)),
      offsets_(device, name, kWordBytes * listCount * wordsFor(itemCapacity)),
      members_(device, name, kWordBytes * memberCapacity) {}

void OrderedLists::clear(gpu::Commands& commands, std::uint32_t itemCount, std::uint32_t listCount) {
    listCount_ = listCount;
    wordsPerList_ = wordsFor(itemCount);
    commands.fill(bits_.range(0, kWordBytes), wordsPerList_);
    commands.fill(bits_.range(kWordBytes, sizeof(Header) - kWordBytes + kWordBytes * listCount_ * wordsPerList_), 0);
}

void OrderedLists::offer(Recorder& recorder) const {
    recorder.offer(shared::kBindListBits, bits_);
    recorder.offer(shared::kBindListOffsets, offsets_);
    recorder.offer(shared::kBindListMembers, members_);
}

void OrderedLists::build(Recorder& recorder) const {
    recorder.afterCompute();
    recorder.bindCompute(shaders::render::lists_count_comp);
    recorder.commands.dispatchGroups(listCount_);
    recorder.afterCompute();
    recorder.bindCompute(shaders::render::lists_expand_comp);
    recorder.commands.dispatch(wordsPerList_, listCount_);
    recorder.afterCompute();
}

} // namespace froblins::render
