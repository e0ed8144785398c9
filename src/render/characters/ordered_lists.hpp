#pragma once

#include "render/characters/recorder.hpp"

namespace froblins::render {

/// Compaction that keeps order, for several lists at once. Shaders add items with addToList() of lists.glsl, which
/// sets a bit; build() then writes each list's items in rising order. Atomics can run in any order and the result is
/// the same, and an item that joins no list costs nothing.
class OrderedLists {
public:
    static constexpr std::uint32_t kMaxLists = 15;

    /// The start of the buffer that lists.glsl calls ListBits.
    struct Header {
        std::uint32_t wordsPerList = 0;
        std::array<std::uint32_t, kMaxLists> counts{};
    };

    /// The caller sees to it that the lists hold no more than `memberCapacity` items between them.
    OrderedLists(gpu::Device& device, std::string_view name, std::uint32_t listCount, std::uint32_t itemCapacity,
                 std::uint32_t memberCapacity);

    /// Empties `listCount` of the lists, for items below `itemCount`. A kTransferWrite use.
    void clear(gpu::Commands& commands, std::uint32_t itemCount, std::uint32_t listCount);

    /// Makes these the lists that shaders see.
    void offer(Recorder& recorder) const;

    /// Call it after offer() and the dispatch that adds the items. It places its own barriers.
    void build(Recorder& recorder) const;

    const gpu::Buffer& bits() const { return bits_; }
    const gpu::Buffer& members() const { return members_; }

private:
    std::uint32_t listCount_ = 0;
    std::uint32_t wordsPerList_ = 0;
    gpu::Buffer bits_;
    gpu::Buffer offsets_;
    gpu::Buffer members_;
};

} // namespace froblins::render
