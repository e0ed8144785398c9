#include "content/props/scenery.hpp"

#include <algorithm>
#include <cmath>

namespace froblins::content::props {
namespace {

/// In the order of PropKind, and then the kerb.
constexpr std::array kModellers = {modelMine,     modelMushroom, modelBoulder, modelHut,
                                   modelGoldHeap, modelTree,     modelKerb};
constexpr std::uint32_t kKerb = kModellers.size() - 1;
constexpr std::uint32_t kFirstWall = kModellers.size() * kPropVariants;

/// Of trees and boulders, of which a large world has too many to draw. In metres.
constexpr float kThinningRange = 220.0F;

constexpr float kNuggetsToGrow = 2500.0F; ///< A heap makes about two thirds of its growth on this many
constexpr float kFirstHeapScale = 0.8F;
constexpr float kGrownHeapStretch = 1.9F;

/// On a slope, a boulder or an imported prop is bedded in until its downhill side touches.
float sinkOf(const Prop& prop, const Heightfield& terrain) {
    if (prop.kind == PropKind::Imported) {
        constexpr int kProbes = 16;
        constexpr float kDeepestShare = 0.25F; // Of its height: a tree's base is far narrower than its crown
        float lowest = kInfinity;
        for (int probe = 0; probe < kProbes; ++probe) {
            const vec2 direction = directionOf(2.0F * kPi * static_cast<float>(probe) / kProbes);
            lowest = std::min(lowest, terrain.heightAt(prop.position + prop.radius * direction));
        }
        return std::clamp(terrain.heightAt(prop.position) - lowest, 0.0F, kDeepestShare * prop.height);
    }
    const float slope = glm::length(terrain.gradientAt(prop.position, prop.radius));
    return prop.kind == PropKind::Boulder ? 0.35F * prop.radius * std::min(slope, 1.2F) : 0.0F;
}

float tintOf(const Prop& prop) {
    const float spread = prop.kind == PropKind::GoldHeap ? 0.0F : prop.kind == PropKind::Tree ? 0.7F : 0.25F;
    return spread * (unitFloat(hash32(prop.variant)) - 0.5F);
}

} // namespace

std::vector<PropModel> modelsOf(const World& world, const Heightfield& terrain) {
    std::vector<PropModel> models;
    for (const auto modeller : kModellers) {
        const bool thins = modeller == modelTree || modeller == modelBoulder;
        for (int variant = 0; variant < kPropVariants; ++variant) {
            PropModel& model = models.emplace_back();
            if (thins) {
                model.thinningRange = kThinningRange;
            }
            for (int lod = 0; lod < kPropLods; ++lod) {
                model.lods.push_back(modeller(variant, lod));
            }
        }
    }
    for (Mesh& chunk : modelWalls(world, terrain)) {
        models.emplace_back().lods.push_back(std::move(chunk));
    }
    return models;
}

std::vector<Placement> placementsOf(std::span<const Prop> props, const Heightfield& terrain, std::uint32_t modelCount,
                                    std::span<const float> importedHeights) {
    std::vector<Placement> placements;
    for (const Prop& prop : props) {
        if (prop.kind == PropKind::Imported) {
            const Placement::Size size{.scale = prop.height / importedHeights[prop.variant]};
            placements.push_back({.model = modelCount + prop.variant,
                                  .position = terrain.pointAt(prop.position, -sinkOf(prop, terrain)),
                                  .facing = directionOf(prop.heading),
                                  .size = size,
                                  .grownSize = size});
            continue;
        }
        const std::uint32_t variant = prop.variant % kPropVariants;
        Placement placement{.model = static_cast<std::uint32_t>(prop.kind) * kPropVariants + variant,
                            .position = terrain.pointAt(prop.position, -sinkOf(prop, terrain)),
                            .facing = directionOf(prop.heading),
                            .tint = tintOf(prop),
                            .size = {.scale = prop.radius},
                            .grownSize = {.scale = prop.radius}};
        if (prop.kind == PropKind::GoldHeap) {
            placements.emplace_back(placement).model = kKerb * kPropVariants + variant;
            placement.size.scale *= kFirstHeapScale;
            placement.grownSize.stretch = kGrownHeapStretch;
        }
        placements.push_back(placement);
    }
    for (std::uint32_t wall = kFirstWall; wall < modelCount; ++wall) {
        placements.push_back({.model = wall});
    }
    return placements;
}

float heapGrowth(std::span<const Prop> props, std::uint64_t nuggetsDelivered) {
    const auto heaps = static_cast<float>(std::ranges::count(props, PropKind::GoldHeap, &Prop::kind));
    return 1.0F - std::exp(-static_cast<float>(nuggetsDelivered) / (kNuggetsToGrow * std::max(heaps, 1.0F)));
}

} // namespace froblins::content::props
