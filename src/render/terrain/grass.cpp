#include "render/terrain/grass.hpp"

#include <cmath>

#include "content/props/grass_tile.hpp"
#include "core/random.hpp"
#include "gpu/blocking.hpp"
#include "render_shaders.hpp"
#include "shaders/render/terrain/grass.h"

namespace froblins::render {
namespace {

using shared::kGrassTile;

constexpr float kTallest = 0.5F; ///< Metres
constexpr ByQuality<shared::GrassReach> kReaches = {{{2.6F, 14.0F}, {4.0F, 20.0F}, {6.0F, 28.0F}, {14.0F, 60.0F}}};

vec4 tileAt(ivec2 cell) {
    constexpr std::array<vec2, 4> kTurns = {{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    return {(vec2(cell) + 0.5F) * kGrassTile, kTurns.at(hash32(hash32(cell.x) + cell.y) % kTurns.size())};
}

gpu::GraphicsSpec grassSpec(const FrameContext& context) {
    using content::props::GrassVertex;
    return {.shaders = {&shaders::render::grass_vert, &shaders::render::grass_frag},
            .constants = context.constants,
            .targets = context.sceneTargets,
            .streams = {{sizeof(GrassVertex),
                         false,
                         {{VK_FORMAT_R32G32B32_SFLOAT, offsetof(GrassVertex, plant)},
                          {VK_FORMAT_R32G32B32_SFLOAT, offsetof(GrassVertex, offset)},
                          {VK_FORMAT_R8G8B8A8_UNORM, offsetof(GrassVertex, paint)}}},
                        {sizeof(vec4), true, {{VK_FORMAT_R32G32B32A32_SFLOAT, 0}}}},
            .depth = gpu::Depth::TestAndWrite};
}

} // namespace

Grass::Grass(gpu::Device& device, const Ground& ground) : ground_(ground) {
    content::props::GrassTile tile = content::props::modelGrassTile();
    indicesUpTo_ = std::move(tile.indicesUpTo);
    vertices_ = gpu::uploadBuffer(device, "grass vertices", gpu::bytesOf(tile.vertices));
    indices_ = gpu::uploadBuffer(device, "grass indices", gpu::bytesOf(tile.indices));
}

bool Grass::shows(const FrameContext& context) const {
    return ground_.isOutdoors() && !showsGroundOverlay(context.frame);
}

std::vector<gpu::GraphicsSpec> Grass::pipelines(const FrameContext& context) const {
    return shows(context) ? std::vector{grassSpec(context)} : std::vector<gpu::GraphicsSpec>();
}

void Grass::draw(gpu::Commands& commands, const FrameContext& context) const {
    commands.beginPass("grass");
    if (!shows(context)) {
        return;
    }
    const auto plantsInTile = static_cast<float>(indicesUpTo_.size() - 1);
    const shared::GrassReach reach = pick(kReaches, context.settings.worldDetail);
    const Camera& camera = context.camera;
    const std::array planes = frustumPlanes(camera.clipFromWorld);
    const ivec2 centre(glm::floor(vec2(camera.eye.x, camera.eye.z) / kGrassTile));
    const int span = static_cast<int>(reach.last / kGrassTile) + 1;
    std::map<int, std::vector<vec4>, std::greater<>> tilesByPlants;
    for (int y = -span; y <= span; ++y) {
        for (int x = -span; x <= span; ++x) {
            const vec4 tile = tileAt(centre + ivec2(x, y));
            const vec3 middle = ground_.terrain().pointAt(vec2(tile));
            const Box box{middle - 0.6F * kGrassTile, middle + 0.6F * kGrassTile + vec3(0.0F, kTallest, 0.0F)};
            const float range = glm::distance(camera.eye, middle) - 0.75F * kGrassTile;
            const int plants = static_cast<int>(std::round(plantsInTile * shared::grassShareAt(reach, range)));
            if (plants > 0 && touchesAll(planes, box)) {
                tilesByPlants[plants].push_back(tile);
            }
        }
    }
    if (tilesByPlants.empty()) {
        return;
    }
    commands.bind(grassSpec(context),
                  {gpu::sampled(ground_.litMap(), gpu::Filter::Bilinear, gpu::Wrap::Clamp, 0),
                   gpu::sampled(ground_.shadeMap(), gpu::Filter::Bilinear, gpu::Wrap::Clamp, 0)},
                  context.frameSet);
    commands.push(reach);
    commands.bindVertices(0, vertices_);
    commands.bindIndices(indices_, VK_INDEX_TYPE_UINT16);
    for (const auto& [plants, tiles] : tilesByPlants) {
        commands.bindVertices(1, commands.stage(gpu::bytesOf(tiles)));
        commands.drawIndexed(indicesUpTo_.at(plants), count32(tiles));
    }
}

} // namespace froblins::render
