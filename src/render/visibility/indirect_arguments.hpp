#pragma once

#include "gpu/commands.hpp"
#include "render/models/mesh_range.hpp"
#include "shaders/render/visibility/visibility.h"

namespace froblins::render {

/// Some compacted lists for a compute pass to work through, and the indirect dispatch that covers their items.
struct Batch {
    gpu::BufferRange lists;
    shared::ListRange range{};
    gpu::BufferRange dispatch;
};

inline shared::ListRange oneList(std::uint32_t list) {
    return {list, list + 1};
}

/// Turns the lengths of compacted lists into indirect commands, on the GPU. Ask for each command, keep the place that
/// it will have, and then call record() to build them all in one dispatch.
class IndirectArguments {
public:
    static gpu::Buffer makeBuffer(gpu::Device& device, std::size_t commandCount);

    IndirectArguments(const gpu::Buffer& lists, const gpu::Buffer& buffer) : lists_(lists), buffer_(buffer) {}

    /// An instance of `mesh` for each item. Instances are numbered from the start of `baseList`.
    gpu::BufferRange drawInstances(shared::ListRange range, MeshRange mesh, std::uint32_t baseList = 0);
    /// The same for only those items of one list that are from `firstItem` up to `endItem`, which is above 0.
    gpu::BufferRange drawInstances(std::uint32_t list, std::uint32_t firstItem, std::uint32_t endItem, MeshRange mesh);
    /// An instance of so many vertices for each item, without indices.
    gpu::BufferRange drawInstances(shared::ListRange range, std::uint32_t vertices);
    /// `runs` such instances for each item of one list that is from `firstItem` up to `endItem`.
    gpu::BufferRange drawRuns(std::uint32_t list, std::uint32_t firstItem, std::uint32_t endItem, std::uint32_t runs,
                              std::uint32_t vertices);
    /// A vertex for each item, without indices.
    gpu::BufferRange drawVertices(shared::ListRange range);

    /// An invocation for each item, in workgroups of kInstanceGroupSize.
    Batch invocationEach(shared::ListRange range);
    /// A row of `groups` workgroups for each item: gl_WorkGroupID.y is its position.
    Batch groupsEach(shared::ListRange range, std::uint32_t groups);
    /// `count` invocations for each item, numbered as shaders/gpu/interleaving.glsl does.
    Batch invocationsEach(shared::ListRange range, std::uint32_t count);

    void record(gpu::Commands& commands) const;

private:
    gpu::BufferRange add(const shared::ArgumentRequest& request, std::size_t bytes);

    const gpu::Buffer& lists_;
    const gpu::Buffer& buffer_;
    std::vector<shared::ArgumentRequest> requests_;
};

} // namespace froblins::render
