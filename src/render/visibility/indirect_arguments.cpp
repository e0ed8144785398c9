#include "render/visibility/indirect_arguments.hpp"

#include "render_shaders.hpp"

namespace froblins::render {

using namespace shared;

// So that draws which are asked for in turn make one multi-draw.
static_assert(sizeof(IndirectCommand) == sizeof(VkDrawIndexedIndirectCommand));

gpu::Buffer IndirectArguments::makeBuffer(gpu::Device& device, std::size_t commandCount) {
    return {device, "indirect arguments", sizeof(IndirectCommand) * commandCount};
}

gpu::BufferRange IndirectArguments::add(const ArgumentRequest& request, std::size_t bytes) {
    const VkDeviceSize offset = sizeof(IndirectCommand) * requests_.size();
    if (offset + sizeof(IndirectCommand) > buffer_.size()) {
        throw Error("a buffer of indirect arguments has room for only {} commands", requests_.size());
    }
    requests_.push_back(request);
    return buffer_.range(offset, bytes);
}

gpu::BufferRange IndirectArguments::drawInstances(ListRange range, MeshRange mesh, std::uint32_t baseList) {
    return add({.kind = kDrawInstanceEach,
                .size = mesh.indexCount,
                .lists = range,
                .baseList = baseList,
                .firstIndex = mesh.firstIndex},
               sizeof(VkDrawIndexedIndirectCommand));
}

gpu::BufferRange IndirectArguments::drawInstances(std::uint32_t list, std::uint32_t firstItem, std::uint32_t endItem,
                                                  MeshRange mesh) {
    const gpu::BufferRange draw = drawInstances(oneList(list), mesh);
    requests_.back().firstItem = firstItem;
    requests_.back().endItem = endItem;
    return draw;
}

gpu::BufferRange IndirectArguments::drawInstances(ListRange range, std::uint32_t vertices) {
    return add({.kind = kDrawRunsEach, .size = vertices, .lists = range, .runs = 1}, sizeof(VkDrawIndirectCommand));
}

gpu::BufferRange IndirectArguments::drawRuns(std::uint32_t list, std::uint32_t firstItem, std::uint32_t endItem,
                                             std::uint32_t runs, std::uint32_t vertices) {
    return add({.kind = kDrawRunsEach,
                .size = vertices,
                .lists = oneList(list),
                .firstItem = firstItem,
                .endItem = endItem,
                .runs = runs},
               sizeof(VkDrawIndirectCommand));
}

gpu::BufferRange IndirectArguments::drawVertices(ListRange range) {
    return add({.kind = kDrawVertexEach, .lists = range}, sizeof(VkDrawIndirectCommand));
}

Batch IndirectArguments::invocationEach(ListRange range) {
    return {lists_, range, add({.kind = kDispatchInvocationEach, .lists = range}, sizeof(VkDispatchIndirectCommand))};
}

Batch IndirectArguments::groupsEach(ListRange range, std::uint32_t groups) {
    return {lists_, range,
            add({.kind = kDispatchGroupsEach, .size = groups, .lists = range}, sizeof(VkDispatchIndirectCommand))};
}

Batch IndirectArguments::invocationsEach(ListRange range, std::uint32_t count) {
    return {lists_, range,
            add({.kind = kDispatchInterleaved, .size = count, .lists = range}, sizeof(VkDispatchIndirectCommand))};
}

void IndirectArguments::record(gpu::Commands& commands) const {
    commands.bind(shaders::render::indirect_arguments_comp, {},
                  {lists_, commands.stage(gpu::bytesOf(requests_)), buffer_});
    commands.push(count32(requests_));
    commands.dispatch(count32(requests_));
    commands.barrier(gpu::kCompute, gpu::kDrawInput);
}

} // namespace froblins::render
