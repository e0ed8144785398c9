#include "content/scene_crowd.hpp"

#include <algorithm>

#include "content/model/sheet.hpp"
#include "content/tracks/entrances.hpp"
#include "content/tracks/track_file.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr NumberRange kAgentRadii{kLeastAgentRadius, kMostAgentRadius};
constexpr NumberRange kStartSeconds{0.0F, 1e6F};

class CrowdReader {
public:
    CrowdReader(const TomlTable& root, const SceneGround& ground, const TrackOptions& tracks, Scene& scene)
        : root_(root), ground_(ground), tracks_(tracks), scene_(scene) {}

    void read() {
        readGoals();
        readCharacters();
        std::uint32_t total = 0;
        for (const TomlTable& table : root_.tables("group", kMaxGroups)) {
            total += scene_.groups.emplace_back(readGroup(table)).count;
            if (total > kMaxAgents) {
                table.fail("count", fmt::format("brings the crowd to {}, but the limit is {}", total, kMaxAgents));
            }
        }
    }

private:
    /// The first spelling of a goal's name stands for all the others.
    const std::string* findGoalName(std::string_view name) const {
        const auto found = std::ranges::find(goalNames_, lowerCase(name), lowerCase);
        return found == goalNames_.end() ? nullptr : &*found;
    }

    void readGoals() {
        for (const TomlTable& goal : root_.tables("goal", kMaxSceneRects)) {
            goal.allowKeys({"name", "rect"});
            goal.requireKeys({"name"});
            const std::string name = *goal.text("name");
            if (findGoalName(name) == nullptr) {
                goalNames_.push_back(name);
            }
            if (goalNames_.size() > kMaxGoalNames) {
                goal.fail("name", fmt::format("passes the limit of {} different goal names", kMaxGoalNames));
            }
            scene_.goals.push_back({*findGoalName(name), ground_.readRect(goal)});
        }
    }

    std::string goalNamed(const TomlTable& group, std::string_view key, const std::string& name) const {
        if (findGoalName(name) == nullptr) {
            group.fail(key, fmt::format("wants goal \"{}\", but {}{}", name,
                                        goalNames_.empty()       ? "the scene has no [[goal]]"
                                        : goalNames_.size() == 1 ? "the only goal is "
                                                                 : "the goals are ",
                                        quotedList(goalNames_)));
        }
        return *findGoalName(name);
    }

    void readCharacters() {
        scene_.characters.clear();
        const std::size_t most = root_.hasTable("character") ? 1 : kMaxCharacterKinds;
        for (const TomlTable& table : root_.tables("character", most)) {
            const CharacterOptions& options = scene_.characters.emplace_back(readCharacterOptions(table, {"name"}));
            const std::string usual = options.model.empty() ? kFroblinName : options.model.stem().string();
            const std::string name = lowerCase(table.text("name").value_or(usual));
            if (table.has("name") && std::ranges::count(characterNames_, name) > 0) {
                table.fail("name", fmt::format("repeats the name \"{}\"", name));
            }
            characterNames_.push_back(name);
        }
        if (scene_.characters.empty()) {
            scene_.characters.emplace_back();
            characterNames_.emplace_back(kFroblinName);
        }
        declaredCharacters_ = scene_.characters.size();
    }

    /// The Froblin needs no table of its own.
    std::size_t findCharacter(const TomlTable& group, const std::string& name) {
        const std::size_t index = std::ranges::find(characterNames_, lowerCase(name)) - characterNames_.begin();
        if (index == characterNames_.size() && lowerCase(name) == kFroblinName && index < kMaxCharacterKinds) {
            scene_.characters.emplace_back();
            characterNames_.emplace_back(kFroblinName);
        } else if (index == characterNames_.size()) {
            group.fail("character", fmt::format("wants the character \"{}\", but the scene has {}{}", name,
                                                quotedList(characterNames_), nearestNameAdvice(name, characterNames_)));
        }
        return index;
    }

