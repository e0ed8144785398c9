#pragma once

#include "gpu/scan.hpp"
#include "shaders/gpu/compaction.h"

namespace froblins::gpu {

/// Stream compaction that keeps order, into several lists at once. A shader flags items with addToList() of
/// list_flags.glsl, a scan counts the flags, and a scatter writes each list's items in rising order for lists.glsl
/// to read. A flag is one bit, so an item that joins no list costs almost nothing.
class StreamCompaction {
public:
    /// `capacity` is the most items that the lists ever hold between them; the caller must see to that.
    StreamCompaction(Device& device, std::string_view name, shared::CompactionSize largest, std::uint32_t capacity);

    /// Empties the lists, and returns the flags for a compute shader to set.
    Binding begin(Commands& commands) const;

    /// Returns the lists, ready for compute shaders. `size` may be smaller than the largest.
    const Buffer& compact(Commands& commands, shared::CompactionSize size) const;

private:
    Image flags_;
    Image offsets_;
    ExclusiveScan scan_;
    Buffer lists_;
};

} // namespace froblins::gpu
