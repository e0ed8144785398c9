#include "render/impostors/point_splats.hpp"

#include "render/frame/full_screen.hpp"
#include "render_shaders.hpp"
#include "shaders/gpu/draws.h"
#include "shaders/render/frame/visibility_buffer.h"

namespace froblins::render {
namespace {

using namespace shared;

constexpr std::uint32_t kLeastAgents = 16384;
constexpr VkDeviceSize kSumBytesPerTile = sizeof(uvec4) * kTileSide * kTileSide;

std::uint32_t splatTilesFor(uvec2 size) {
    const uvec2 tiles = divideRoundingUp(size, uvec2(kTileSide));
    return tiles.x * tiles.y;
}

} // namespace

bool PointSplats::suit(const gpu::Adapter& adapter, uvec2 size, std::uint32_t agentCount) {
    return agentCount >= kLeastAgents && kSumBytesPerTile * splatTilesFor(size) <= adapter.limits.maxStorageBufferRange;
}

VkDeviceSize PointSplats::bytesFor(uvec2 size) {
    return (kSumBytesPerTile + 2 * sizeof(std::uint32_t)) * splatTilesFor(size);
}

void PointSplats::begin(gpu::Commands& commands, const SceneTargets& targets) {
    commands.beginPass("impostors");
    commands.transition(targets.depth(), gpu::kShaderRead);
    const std::uint32_t tileCount = splatTilesFor(targets.depth().size());
    if (sums_.size() != kSumBytesPerTile * tileCount) {
        gpu::Device& device = commands.device();
        device.waitIdle();
        *this = {};
        sums_ = {device, "point sums", kSumBytesPerTile * tileCount, {.texelFormat = VK_FORMAT_R32G32B32A32_UINT}};
        marks_ = {device, "point tile marks", sizeof(std::uint32_t) * tileCount};
        tiles_ = {device, "point tiles", sizeof(Draw) + marks_.size()};
        commands.fill(marks_, 1);
        commands.barrier(gpu::kTransferWrite, gpu::kCompute);
    }
    commands.bind(shaders::render::clear_splats_comp, {}, {sums_, marks_, tiles_});
    commands.push(tileCount);
    commands.dispatch(tileCount);
    commands.barrier(gpu::kCompute, gpu::kCompute);
}

void PointSplats::splat(gpu::Commands& commands, const CharacterContext& context, const Batch& points,
                        const SceneTargets& targets, const gpu::Buffer& counts) const {
    namespace code = shaders::render;
    const gpu::Image& depth = targets.depth();
    const bool countsHidden = context.settings.culling == Culling::Occlusion;
    context.bindCompute(commands, depth.spec().samples > 1 ? code::splat_points_msaa_comp : code::splat_points_comp,
                        {points.lists, gpu::sampled(depth), targets.visibility(), counts, sums_, marks_, tiles_},
                        {{kIdDebugView, debugViewOf(context.settings.view)},
                         {kIdCullingPhase, countsHidden ? kPhaseSecond : kPhaseOnly}});
    commands.push(points.range);
    commands.dispatchIndirect(points.dispatch);
    commands.barrier(gpu::kCompute, gpu::kCompute | gpu::kDrawInput);
}

void PointSplats::blend(gpu::Commands& commands, const FrameContext& context) const {
    commands.beginPass("impostors");
    gpu::GraphicsSpec spec = tileSpec(context, shaders::render::blend_splats_frag);
    spec.blend = gpu::Blend::Alpha;
    commands.bind(spec, {sums_}, context.frameSet);
    commands.bindVertices(0, tiles_.range(sizeof(Draw), marks_.size()));
    commands.drawIndirect(tiles_.range(0, sizeof(Draw)));
}

} // namespace froblins::render