    /// From a name, a list of names, or a table of names and shares.
    std::vector<float> readShares(const TomlTable& group) {
        if (!group.has("character")) {
            std::vector<float> equal(declaredCharacters_, 1.0F);
            return equal;
        }
        std::vector<float> shares;
        const std::optional<TomlTable> table = group.hasTable("character") ? group.table("character") : std::nullopt;
        for (const std::string& name : table ? table->keys() : group.texts("character")) {
            const std::size_t character = findCharacter(group, name);
            shares.resize(std::max(shares.size(), character + 1));
            shares[character] += table ? *table->number(name, {0.0F, 1e6F}) : 1.0F;
        }
        if (std::ranges::none_of(shares, [](float share) { return share > 0.0F; })) {
            group.fail("character", "gives no character a share");
        }
        return shares;
    }

    void readCountAndRect(const TomlTable& table, Group& group) const {
        for (const std::string_view key : {"unit", "fps"}) {
            if (table.has(key)) {
                table.fail(key, fmt::format(R"(has "{}", which describes a file of "tracks", but no such file)", key));
            }
        }
        if (group.goals.size() > 1) {
            table.fail(
                "goal",
                R"(has several goals, which only a group with "tracks" can choose among; goals that share a name let any agent take the quickest)");
        }
        table.requireKeys({"count"});
        group.count = *table.wholeNumber("count", kMaxAgents);
        group.rect = ground_.readRect(table);
        group.start = table.numbers<2>("start", kStartSeconds);
        if (group.start && group.start->y < group.start->x) {
            table.fail("start", R"(has a "start" that ends before it begins; write [first second, last second])");
        }
    }

    void readTracks(const TomlTable& table, Group& group) const {
        for (const std::string_view key : {"count", "rect", "start"}) {
            if (table.has(key)) {
                table.fail(key,
                           fmt::format(R"(has both "tracks" and "{}"; the tracks say who enters where and when)", key));
            }
        }
        TrackOptions options = tracks_;
        if (const std::optional<std::string> unit = table.text("unit")) {
            options.metresPerUnit = metresInUnit(*unit);
            if (!options.metresPerUnit) {
                table.fail("unit", fmt::format(R"(has the unit "{}"; the units are "m", "cm" and "mm")", *unit));
            }
        }
        if (const std::optional<float> rate = table.number("fps", {kLeastFrameRate, kMostFrameRate})) {
            options.framesPerSecond = rate;
        }
        group.tracks = table.file("tracks");
        group.entrances = entrancesOf(readTrackFile(group.tracks, options), ground_.coordinates, ground_.extent,
                                      scene_.goals, group.goals);
        group.count = count32(group.entrances);
        group.rect = {vec2(kInfinity), vec2(-kInfinity)};
        for (const Entrance& entrance : group.entrances) {
            group.rect = {glm::min(group.rect.min, entrance.position), glm::max(group.rect.max, entrance.position)};
        }
    }

    Group readGroup(const TomlTable& table) {
        table.allowKeys(
            {"count", "rect", "goal", "back", "speed", "radius", "character", "start", "tracks", "unit", "fps"});
        Group group;
        for (const std::string& name : table.texts("goal")) {
            group.goals.push_back(goalNamed(table, "goal", name));
        }
        if (table.has("goal") && group.goals.empty()) {
            table.fail("goal", R"(has an empty list for "goal")");
        }
        group.goal = group.goals.empty() ? "" : group.goals.front();
        table.has("tracks") ? readTracks(table, group) : readCountAndRect(table, group);
        group.back = table.has("back") ? goalNamed(table, "back", *table.text("back")) : "";
        group.speed = table.number("speed", kSceneSpeeds).value_or(group.speed);
        group.radius = table.number("radius", kAgentRadii).value_or(group.radius);
        group.isRadiusGiven = table.has("radius");
        group.shares = readShares(table);
        if (!group.back.empty() && (group.goal.empty() || std::ranges::count(group.goals, group.back) > 0)) {
            table.fail("back", R"(has "back", so it needs a different "goal" to come back from)");
        }
        return group;
    }

    const TomlTable& root_;
    const SceneGround& ground_;
    const TrackOptions& tracks_;
    Scene& scene_;
    std::vector<std::string> goalNames_;
    std::vector<std::string> characterNames_; ///< In lower case
    std::size_t declaredCharacters_ = 0;
};

} // namespace

void readSceneCrowd(const TomlTable& root, const SceneGround& ground, const TrackOptions& tracks, Scene& scene) {
    CrowdReader(root, ground, tracks, scene).read();
}

} // namespace froblins::content
