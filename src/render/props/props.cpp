#include "render/props/props.hpp"

#include <algorithm>
#include <cmath>

#include "gpu/blocking.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

/// In the order of content::PropKind, and then the kerb.
constexpr std::array kModellers = {modelMine,     modelMushroom, modelBoulder, modelHut,
                                   modelGoldHeap, modelTree,     modelKerb};
constexpr std::uint32_t kKerb = kModellers.size() - 1;
constexpr std::uint32_t kFirstWall = kModellers.size() * kPropVariants;

/// The least radius on screen, in pixels, for each LOD.
constexpr ByQuality<vec3> kLodPixels = {{{230.0F, 48.0F, 3.5F}, {130.0F, 30.0F, 2.6F}, {100.0F, 24.0F, 2.0F}}};
/// Metres beyond which trees and boulders count as smaller than they look: a large world has too many to draw.
constexpr float kSceneryReach = 220.0F;
constexpr vec3 kLastingLodTexels{kInfinity, 8.0F, 0.8F};

constexpr float kNuggetsToGrow = 2500.0F; ///< A heap makes about two thirds of its growth on this many
constexpr vec2 kHeapScales{0.8F, 1.0F};
constexpr vec2 kHeapStretches{1.0F, 1.9F};

/// On a slope, a boulder is bedded in until its downhill side touches.
float sinkOf(const content::Prop& prop, const content::Heightfield& terrain) {
    const float slope = glm::length(terrain.gradientAt(prop.position, prop.radius));
    return prop.kind == content::PropKind::Boulder ? 0.35F * prop.radius * std::min(slope, 1.2F) : 0.0F;
}

int lodOfSize(float size, vec3 least) {
    return size >= least.x ? 0 : size >= least.y ? 1 : size >= least.z ? 2 : kPropLods;
}

} // namespace

Props::Props(gpu::Device& device, const Ground& ground, const content::World& world) : ground_(ground) {
    Mesh all;
    const auto append = [&](const Mesh& mesh) {
        for (const PropVertex& vertex : mesh.vertices) {
            models_.back().box.include(vertex.position);
        }
        const Range range{count32(all.indices), count32(mesh.indices), static_cast<std::int32_t>(all.vertices.size())};
        all.vertices.insert(all.vertices.end(), mesh.vertices.begin(), mesh.vertices.end());
        all.indices.insert(all.indices.end(), mesh.indices.begin(), mesh.indices.end());
        return range;
    };
    for (const auto modeller : kModellers) {
        for (int variant = 0; variant < kPropVariants; ++variant) {
            models_.emplace_back();
            for (int lod = 0; lod < kPropLods; ++lod) {
                models_.back().lods.at(lod) = append(modeller(variant, lod));
            }
        }
    }
    for (const Mesh& chunk : modelWalls(world, ground.terrain())) {
        models_.emplace_back();
        models_.back().lods.fill(append(chunk));
    }
    vertices_ = gpu::uploadBuffer(device, "prop vertices", gpu::bytesOf(all.vertices));
    indices_ = gpu::uploadBuffer(device, "prop indices", gpu::bytesOf(all.indices));
    place(world.props);
}

void Props::place(std::span<const content::Prop> props) {
    placed_.clear();
    bounds_ = {};
    heaps_ = 0;
    for (const content::Prop& prop : props) {
        const bool isHeap = prop.kind == content::PropKind::GoldHeap;
        const std::uint32_t variant = prop.variant % kPropVariants;
        const PropInstance instance{.position =
                                        ground_.terrain().pointAt(prop.position, -sinkOf(prop, ground_.terrain())),
                                    .scale = prop.radius,
                                    .facing = content::directionOf(prop.heading),
                                    .tint = isHeap ? 0.0F
                                                   : (prop.kind == content::PropKind::Tree ? 0.7F : 0.25F) *
                                                         (unitFloat(hash32(prop.variant)) - 0.5F)};
        add(static_cast<std::uint32_t>(prop.kind) * kPropVariants + variant, instance, isHeap);
        if (isHeap) {
            add(kKerb * kPropVariants + variant, instance);
            ++heaps_;
        }
    }
    for (std::uint32_t wall = kFirstWall; wall < models_.size(); ++wall) {
        add(wall, {});
    }
}

void Props::add(std::uint32_t model, const PropInstance& instance, bool grows) {
    const Box& box = models_[model].box;
    const vec3 stretch(1.0F, grows ? kHeapStretches.y : 1.0F, 1.0F);
    const vec3 middle = instance.scale * stretch * box.centre();
    const vec3 across(instance.facing.y, 0.0F, -instance.facing.x);
    const vec3 ahead(instance.facing.x, 0.0F, instance.facing.y);
    const vec3 centre = instance.position + mat3(across, vec3(0.0F, 1.0F, 0.0F), ahead) * middle;
    const float radius = 0.5F * instance.scale * glm::length(stretch * box.size());
    placed_.push_back({instance, centre, radius, model, grows});
    bounds_.include(centre - radius);
    bounds_.include(centre + radius);
}

