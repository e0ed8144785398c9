#include "render/world/turf.hpp"

#include <glm/packing.hpp>

#include <cmath>

#include "core/random.hpp"
#include "gpu/blocking.hpp"
#include "render_shaders.hpp"
#include "shaders/render/world/turf.h"

namespace froblins::render {
namespace {

using shared::kTurfTile;

constexpr int kPlants = 96; ///< In a tile
constexpr int kPlantsPerFlower = 15;
constexpr float kTallest = 0.5F; ///< Metres
constexpr ByQuality<shared::TurfReach> kReaches = {{{2.6F, 14.0F}, {4.0F, 20.0F}, {6.0F, 28.0F}}};
/// Square roots of albedo.
constexpr std::array<vec3, 4> kPetals = {
    {{0.95F, 0.95F, 0.9F}, {1.0F, 0.85F, 0.15F}, {0.62F, 0.45F, 0.98F}, {1.0F, 0.42F, 0.45F}}};

struct TurfVertex {
    vec3 plant;
    vec3 offset;
    std::uint32_t paint;
};

class TileBuilder {
public:
    void addPlant(int index) {
        // The R2 sequence: every prefix of it is evenly spread.
        const vec2 root = glm::fract(vec2(0.7548777F, 0.5698403F) * static_cast<float>(index + 1)) - 0.5F;
        plant_ = vec3(root + 0.05F * content::directionOf(random_.uniform(0.0F, 2.0F * kPi)),
                      (static_cast<float>(index) + 0.5F) / kPlants);
        if (index % kPlantsPerFlower == 2) {
            addFlower(kPetals.at(index / kPlantsPerFlower % kPetals.size()));
        } else {
            addTuft(index < kPlants / 8 ? 1.3F : 0.9F);
        }
    }

    std::vector<TurfVertex> vertices;
    std::vector<std::uint16_t> indices;

private:
    void add(vec3 offset, vec4 paint) { vertices.push_back({plant_, offset, glm::packUnorm4x8(paint)}); }

    void addTriangle(std::size_t a, std::size_t b, std::size_t c) {
        for (const std::size_t corner : {a, b, c}) {
            indices.push_back(static_cast<std::uint16_t>(corner));
        }
    }

    void addBlade(float heading, vec3 tip, float halfWidth) {
        const vec2 across = halfWidth * content::directionOf(heading);
        const vec3 foot(0.25F * tip.x, -0.02F, 0.25F * tip.z);
        const vec4 dark(0.24F, 0.27F, 0.28F, 0.0F);
        add(foot - vec3(across.x, 0.0F, across.y), dark);
        add(foot + vec3(across.x, 0.0F, across.y), dark);
        add(tip, vec4(vec3(0.72F, 0.64F, 0.5F) * random_.uniform(0.65F, 1.2F), 0.0F));
        addTriangle(vertices.size() - 3, vertices.size() - 2, vertices.size() - 1);
    }

    void addTuft(float size) {
        constexpr int kBlades = 5;
        for (int blade = 0; blade < kBlades; ++blade) {
            const float heading = 2.0F * kPi * (static_cast<float>(blade) + random_.uniform()) / kBlades;
            const vec2 lean = random_.uniform(0.04F, 0.13F) * content::directionOf(heading);
            addBlade(heading + random_.uniform(0.8F, 2.3F), size * vec3(lean.x, random_.uniform(0.09F, 0.2F), lean.y),
                     0.021F * size);
        }
    }

    /// Five kite-shaped petals round a raised heart, on a stalk of two crossed blades.
    void addFlower(vec3 petals) {
        constexpr int kPetalCount = 5;
        const vec3 head(0.03F, random_.uniform(0.09F, 0.16F), 0.0F);
        const vec2 tilt = 0.7F * content::directionOf(random_.uniform(0.0F, 2.0F * kPi));
        addBlade(0.0F, head, 0.012F);
        addBlade(0.5F * kPi, head, 0.012F);
        const auto addPoint = [&](float turn, float radius, float rise, vec3 color) {
            const vec2 out = radius * content::directionOf(2.0F * kPi * turn / kPetalCount);
            add(head + vec3(out.x, rise + glm::dot(out, tilt), out.y), vec4(color, 1.0F));
        };
        const std::size_t heart = vertices.size();
        addPoint(0.0F, 0.0F, 0.004F, {1.0F, 0.72F, 0.05F});
        for (int petal = 0; petal < kPetalCount; ++petal) {
            const auto turn = static_cast<float>(petal);
            const std::size_t first = vertices.size();
            addPoint(turn - 0.33F, 0.03F, 0.009F, 0.85F * petals);
            addPoint(turn + 0.33F, 0.03F, 0.009F, petals);
            addPoint(turn, 0.046F, 0.008F, petals);
            addTriangle(heart, first, first + 1);
            addTriangle(first, first + 2, first + 1);
        }
    }

