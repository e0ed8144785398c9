#include "content/cast.hpp"

#include <algorithm>
#include <numeric>

#include "content/flat_world.hpp"
#include "content/land/cells.hpp"
#include "content/model/load_character.hpp"
#include "core/log.hpp"

namespace froblins::content {
namespace {

/// Footprints together cover at most this share of the open ground.
constexpr float kMostCover = 0.5F;

/// The crowd allows 15 cells for an agent's radius and its fastest step, which is under this many seconds at its speed.
constexpr float kMostRadiusCells = 14.0F;
constexpr float kLongestStepSeconds = 0.1F;

bool anyoneWorks(const World& world) {
    return std::ranges::any_of(world.groups,
                               [](const Group& group) { return group.goal.empty() && group.speed > 0.0F; });
}

Character loadForWorld(const World& world, const CharacterOptions& options, bool showsCarrying) {
    return loadCachedCharacter(options, showsCarrying || anyoneWorks(world) ? Role::Worker : Role::Walker);
}

/// `owed` carries the rounding from group to group, so that many small groups still get their shares.
std::vector<std::uint32_t> countsOf(const Group& group, std::vector<double>& owed) {
    std::vector<float> shares = group.shares;
    shares.resize(owed.size(), shares.empty() ? 1.0F : 0.0F);
    const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
    std::vector<std::uint32_t> counts(owed.size());
    std::vector<std::size_t> wanted;
    for (std::size_t character = 0; character < owed.size(); ++character) {
        const double exact = group.count * (shares[character] / total);
        counts[character] = static_cast<std::uint32_t>(exact);
        owed[character] += exact - counts[character];
        if (shares[character] > 0.0F) {
            wanted.push_back(character);
        }
    }
    for (std::uint32_t given = std::accumulate(counts.begin(), counts.end(), 0U); given < group.count; ++given) {
        const std::size_t next = std::ranges::max(wanted, {}, [&](std::size_t character) { return owed[character]; });
        ++counts[next];
        owed[next] -= 1.0;
    }
    return counts;
}

/// Each character's share of the entrances, spread evenly over them.
std::vector<std::vector<Entrance>> dealEntrances(std::span<const Entrance> entrances,
                                                 std::span<const std::uint32_t> counts) {
    std::vector<std::vector<Entrance>> dealt(counts.size());
    const auto shareDealt = [&](std::size_t character) {
        return counts[character] == 0 ? HUGE_VAL
                                      : (static_cast<double>(dealt[character].size()) + 0.5) / counts[character];
    };
    for (const Entrance& entrance : entrances) {
        std::size_t next = 0;
        for (std::size_t character = 1; character < counts.size(); ++character) {
            next = shareDealt(character) < shareDealt(next) ? character : next;
        }
        dealt[next].push_back(entrance);
    }
    return dealt;
}

/// The largest radius with which an agent of the group can start.
float roomFor(const World& world, const Group& group, const Grid<float>& clearance) {
    const auto [first, last] = cellsUnder(group.rect, world.cellSize, clearance.size());
    float room = 0.0F;
    for (int y = first.y; y <= last.y; ++y) {
        room = std::max(room, std::ranges::max(std::span(&clearance(first.x, y), last.x - first.x + 1)));
    }
    return std::min(room - world.cellSize, kMostRadiusCells * world.cellSize - kLongestStepSeconds * group.speed);
}

/// None goes below the radius that its group came with, so a scene that fits the Froblin fits any character.
void fitFootprints(World& world, const Footprints& footprints) {
    const auto wantedBy = [&](const Group& group) {
        return group.isRadiusGiven ? group.radius : footprints[group.character].value_or(group.radius);
    };
    float covered = 0.0F;
    for (const Group& group : world.groups) {
        covered +=
            entersOverTime(group) ? 0.0F : static_cast<float>(group.count) * kPi * wantedBy(group) * wantedBy(group);
    }
    const float open =
        static_cast<float>(std::ranges::count(world.blocked.cells(), 0)) * world.cellSize * world.cellSize;
    const float shrink = covered > kMostCover * open ? std::sqrt(kMostCover * open / covered) : 1.0F;
    Grid<float> clearance;
    bool hasWarned = false;
    for (Group& group : world.groups) {
        const float wanted = wantedBy(group);
        if (wanted <= group.radius) {
            group.radius = wanted;
            continue;
        }
        if (clearance.empty()) {
            clearance = clearances(world);
        }
        group.radius = std::max(std::min(shrink * wanted, roomFor(world, group, clearance)), group.radius);
        if (group.radius < 0.9F * wanted && group.speed > 0.0F && !std::exchange(hasWarned, true)) {
            log::warning("a character of group {} needs a radius of {:.2f} m, but the world has room for {:.2f} m, so "
                         "bodies may overlap",
                         group.number, wanted, group.radius);
        }
    }
}

} // namespace

SceneModels loadSceneModels(const World& world, bool showsCarrying) {
    SceneModels models;
    for (const CharacterOptions& options : world.characters) {
        models.characters.push_back(loadForWorld(world, options, showsCarrying));
    }
    for (const Path& model : world.propModels) {
        models.props.push_back(loadCachedCharacter({.model = model}, Role::Prop));
    }
    return models;
}

Footprints loadFootprints(const World& world) {
    Footprints footprints;
    for (const CharacterOptions& options : world.characters) {
        const bool isKnown =
            options.model.empty() || options.radius || std::ranges::all_of(world.groups, &Group::isRadiusGiven);
        footprints.push_back(isKnown ? options.radius : loadForWorld(world, options, false).footprint);
    }
    return footprints;
}

void castCrowd(World& world, const Footprints& footprints) {
    std::vector<double> owed(footprints.size());
    std::uint32_t number = 0;
    for (Group group : std::exchange(world.groups, {})) {
        const std::vector<std::uint32_t> counts = countsOf(group, owed);
        std::vector<std::vector<Entrance>> entrances = dealEntrances(std::exchange(group.entrances, {}), counts);
        const bool isEmpty = group.count == 0;
        group.number = ++number;
        group.shares = {};
        for (group.character = 0; group.character < counts.size(); ++group.character) {
            group.count = counts[group.character];
            if (group.count > 0 || (isEmpty && group.character == 0)) {
                world.groups.emplace_back(group).entrances = std::move(entrances[group.character]);
            }
        }
    }
    fitFootprints(world, footprints);
}

void castCrowd(World& world, const SceneModels& models) {
    Footprints footprints;
    for (const CharacterOptions& options : world.characters) {
        footprints.push_back(options.model.empty() ? options.radius : models.characters[footprints.size()].footprint);
    }
    castCrowd(world, footprints);
}

Cast::Cast(std::span<const Group> groups) : runs_(1) {
    std::array<std::uint32_t, kMaxCharacterKinds> ranks{};
    std::uint32_t id = 0;
    for (const Group& group : groups) {
        if (group.count > 0) {
            runs_.push_back({id, {group.character, ranks.at(group.character)}});
            id += group.count;
            ranks.at(group.character) += group.count;
        }
    }
}

Cast::Member Cast::memberOf(std::uint32_t id) const {
    const Run& run = *std::prev(std::ranges::upper_bound(runs_, id, {}, &Run::firstId));
    return {run.first.character, run.first.rank + id - run.firstId};
}

std::vector<std::uint32_t> Cast::counts(std::size_t characterCount, std::uint32_t agentCount) const {
    std::vector<std::uint32_t> counts(characterCount);
    for (std::size_t run = 0; run < runs_.size(); ++run) {
        const std::uint32_t end = run + 1 < runs_.size() ? std::min(runs_[run + 1].firstId, agentCount) : agentCount;
        counts.at(runs_[run].first.character) += end - std::min(runs_[run].firstId, end);
    }
    return counts;
}

} // namespace froblins::content
