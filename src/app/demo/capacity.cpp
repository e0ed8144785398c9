#include "app/demo/capacity.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "app/options/parse.hpp"
#include "core/log.hpp"
#include "render/models/surface_maps.hpp"

namespace froblins::app {
namespace {

constexpr std::uint64_t kBytesPerAgentInOneBuffer = 64;
constexpr uvec2 kSmallPicture{640, 360};

using PeakBytes = std::function<std::uint64_t(const content::World&)>;

std::uint32_t withTwoDigits(std::uint32_t count) {
    return count < 100 ? count : 10 * withTwoDigits(count / 10);
}

/// A built-in world shrinks with its crowd, so each guess is checked in a world of its own. 0 if no crowd fits.
std::uint32_t crowdThatFits(content::WorldRequest request, std::uint32_t agents, std::uint64_t need,
                            std::uint64_t memory, const PeakBytes& peakOf,
                            const std::function<void(content::World&)>& cast) {
    const log::Capture silence; // the world's warnings have been given once
    const auto peakWith = [&](std::uint32_t count) {
        request.agents = count;
        content::World world = content::loadCachedWorld(request);
        cast(world);
        return peakOf(world);
    };
    try {
        const std::uint64_t least = agents > 1 ? peakWith(1) : need;
        if (least > memory) {
            return 0;
        }
        while (need > memory) {
            const std::uint64_t guess = std::min(agents * (memory - least) / (need - least), agents * 19UL / 20);
            agents = std::max(withTwoDigits(static_cast<std::uint32_t>(guess)), 1U);
            need = peakWith(agents);
        }
        return agents;
    } catch (const InputError&) { // a world that cannot be built for a smaller crowd must not hide the real cause
        return 0;
    }
}

content::SceneModels withSmallMaps(content::SceneModels models) {
    constexpr int kLeastSide = 256;
    const auto halve = [](content::Character& model) {
        for (std::vector<content::ColorImage>* maps : {&model.colorMaps, &model.normalMaps, &model.surfaceMaps}) {
            for (content::ColorImage& map : *maps) {
                map = std::min(map.width(), map.height()) > kLeastSide ? render::meansOfFours(map, false) : map;
            }
        }
    };
    if (!std::exchange(models.hasSmallMaps, true)) {
        std::ranges::for_each(models.characters, halve);
        std::ranges::for_each(models.props, halve);
    }
    return models;
}

/// It offers only the ways out that would help.
[[noreturn]] void refuseMemory(const gpu::Adapter& adapter, std::uint64_t memory, std::uint64_t need,
                               std::uint32_t crowdThatFits, bool lowerQualityFits) {
    const std::uint64_t needed = divideRoundingUp(need, kMebibyte);
    const bool isLimited = need <= adapter.usableMemoryBytes();
    std::vector<std::string> ways;
    if (isLimited) {
        ways.push_back(fmt::format("raise it to {}", needed));
    }
    if (lowerQualityFits) {
        ways.emplace_back("lower --size and --quality");
    }
    if (crowdThatFits > 0) {
        ways.push_back(fmt::format("use fewer agents; {} would fit", crowdThatFits));
    }
    std::string message = fmt::format("this run needs {} MiB of device memory, but ", needed);
    message += isLimited ? fmt::format("--memory-limit allows {} MiB", memory / kMebibyte)
                         : fmt::format("{} has {} MiB", adapter.name, adapter.usableMemoryBytes() / kMebibyte);
    for (std::size_t way = 0; way < ways.size(); ++way) {
        message += (way == 0 ? "; " : ", or ") + ways[way];
    }
    throw InputError("{}", message);
}

} // namespace

std::uint64_t availableMemory(const gpu::Adapter& adapter, const gpu::DeviceOptions& options) {
    const std::uint64_t limit = options.memoryLimit;
    return limit == 0 ? adapter.usableMemoryBytes() : std::min(limit, adapter.usableMemoryBytes());
}

void checkDeviceLimits(const gpu::Adapter& adapter, const DrawingOptions& options, std::uint32_t agents) {
    const uvec2 size = options.pictureSize();
    const std::uint32_t maxSide = adapter.limits.maxImageDimension2D;
    if (const std::uint32_t most = std::min<std::uint32_t>(maxSide, kMaxOutputSide);
        options.supersample > 1 && options.supersample * std::max(size.x, size.y) > most) {
        throw InputError("--supersample {} would draw {}x{} pixels, but the limit is {} a side; lower it or --size",
                         options.supersample, options.supersample * size.x, options.supersample * size.y, most);
    }
    if (std::max(size.x, size.y) > maxSide) {
        throw InputError("--size {}x{} is too large for {}, whose images have at most {} pixels a side", size.x, size.y,
                         adapter.name, maxSide);
    }
    if (const std::uint64_t most = adapter.limits.maxStorageBufferRange / kBytesPerAgentInOneBuffer; agents > most) {
        throw InputError("{} agents are too many for the buffers of {}; {} would fit", agents, adapter.name, most);
    }
}

void fitDrawingMemory(const gpu::Device& device, const DrawingOptions& options, const content::World& world,
                      content::SceneModels& models, const DrawingPlan& plan) {
    const std::uint64_t memory = availableMemory(device.adapter(), options.device);
    const std::uint64_t ample = peakDrawingBytes(device, world, models, plan);
    if (ample <= memory) {
        return;
    }
    content::SceneModels small = withSmallMaps(models);
    const PeakBytes peakOf = [&](const content::World& tried) { return peakDrawingBytes(device, tried, small, plan); };
    const std::uint64_t need = peakOf(world);
    if (need <= memory) {
        log::warning("the textures are made smaller to fit in {} MiB; at their full size this run needs {} MiB",
                     memory / kMebibyte, divideRoundingUp(ample, kMebibyte));
        models = std::move(small);
        return;
    }
    const auto cast = [&](content::World& tried) { content::castCrowd(tried, small); };
    DrawingPlan modest = plan;
    modest.size = glm::min(plan.size, kSmallPicture);
    std::ranges::fill(modest.renderers, render::presetSettings(render::Quality::Low));
    refuseMemory(device.adapter(), memory, need,
                 crowdThatFits(options.world, content::agentsIn(world.groups), need, memory, peakOf, cast),
                 peakDrawingBytes(device, world, small, modest) <= memory);
}

void checkSimulationMemory(const gpu::Adapter& adapter, const gpu::DeviceOptions& options,
                           const content::WorldRequest& request, const content::World& world, std::uint64_t readbacks) {
    const PeakBytes peakOf = [&](const content::World& tried) { return peakSimulationBytes(tried, readbacks); };
    const std::uint64_t memory = availableMemory(adapter, options);
    if (const std::uint64_t need = peakOf(world); need > memory) {
        const auto cast = [](content::World& tried) { content::castCrowd(tried, content::loadFootprints(tried)); };
        refuseMemory(adapter, memory, need,
                     crowdThatFits(request, content::agentsIn(world.groups), need, memory, peakOf, cast), false);
    }
}

} // namespace froblins::app
