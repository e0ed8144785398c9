#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "content/world.hpp"

namespace froblins::app {

/// What the left mouse button does.
enum class Tool { Look, Follow, Ghost, Poison, Mine, Grove, Boulder };

struct ToolInfo {
    Tool tool;
    std::string_view name;
    std::string_view key;
    std::string_view help;
    float radius = 0.0F; ///< Metres of ground that it takes
    std::optional<content::PlaceKind> place;
};

inline constexpr std::array<ToolInfo, 7> kTools = {{
    {Tool::Look, "look", "O", "Drag to look around"},
    {Tool::Follow, "follow", "F", "Click a Froblin to follow it", 0.6F},
    {Tool::Ghost, "ghost", "G", "Hold the button to lead the ghost", 5.0F},
    {Tool::Poison, "poison", "P", "Click to drop poison", 4.0F},
    {Tool::Mine, "mine", "I", "Click to open a gold mine", 4.0F, content::PlaceKind::Mine},
    {Tool::Grove, "grove", "R", "Click to plant a mushroom grove", 6.0F, content::PlaceKind::Grove},
    {Tool::Boulder, "boulder", "B", "Click to set down a boulder", 2.0F, content::PlaceKind::Boulder},
}};

constexpr const ToolInfo& infoOf(Tool tool) {
    return kTools[static_cast<std::size_t>(tool)];
}

bool isInside(const content::World& world, vec2 ground);

/// Brings the nearest ghost to `ground` and ends its patrol; makes one if there is none.
std::vector<content::Hazard> withGhostAt(std::vector<content::Hazard> hazards, vec2 ground);

/// Adds a cloud. When there is no room for another hazard, the oldest cloud gives way.
std::vector<content::Hazard> withPoisonAt(std::vector<content::Hazard> hazards, vec2 ground);

} // namespace froblins::app