    Random random_{3};
    vec3 plant_{};
};

vec4 tileAt(ivec2 cell) {
    constexpr std::array<vec2, 4> kTurns = {{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    return {(vec2(cell) + 0.5F) * kTurfTile, kTurns.at(hash32(hash32(cell.x) + cell.y) % kTurns.size())};
}

} // namespace

Turf::Turf(gpu::Device& device, const Ground& ground) : ground_(ground), indicesUpTo_{0} {
    TileBuilder tile;
    for (int plant = 0; plant < kPlants; ++plant) {
        tile.addPlant(plant);
        indicesUpTo_.push_back(count32(tile.indices));
    }
    vertices_ = gpu::uploadBuffer(device, "turf vertices", gpu::bytesOf(tile.vertices));
    indices_ = gpu::uploadBuffer(device, "turf indices", gpu::bytesOf(tile.indices));
}

void Turf::draw(gpu::Commands& commands, const PassContext& context) {
    const shared::TurfReach reach = pick(kReaches, context.frame.settings.worldDetail);
    const Camera& camera = context.camera;
    const std::array planes = frustumPlanes(camera.clipFromWorld);
    const ivec2 centre(glm::floor(vec2(camera.eye.x, camera.eye.z) / kTurfTile));
    const int span = static_cast<int>(reach.last / kTurfTile) + 1;
    std::map<int, std::vector<vec4>, std::greater<>> tilesByPlants;
    for (int y = -span; y <= span; ++y) {
        for (int x = -span; x <= span; ++x) {
            const vec4 tile = tileAt(centre + ivec2(x, y));
            const vec3 middle = ground_.terrain().pointAt(vec2(tile));
            const Box box{middle - 0.6F * kTurfTile, middle + 0.6F * kTurfTile + vec3(0.0F, kTallest, 0.0F)};
            const float range = glm::distance(camera.eye, middle) - 0.75F * kTurfTile;
            const int plants = static_cast<int>(std::round(kPlants * shared::turfShareAt(reach, range)));
            if (plants > 0 && touchesAll(planes, box)) {
                tilesByPlants[plants].push_back(tile);
            }
        }
    }
    if (tilesByPlants.empty() || !ground_.isOutdoors() || showsGroundOverlay(context.frame)) {
        return;
    }
    const gpu::GraphicsSpec spec{.shaders = {&shaders::render::turf_vert, &shaders::render::turf_frag},
                                 .constants = context.constants,
                                 .targets = context.sceneTargets,
                                 .streams = {{sizeof(TurfVertex),
                                              false,
                                              {{VK_FORMAT_R32G32B32_SFLOAT, offsetof(TurfVertex, plant)},
                                               {VK_FORMAT_R32G32B32_SFLOAT, offsetof(TurfVertex, offset)},
                                               {VK_FORMAT_R8G8B8A8_UNORM, offsetof(TurfVertex, paint)}}},
                                             {sizeof(vec4), true, {{VK_FORMAT_R32G32B32A32_SFLOAT, 0}}}},
                                 .depth = gpu::Depth::TestAndWrite};
    commands.bind(spec,
                  {gpu::sampled(ground_.litMap(), gpu::Filter::Bilinear, gpu::Wrap::Clamp, 0),
                   gpu::sampled(ground_.shadeMap(), gpu::Filter::Bilinear, gpu::Wrap::Clamp, 0)},
                  context.shared);
    commands.push(reach);
    commands.bindVertices(0, vertices_);
    commands.bindIndices(indices_, VK_INDEX_TYPE_UINT16);
    for (const auto& [plants, tiles] : tilesByPlants) {
        commands.bindVertices(1, commands.stage(gpu::bytesOf(tiles)));
        commands.drawIndexed(indicesUpTo_.at(plants), count32(tiles));
    }
}

} // namespace froblins::render
