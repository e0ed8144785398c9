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
constexpr ByQuality<shared::GrassReach> kReaches = {{{1.7F, 14.0F}, {2.6F, 20.0F}, {3.5F, 28.0F}, {10.0F, 60.0F}}};

vec4 tileAt(ivec2 cell) {
    constexpr std::array<vec2, 4> kTurns = {{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    return {(vec2(cell) + 0.5F) * kGrassTile, kTurns.at(hash32(hash32(cell.x) + cell.y) % kTurns.size())};
}

gpu::GraphicsSpec grassSpec(const FrameContext& context, bool pebbles) {
    using content::props::GrassVertex;
    return {.shaders = {&shaders::render::grass_vert, &shaders::render::grass_frag},
            .constants = context.constants.with({{shared::kIdDrawsPebbles, pebbles}}),
            .targets = context.sceneTargets,
            .streams = {{sizeof(GrassVertex),
                         false,
                         {{VK_FORMAT_R32G32B32_SFLOAT, offsetof(GrassVertex, plant)},
                          {VK_FORMAT_R32G32B32_SFLOAT, offsetof(GrassVertex, offset)},
                          {VK_FORMAT_R32G32_SFLOAT, offsetof(GrassVertex, side)},
                          {VK_FORMAT_R8G8B8A8_UNORM, offsetof(GrassVertex, paint)}}},
                        {sizeof(vec4), true, {{VK_FORMAT_R32G32B32A32_SFLOAT, 0}}}},
            .cull = pebbles ? VK_CULL_MODE_BACK_BIT : VK_CULL_MODE_NONE,
            .depth = gpu::Depth::TestAndWrite};
}

} // namespace

Grass::Tile::Tile(gpu::Device& device, content::props::GrassTile model)
    : vertices(gpu::uploadBuffer(device, "grass vertices", gpu::bytesOf(model.vertices))),
      indices(gpu::uploadBuffer(device, "grass indices", gpu::bytesOf(model.indices))),
      indicesUpTo(std::move(model.indicesUpTo)) {}

Grass::Grass(gpu::Device& device, const Ground& ground)
    : ground_(ground), plants_(device, content::props::modelGrassTile()),
      pebbles_(device, content::props::modelPebbleTile()) {}

void Grass::draw(gpu::Commands& commands, const FrameContext& context) const {
    commands.beginPass("grass");
    if (ground_.isOutdoors() && !showsGroundOverlay(context.frame)) {
        drawTiles(commands, context, false);
        drawTiles(commands, context, true);
    }
}

bool Grass::suits(vec2 centre, bool pebbles) const {
    for (const vec2 corner : {vec2(-1, -1), vec2(1, -1), vec2(-1, 1), vec2(1, 1)}) {
        const vec2 point = centre + 0.5F * kGrassTile * corner;
        const float wear = ground_.wearAt(point);
        if (pebbles ? wear > 0.4F : wear < 0.85F && !ground_.isFlooded(point)) {
            return true;
        }
    }
    return false;
}

void Grass::drawTiles(gpu::Commands& commands, const FrameContext& context, bool pebbles) const {
    const Tile& model = pebbles ? pebbles_ : plants_;
    const auto plantsInTile = static_cast<float>(model.indicesUpTo.size() - 1);
    shared::GrassReach reach = pick(kReaches, context.settings.worldDetail);
    reach.full *= pebbles ? 1.4F : 1.0F;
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
            const float range = glm::distance(camera.eye, middle) - 0.6F * kGrassTile;
            const int plants = static_cast<int>(std::round(plantsInTile * shared::grassShareAt(reach, range)));
            if (plants > 0 && touchesAll(planes, box) && suits(vec2(tile), pebbles)) {
                tilesByPlants[plants].push_back(tile);
            }
        }
    }
    commands.bind(grassSpec(context, pebbles),
                  {gpu::sampled(ground_.litMap(), gpu::Filter::Bilinear, gpu::Wrap::Clamp, 0),
                   gpu::sampled(ground_.shadeMap(), gpu::Filter::Bilinear, gpu::Wrap::Clamp, 0)},
                  context.frameSet);
    commands.push(reach);
    commands.bindVertices(0, model.vertices);
    commands.bindIndices(model.indices, VK_INDEX_TYPE_UINT16);
    for (const auto& [plants, tiles] : tilesByPlants) {
        commands.bindVertices(1, commands.stage(gpu::bytesOf(tiles)));
        commands.drawIndexed(model.indicesUpTo.at(plants), count32(tiles));
    }
}

} // namespace froblins::render
