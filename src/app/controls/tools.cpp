#include "app/controls/tools.hpp"

#include <algorithm>

namespace froblins::app {
namespace {

using content::Hazard;
using content::HazardKind;

std::vector<Hazard> withAdded(std::vector<Hazard> hazards, const Hazard& added) {
    if (hazards.size() >= content::kMaxHazards) {
        const auto cloud = std::ranges::find(hazards, HazardKind::Poison, &Hazard::kind);
        hazards.erase(cloud == hazards.end() ? hazards.begin() : cloud);
    }
    hazards.push_back(added);
    return hazards;
}

} // namespace

bool isInside(const content::World& world, vec2 ground) {
    return glm::clamp(ground, vec2(0.0F), world.size) == ground;
}

std::vector<Hazard> withGhostAt(std::vector<Hazard> hazards, vec2 ground) {
    const auto nearest = std::ranges::min_element(hazards, {}, [&](const Hazard& hazard) {
        return hazard.kind == HazardKind::Ghost ? glm::distance(hazard.position, ground) : kInfinity;
    });
    if (nearest == hazards.end() || nearest->kind != HazardKind::Ghost) {
        return withAdded(
            std::move(hazards),
            {.kind = HazardKind::Ghost, .position = ground, .radius = infoOf(Tool::Ghost).radius, .isPlaced = true});
    }
    nearest->position = ground;
    nearest->patrol.clear();
    nearest->isPlaced = true;
    return hazards;
}

std::vector<Hazard> withPoisonAt(std::vector<Hazard> hazards, vec2 ground) {
    return withAdded(
        std::move(hazards),
        {.kind = HazardKind::Poison, .position = ground, .radius = infoOf(Tool::Poison).radius, .isPlaced = true});
}

} // namespace froblins::app