int Props::lodInView(const PassContext& context, const Placed& placed) {
    const auto kind = static_cast<content::PropKind>(placed.model / kPropVariants);
    const bool isScenery = kind == content::PropKind::Tree || kind == content::PropKind::Boulder;
    const float range = glm::distance(placed.centre, context.camera.eye);
    const float pixels = placed.radius * context.camera.pixelsPerMetre / range *
                         (isScenery ? std::min(kSceneryReach / range, 1.0F) : 1.0F);
    return placed.model >= kFirstWall ? 0 : lodOfSize(pixels, pick(kLodPixels, context.frame.settings.worldDetail));
}

float Props::heapGrowth(const Frame& frame) const {
    return 1.0F - std::exp(-static_cast<float>(frame.goldDelivered) /
                           (kNuggetsToGrow * static_cast<float>(std::max(heaps_, 1U))));
}

void Props::bind(gpu::Commands& commands, const PassContext& context, bool small) {
    const gpu::GraphicsSpec spec{.shaders = {&shaders::render::prop_vert, &shaders::render::prop_frag},
                                 .constants = context.constantsAnd({small}),
                                 .targets = context.sceneTargets,
                                 .streams = propStreams(),
                                 .cull = VK_CULL_MODE_BACK_BIT,
                                 .depth = gpu::Depth::TestAndWrite};
    commands.bind(spec, {ground_.sampledTile(ground_.rock())}, context.shared);
}

void Props::draw(gpu::Commands& commands, const PassContext& context, const Horizon& horizon) {
    if (placed_.empty()) {
        return;
    }
    const auto lodOf = [&](const Placed& placed) {
        const int lod = lodInView(context, placed);
        return lod < kPropLods && horizon.hides({placed.centre - placed.radius, placed.centre + placed.radius})
                   ? kPropLods
                   : lod;
    };
    const Batches batches = select(frustumPlanes(context.camera.clipFromWorld), lodOf, heapGrowth(context.frame));
    // Finer LODs are nearer, and so are drawn first.
    for (int lod = 0; lod < kPropLods; ++lod) {
        bind(commands, context, lod == kPropLods - 1);
        drawLod(commands, batches, lod);
    }
}

void Props::drawShadows(gpu::Commands& commands, const PassContext& context, const ShadowCascade& cascade,
                        bool lasting) {
    if (placed_.empty()) {
        return;
    }
    commands.bind({.shaders = {&shaders::render::prop_shadow_vert},
                   .targets = context.shadowTargets,
                   .streams = propStreams(),
                   .cull = VK_CULL_MODE_BACK_BIT,
                   .depth = gpu::Depth::TestAndWrite,
                   .depthClamp = commands.device().adapter().features.depthClamp == VK_TRUE,
                   .depthSlopeBias = -1.0F});
    commands.push(cascade.clipFromWorld);
    // A prop casts with the LOD that it is seen with, or the one would shadow the other.
    const auto lodOf = [&](const Placed& placed) {
        return lasting ? lodOfSize(placed.radius / cascade.metresPerTexel, kLastingLodTexels)
                       : lodInView(context, placed);
    };
    const std::array planes = frustumPlanes(cascade.clipFromWorld);
    const Batches batches = select(std::span(planes).first(4), lodOf, lasting ? 0.0F : heapGrowth(context.frame));
    for (int lod = 0; lod < kPropLods; ++lod) {
        drawLod(commands, batches, lod);
    }
}

Props::Batches Props::select(std::span<const vec4> planes, const LodChooser& lodOf, float growth) const {
    Batches batches;
    batches.fill(Batches::value_type(models_.size()));
    for (const Placed& placed : placed_) {
        const auto isOutside = [&](vec4 plane) { return glm::dot(plane, vec4(placed.centre, 1.0F)) < -placed.radius; };
        const int lod = std::ranges::any_of(planes, isOutside) ? kPropLods : lodOf(placed);
        if (lod < kPropLods) {
            PropInstance& instance = batches.at(lod)[placed.model].emplace_back(placed.instance);
            if (placed.grows) {
                instance.scale *= glm::mix(kHeapScales.x, kHeapScales.y, growth);
                instance.stretch = glm::mix(kHeapStretches.x, kHeapStretches.y, growth);
            }
        }
    }
    return batches;
}

void Props::drawLod(gpu::Commands& commands, const Batches& batches, int lod) const {
    commands.bindVertices(0, vertices_);
    commands.bindIndices(indices_, VK_INDEX_TYPE_UINT32);
    for (std::size_t model = 0; model < models_.size(); ++model) {
        if (const std::vector<PropInstance>& instances = batches.at(lod)[model]; !instances.empty()) {
            const Range& range = models_[model].lods.at(lod);
            commands.bindVertices(1, commands.stage(gpu::bytesOf(instances)));
            commands.drawIndexed(range.indexCount, count32(instances), range.firstIndex, range.firstVertex);
        }
    }
}

} // namespace froblins::render
