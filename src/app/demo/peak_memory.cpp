#include "app/demo/peak_memory.hpp"

#include <algorithm>

#include "content/flat_world.hpp"
#include "crowd/crowd.hpp"
#include "render/memory_need.hpp"

namespace froblins::app {
namespace {

/// A submission stages through a block of 1 MiB each way, and a larger transfer through a block of its own.
constexpr std::uint64_t kSubmissionBytes = 2 * kMebibyte;
constexpr std::uint64_t kDrawingSubmissions = 2;    // the frames in flight
constexpr std::uint64_t kSimulationSubmissions = 4; // the steps in flight, and the last census

/// crowd::memoryNeed() counts the data. Drivers pad its images, and it has a few small buffers more.
std::uint64_t crowdBytes(const content::World& world) {
    const std::uint64_t data = crowd::memoryNeed(world).totalBytes;
    return data + data / 50 + kMebibyte;
}

/// To place the agents, every route's flow is read back; then they are uploaded.
std::uint64_t placingBytes(const content::World& world) {
    const crowd::MemoryNeed need = crowd::memoryNeed(world);
    return crowdBytes(world) + std::max(need.flowBytes, need.largestBufferBytes) + kSubmissionBytes;
}

/// The debug views of the crowd paint a texel a cell, at 512 or more along the longer side.
std::uint64_t overlayBytes(const content::World& world, const DrawingPlan& plan) {
    const auto paints = [](const render::Settings& settings) { return render::isGroundOverlay(settings.view); };
    const ivec2 cells = content::gridSize(world.size, world.cellSize);
    const uvec2 texels(cells * divideRoundingUp(512, std::max(cells.x, cells.y)));
    return std::ranges::any_of(plan.renderers, paints) ? sizeof(std::uint32_t) * texels.x * texels.y : 0;
}

} // namespace

std::uint64_t peakDrawingBytes(const gpu::Device& device, const content::World& world,
                               const content::SceneModels& models, const DrawingPlan& plan) {
    const std::uint64_t common = crowdBytes(world) + kDrawingSubmissions * kSubmissionBytes;
    std::uint64_t peak = placingBytes(world) + (plan.replacedWorld != nullptr ? crowdBytes(*plan.replacedWorld) : 0);
    std::uint64_t built = common;
    std::uint64_t drawing = common + overlayBytes(world, plan) + plan.otherBytes;
    for (const render::Settings& settings : plan.renderers) {
        const render::MemoryNeed need = render::memoryNeed(device, world, models, settings, plan.size);
        peak = std::max(peak, built + need.buildingBytes);
        built += need.builtBytes;
        drawing += need.drawingBytes;
    }
    // One read-back at a time runs beside the frames: the picture, or the agents for a camera that follows one.
    const std::uint64_t pictureBytes = plan.readsPicture ? sizeof(std::uint32_t) * plan.size.x * plan.size.y : 0;
    return std::max(peak, drawing + std::max({pictureBytes, crowd::memoryNeed(world).largestBufferBytes, kMebibyte}));
}

std::uint64_t peakSimulationBytes(const content::World& world, std::uint64_t readbacks) {
    return std::max(placingBytes(world), crowdBytes(world) + kSimulationSubmissions * kSubmissionBytes +
                                             readbacks * crowd::memoryNeed(world).largestBufferBytes);
}

} // namespace froblins::app
