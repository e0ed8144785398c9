#include "tests/render/rig.hpp"

#include <algorithm>
#include <cmath>

#include "content/model/load_character.hpp"
#include "core/random.hpp"
#include "gpu/blocking.hpp"
#include "render/frame/raster_limits.hpp"
#include "tests/support/device.hpp"

namespace froblins::test {

const content::Character& froblin() {
    static const content::Character character = content::loadCharacter({});
    return character;
}

shared::Agent standingAgent(std::uint32_t id, vec2 position, float heading, std::uint32_t action) {
    return {.position = position,
            .id = id,
            .facing = static_cast<std::uint32_t>(heading / shared::kRadiansPerFacingUnit) & 0xFFFFU,
            .status = action | action << 3U | shared::kMaxActionAge << 7U};
}

std::vector<shared::Agent> scatteredAgents(std::uint32_t count, content::Rect area, std::uint32_t seed) {
    Random random(seed);
    std::vector<shared::Agent> agents;
    for (std::uint32_t id = 0; id < count; ++id) {
        const vec2 position{random.uniform(area.min.x, area.max.x), random.uniform(area.min.y, area.max.y)};
        const float heading = random.uniform(0.0F, 2.0F * kPi);
        agents.push_back(standingAgent(id, position, heading, random.below(shared::kActionCount)));
    }
    return agents;
}

Rig::Rig(const std::string& scene, const content::Character& character)
    : Rig(content::loadWorld({.scene = scene}), {.characters = {character}}) {}

Rig::Rig(content::World built, const content::SceneModels& models)
    : world(std::move(built)), renderer(device(), world, models),
      frame{.settings = render::presetSettings(render::Quality::Low)} {}

void Rig::place(const std::vector<shared::Agent>& agents) {
    agents_ = gpu::uploadBuffer(device(), "test agents", gpu::bytesOf(agents));
    frame.agents = &agents_;
    frame.agentCount = count32(agents);
}

void Rig::posePortrait(std::uint32_t action, float seconds) {
    const vec2 middle = 0.5F * world.size;
    const vec3 feet(middle.x, world.terrain.heightAt(middle), middle.y);
    place({standingAgent(0, middle)});
    frame.pose = {action, seconds};
    frame.camera = {
        .eye = feet + vec3(1.2F, 0.9F, 2.2F), .target = feet + vec3(0.0F, 0.55F, 0.0F), .fovDegrees = 27.0F};
}

Shot Rig::shoot(uvec2 size) {
    Shot shot;
    gpu::runNow(device(), [&](gpu::Commands& commands) {
        renderer.record(commands, frame, size);
        renderer.readCounts(commands, [&](const render::FrameCounts& counts) { shot.counts = counts; });
    });
    shot.picture = gpu::download<content::Rgba8>(renderer.output());
    return shot;
}

Grid<float> Rig::shootDepth(uvec2 size) {
    shoot(size);
    return gpu::download<float>(renderer.depth());
}

std::uint64_t Rig::countTriangles(uvec2 size) {
    const VkQueryPoolCreateInfo info{.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
                                     .queryType = VK_QUERY_TYPE_PIPELINE_STATISTICS,
                                     .queryCount = 1,
                                     .pipelineStatistics = VK_QUERY_PIPELINE_STATISTIC_CLIPPING_INVOCATIONS_BIT};
    const gpu::Owned<VkQueryPool, vkDestroyQueryPool> pool(device().handle(), vkCreateQueryPool, info, "counting");
    gpu::runNow(device(), [&](gpu::Commands& commands) {
        vkCmdResetQueryPool(commands.handle(), pool.get(), 0, 1);
        vkCmdBeginQuery(commands.handle(), pool.get(), 0, 0);
        renderer.record(commands, frame, size);
        vkCmdEndQuery(commands.handle(), pool.get(), 0);
    });
    std::uint64_t count = 0;
    gpu::check(vkGetQueryPoolResults(device().handle(), pool.get(), 0, 1, sizeof(count), &count, sizeof(count),
                                     VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT),
               "counting");
    return count - 1;
}

bool canCountTriangles() {
    return device().adapter().features.pipelineStatisticsQuery == VK_TRUE;
}

bool hasHybridRaster() {
    return render::supportsHybridRaster(device().adapter());
}

std::size_t differingPixels(const content::ColorImage& a, const content::ColorImage& b) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < a.cells().size(); ++i) {
        count += a.cells()[i] == b.cells()[i] ? 0 : 1;
    }
    return count;
}

std::size_t countPixels(const content::ColorImage& picture, content::Rgba8 color) {
    return std::ranges::count(picture.cells(), color);
}

double meanSquaredError(const content::ColorImage& a, const content::ColorImage& b) {
    double squaredError = 0.0;
    for (std::size_t i = 0; i < a.cells().size(); ++i) {
        const vec3 difference = vec3(a.cells()[i]) - vec3(b.cells()[i]);
        squaredError += glm::dot(difference, difference) / 3.0F;
    }
    return squaredError / static_cast<double>(a.cells().size());
}

double psnr(const content::ColorImage& a, const content::ColorImage& b) {
    return 10.0 * std::log10(255.0 * 255.0 / meanSquaredError(a, b));
}

} // namespace froblins::test
