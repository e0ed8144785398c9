#include "content/props/scenery.hpp"

#include <algorithm>
#include <cmath>

#include "content/props/wall_models.hpp"
#include "core/random.hpp"

namespace froblins::content::props {
namespace {

/// How a kind of prop stands.
struct Habit {
    std::string_view name; ///< Of its models
    float lean;            ///< The share of the ground's slope that it follows
    float foot;            ///< The radius at which it must meet the ground, in footprints
    float tintSpread;
    float thinningRange = kInfinity; ///< Metres; a large world has too many of some kinds to draw
};

/// In the order of PropKind.
constexpr std::array<Habit, static_cast<std::size_t>(PropKind::Imported)> kHabits{{
    {"mine", 1.0F, 0.0F, 0.1F},
    {"ore", 0.8F, 0.9F, 0.2F, 150.0F},
    {"mushroom", 0.0F, 0.5F, 0.2F},
    {"boulder", 0.7F, 0.85F, 0.3F, 260.0F},
    {"hut", 0.85F, 0.9F, 0.15F},
    {"heap", 1.0F, 0.9F, 0.0F},
    {"tree", 0.15F, 0.7F, 0.6F, 600.0F},
    {"fir", 0.15F, 0.6F, 0.5F, 600.0F},
    {"bush", 0.8F, 0.8F, 0.6F, 120.0F},
    {"reeds", 0.0F, 0.0F, 0.4F, 25.0F},
    {"lilies", 0.0F, 0.0F, 0.3F, 30.0F},
}};

constexpr float kSteepestLean = 0.8F;     ///< On steeper ground a prop is sunk instead
constexpr float kNuggetsToGrow = 2500.0F; ///< A heap makes about two thirds of its growth on this many
constexpr float kFirstHeapScale = 0.85F;
constexpr float kGrownHeapStretch = 1.9F;

/// The first of a kind's models, and how many it has.
uvec2 modelsNamed(std::string_view kind) {
    const std::vector<PropModel>& models = shippedPropModels();
    const std::string prefix = std::string(kind) + ".";
    const auto count =
        std::ranges::count_if(models, [&](const PropModel& model) { return model.name.starts_with(prefix); });
    return {&shippedPropModel(prefix + "0") - models.data(), count};
}

/// How far something that leans by `lean` must sink, for a circle about it to meet the ground all round.
float gapUnder(const Heightfield& terrain, vec2 centre, float radius, vec2 lean) {
    constexpr int kProbes = 12;
    const float level = terrain.heightAt(centre);
    float gap = 0.0F;
    for (int probe = 0; probe < kProbes; ++probe) {
        const vec2 offset = radius * directionOf(2.0F * kPi * static_cast<float>(probe) / kProbes);
        gap = std::max(gap, level + glm::dot(lean, offset) - terrain.heightAt(centre + offset));
    }
    return gap;
}

Placement placeImported(const Prop& prop, const Heightfield& terrain, std::uint32_t model, float modelHeight) {
    constexpr float kDeepestShare = 0.25F; // Of its height: a tree's base is far narrower than its crown
    const Placement::Size size{.scale = prop.height / modelHeight};
    const float sink = std::min(gapUnder(terrain, prop.position, prop.radius, {}), kDeepestShare * prop.height);
    return {.model = model,
            .position = terrain.pointAt(prop.position, -sink),
            .facing = directionOf(prop.heading),
            .size = size,
            .grownSize = size};
}

float waterLevelAt(std::span<const Pond> ponds, vec2 ground) {
    return std::ranges::min(ponds, {},
                            [&](const Pond& pond) { return glm::distance(pond.position, ground) - pond.radius; })
        .level;
}

} // namespace

vec3 Placement::toWorld(vec3 point, Size at) const {
    const vec2 level =
        at.scale * vec2(facing.y * point.x + facing.x * point.z, facing.y * point.z - facing.x * point.x);
    return position + vec3(level.x, at.scale * at.stretch * point.y + glm::dot(lean, level), level.y);
}

std::vector<PropModel> modelsOf(const World& world, const Heightfield& terrain) {
    std::vector<PropModel> models = shippedPropModels();
    for (const Habit& habit : kHabits) {
        const uvec2 own = modelsNamed(habit.name);
        for (PropModel& model : std::span(models).subspan(own.x, own.y)) {
            model.thinningRange = habit.thinningRange;
        }
    }
    for (Mesh& chunk : modelWalls(world, terrain)) {
        models.push_back({.name = "wall", .lods = {std::move(chunk)}, .isWall = true});
    }
    return models;
}

std::vector<Placement> placementsOf(const World& world, const Heightfield& terrain, std::uint32_t modelCount,
                                    std::span<const float> importedHeights) {
    std::array<uvec2, kHabits.size()> modelsOfKind{};
    std::ranges::transform(kHabits, modelsOfKind.begin(), modelsNamed, &Habit::name);
    std::vector<Placement> placements;
    for (const Prop& prop : world.props) {
        if (prop.kind == PropKind::Imported) {
            placements.push_back(
                placeImported(prop, terrain, modelCount + prop.variant, importedHeights[prop.variant]));
            continue;
        }
        const Habit& habit = kHabits.at(static_cast<std::size_t>(prop.kind));
        const uvec2 models = modelsOfKind.at(static_cast<std::size_t>(prop.kind));
        // A mine follows the ground under its rails, and not the hill around it.
        const vec2 slope =
            terrain.gradientAt(prop.position, (prop.kind == PropKind::Mine ? 0.5F : 0.85F) * prop.radius);
        const vec2 lean = habit.lean * slope / std::max(glm::length(slope) / kSteepestLean, 1.0F);
        Placement placement{.model = models.x + prop.variant % models.y,
                            .position = terrain.pointAt(
                                prop.position, -gapUnder(terrain, prop.position, habit.foot * prop.radius, lean)),
                            .facing = directionOf(prop.heading),
                            .lean = lean,
                            .tint = habit.tintSpread * (unitFloat(hash32(prop.variant)) - 0.5F),
                            .size = {.scale = prop.radius},
                            .grownSize = {.scale = prop.radius}};
        if (prop.kind == PropKind::GoldHeap) {
            placements.emplace_back(placement).model = modelsNamed("kerb").x;
            placement.size.scale *= kFirstHeapScale;
            placement.grownSize.stretch = kGrownHeapStretch;
        } else if (prop.kind == PropKind::Lilies) {
            placement.position.y = waterLevelAt(world.ponds, prop.position);
        }
        placements.push_back(placement);
    }
    for (std::uint32_t wall = count32(shippedPropModels()); wall < modelCount; ++wall) {
        placements.push_back({.model = wall});
    }
    return placements;
}

std::vector<vec3> marksOf(std::span<const Placement> placements, std::optional<vec3> PropModel::*mark) {
    const std::vector<PropModel>& models = shippedPropModels();
    std::vector<vec3> marks;
    for (const Placement& placement : placements) {
        if (placement.model < models.size() && models[placement.model].*mark) {
            marks.push_back(placement.toWorld(*(models[placement.model].*mark)));
        }
    }
    return marks;
}

float heapGrowth(std::span<const Prop> props, std::uint64_t nuggetsDelivered) {
    const auto heaps = static_cast<float>(std::ranges::count(props, PropKind::GoldHeap, &Prop::kind));
    return 1.0F - std::exp(-static_cast<float>(nuggetsDelivered) / (kNuggetsToGrow * std::max(heaps, 1.0F)));
}

} // namespace froblins::content::props
