#include "content/scene_file.hpp"

#include <algorithm>

#include "content/flat_world.hpp"
#include "content/land/heightmap_file.hpp"
#include "content/model/sheet.hpp"
#include "content/obstacle_map.hpp"
#include "content/toml_reader.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr std::size_t kMaxRects = 65536;
constexpr std::size_t kMaxCameras = 256;
constexpr NumberRange kCellSizes{0.01F, 16.0F};
constexpr NumberRange kAgentRadii{kLeastAgentRadius, kMostAgentRadius};
constexpr NumberRange kPropHeights{0.01F, 1000.0F};
constexpr NumberRange kSpeeds{0.0F, 10.0F};
constexpr NumberRange kPlaceRadii{0.1F, 500.0F};

class SceneReader {
public:
    explicit SceneReader(const Path& path) : root_(TomlTable::read(path)) { scene_.file = path; }

    Scene read() {
        root_.allowKeys({"version", "world", "wall", "goal", "group", "mine", "grove", "town", "boulder", "pond",
                         "ghost", "poison", "camera", "sun", "character", "prop"});
        if (const float version = root_.number("version").value_or(1.0F); version != 1.0F) {
            root_.fail("version", fmt::format("is of version {}, but this program reads version 1", version));
        }
        readWorld();
        for (const TomlTable& wall : root_.tables("wall", kMaxRects)) {
            wall.allowKeys({"rect"});
            scene_.walls.push_back(readRect(wall));
        }
        readGoals();
        readCharacters();
        readGroups();
        readPlaces("mine", PlaceKind::Mine, 4.0F);
        readPlaces("grove", PlaceKind::Grove, 8.0F);
        readPlaces("town", PlaceKind::Town, 16.0F);
        readPlaces("boulder", PlaceKind::Boulder, 1.5F);
        readPlaces("pond", PlaceKind::Pond, 6.0F);
        readHazards("ghost", HazardKind::Ghost);
        readHazards("poison", HazardKind::Poison);
        readCameras();
        readSun();
        readProps();
        return scene_;
    }

private:
    void readWorld() {
        const std::optional<TomlTable> world = root_.table("world");
        if (!world) {
            root_.fail("world", "has no [world] table; it gives the world's size or its map");
        }
        world->allowKeys({"size", "cell_size", "map", "heightmap", "heightmap_format", "heightmap_no_data", "relief",
                          "terrain", "scenery"});
        scene_.map = world->file("map");
        scene_.heightmap = world->file("heightmap");
        readHeightmapOptions(*world);
        scene_.relief = world->number("relief", {0.0F, kMaxWorldSide}).value_or(0.0F);
        const std::string terrain = lowerCase(world->text("terrain").value_or("flat"));
        if (terrain != "flat" && terrain != "valley") {
            world->fail("terrain", fmt::format(R"(has the terrain "{}"; the kinds are "flat" and "valley")", terrain));
        }
        if (world->has("terrain") && world->has("heightmap")) {
            world->fail("terrain", R"(has both "terrain" and "heightmap"; keep one)");
        }
        scene_.land = terrain == "valley" ? Land::Valley : Land::Given;
        scene_.hasScenery = world->boolean("scenery").value_or(true);
        readExtent(*world);
    }

    void readHeightmapOptions(const TomlTable& world) {
        HeightmapOptions& options = scene_.heightmapOptions;
        options.format = lowerCase(world.text("heightmap_format").value_or(""));
        if (const std::vector<std::string> formats = heightmapFormats();
            !options.format.empty() && std::ranges::count(formats, options.format) == 0) {
            world.fail("heightmap_format", fmt::format(R"(has the heightmap_format "{}"; the formats are {})",
                                                       options.format, quotedList(formats)));
        }
        if (!world.hasText("heightmap_no_data")) {
            options.noData = world.number("heightmap_no_data", {-kInfinity, kInfinity});
        } else if (lowerCase(*world.text("heightmap_no_data")) == "none") {
            options.hasVoids = false;
        } else {
            world.fail("heightmap_no_data", R"(needs "none", or a number without quotes, for "heightmap_no_data")");
        }
    }

    void readExtent(const TomlTable& world) {
        if (world.has("size") && world.has("map")) {
            world.fail("size", R"(has both "size" and "map"; the map and "cell_size" set the size, so keep one)");
        }
        if (!world.has("size") && !world.has("map") && !world.has("heightmap")) {
            world.fail("size", R"(needs "size", "map" or "heightmap")");
        }
        scene_.size = world.numbers<2>("size", {0.5F, kMaxWorldSide}).value_or(vec2(0.0F));
        float cellSize = world.has("size") ? 0.25F : 1.0F;
        while (std::max(scene_.size.x, scene_.size.y) > cellSize * kMaxGridSide) {
            cellSize *= 2.0F;
        }
        scene_.cellSize = world.number("cell_size", kCellSizes).value_or(cellSize);

        if (const ivec2 cells = gridSize(scene_.size, scene_.cellSize); std::max(cells.x, cells.y) > kMaxGridSide) {
            world.fail("cell_size", fmt::format("makes {}x{} cells, but the limit is {} a side; raise \"cell_size\"",
                                                cells.x, cells.y, kMaxGridSide));
        }
        if (world.has("map")) {
            extent_ = vec2(readObstacleMap(scene_.map).size()) * scene_.cellSize;
        } else if (world.has("size")) {
            extent_ = scene_.size;
        }
        if (std::max(extent_.x, extent_.y) > kMaxWorldSide) {
            world.fail("cell_size", fmt::format("is {} by {} m, but the limit is {} m a side; lower \"cell_size\"",
                                                extent_.x, extent_.y, kMaxWorldSide));
        }
    }

    void checkInWorld(const TomlTable& table, std::string_view key, Rect rect) const {
        if (glm::any(glm::lessThan(rect.max, vec2(0.0F))) || glm::any(glm::greaterThan(rect.min, extent_))) {
            table.fail(key,
                       fmt::format("has its \"{}\" outside the world, which is {} by {} m", key, extent_.x, extent_.y));
        }
    }

    Rect readRect(const TomlTable& table) const {
        table.requireKeys({"rect"});
        const vec4 corners = *table.numbers<4>("rect");
        const Rect rect{{corners.x, corners.y}, {corners.z, corners.w}};
        if (glm::any(glm::lessThan(rect.max, rect.min))) {
            table.fail("rect", "has a \"rect\" that ends before it starts; write two corners, [x0, y0, x1, y1]");
        }
        checkInWorld(table, "rect", rect);
        return rect;
    }

    vec2 readPosition(const TomlTable& table) const {
        table.requireKeys({"position"});
        const vec2 position = *table.numbers<2>("position");
        checkInWorld(table, "position", {position, position});
        return position;
    }

    /// The first spelling of a goal's name stands for all the others.
    const std::string* findGoalName(std::string_view name) const {
        const auto found = std::ranges::find(goalNames_, lowerCase(name), lowerCase);
        return found == goalNames_.end() ? nullptr : &*found;
    }

    void readGoals() {
        for (const TomlTable& goal : root_.tables("goal", kMaxRects)) {
            goal.allowKeys({"name", "rect"});
            goal.requireKeys({"name"});
            const std::string name = *goal.text("name");
            if (findGoalName(name) == nullptr) {
                goalNames_.push_back(name);
            }
            if (goalNames_.size() > kMaxGoalNames) {
                goal.fail("name", fmt::format("passes the limit of {} different goal names", kMaxGoalNames));
            }
            scene_.goals.push_back({*findGoalName(name), readRect(goal)});
        }
    }

    std::string readGoalName(const TomlTable& group, std::string_view key) const {
        const std::optional<std::string> name = group.text(key);
        if (name && findGoalName(*name) == nullptr) {
            group.fail(key, fmt::format("wants goal \"{}\", but {}{}", *name,
                                        goalNames_.empty()       ? "the scene has no [[goal]]"
                                        : goalNames_.size() == 1 ? "the only goal is "
                                                                 : "the goals are ",
                                        quotedList(goalNames_)));
        }
        return name ? *findGoalName(*name) : "";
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

    void readGroups() {
        std::uint32_t total = 0;
        for (const TomlTable& table : root_.tables("group", kMaxGroups)) {
            table.allowKeys({"count", "rect", "goal", "back", "speed", "radius", "character"});
            table.requireKeys({"count"});
            Group group{.count = *table.wholeNumber("count", kMaxAgents), .rect = readRect(table)};
            group.goal = readGoalName(table, "goal");
            group.back = readGoalName(table, "back");
            group.speed = table.number("speed", kSpeeds).value_or(group.speed);
            group.radius = table.number("radius", kAgentRadii).value_or(group.radius);
            group.isRadiusGiven = table.has("radius");
            group.shares = readShares(table);
            if (!group.back.empty() && (group.goal.empty() || group.goal == group.back)) {
                table.fail("back", R"(has "back", so it needs a different "goal" to come back from)");
            }
            total += group.count;
            if (total > kMaxAgents) {
                table.fail("count", fmt::format("brings the crowd to {}, but the limit is {}", total, kMaxAgents));
            }
            scene_.groups.push_back(group);
        }
    }

    void readPlaces(std::string_view key, PlaceKind kind, float usualRadius) {
        for (const TomlTable& table : root_.tables(key, kMaxPlaces)) {
            table.allowKeys({"position", "radius"});
            scene_.places.push_back(
                {kind, readPosition(table), table.number("radius", kPlaceRadii).value_or(usualRadius)});
        }
    }

    void readProps() {
        for (const TomlTable& table : root_.tables("prop", kMaxSceneProps)) {
            table.allowKeys({"model", "position", "turn", "height", "blocks"});
            table.requireKeys({"model"});
            std::vector<Path>& models = scene_.propModels;
            const Path file = table.file("model").lexically_normal();
            const auto model = static_cast<std::uint32_t>(std::ranges::find(models, file) - models.begin());
            if (model == kMaxPropModels) {
                table.fail("model", fmt::format("passes the limit of {} different models", kMaxPropModels));
            }
            if (model == models.size()) {
                models.push_back(file);
            }
            scene_.props.push_back({.model = model,
                                    .position = readPosition(table),
                                    .turnDegrees = table.number("turn", {-360.0F, 360.0F}).value_or(0.0F),
                                    .height = table.number("height", kPropHeights),
                                    .blocks = table.boolean("blocks").value_or(true)});
        }
    }

    void readHazards(std::string_view key, HazardKind kind) {
        for (const TomlTable& table : root_.tables(key, kMaxHazards)) {
            table.allowKeys({"position", "radius", "patrol", "speed"});
            if (scene_.hazards.size() == kMaxHazards) {
                table.fail("position", fmt::format("passes the limit of {} ghosts and poisons", kMaxHazards));
            }
            Hazard hazard{.kind = kind, .position = readPosition(table), .patrol = table.points("patrol")};
            hazard.radius = table.number("radius", kPlaceRadii).value_or(hazard.radius);
            hazard.speed = table.number("speed", kSpeeds).value_or(hazard.speed);
            for (const vec2 point : hazard.patrol) {
                checkInWorld(table, "patrol", {point, point});
            }
            scene_.hazards.push_back(hazard);
        }
    }

    void readCameras() {
        for (const TomlTable& table : root_.tables("camera", kMaxCameras)) {
            table.allowKeys({"name", "eye", "target", "fov"});
            table.requireKeys({"name", "eye", "target"});
            SceneCamera camera{*table.numbers<3>("eye"), *table.numbers<3>("target")};
            camera.fovDegrees = table.number("fov", {1.0F, 150.0F}).value_or(camera.fovDegrees);
            if (camera.eye == camera.target) {
                table.fail("target", R"(has its "target" at its "eye", so it looks nowhere)");
            }
            const std::string name = lowerCase(*table.text("name"));
            if (!scene_.cameras.emplace(name, camera).second) {
                table.fail("name", fmt::format("repeats the name \"{}\"", name));
            }
        }
    }

    void readSun() {
        if (const std::optional<TomlTable> table = root_.table("sun")) {
            table->allowKeys({"azimuth", "elevation", "color", "intensity"});
            Sun& sun = scene_.sun;
            sun.azimuthDegrees = table->number("azimuth", {-360.0F, 360.0F}).value_or(sun.azimuthDegrees);
            sun.elevationDegrees = table->number("elevation", {1.0F, 90.0F}).value_or(sun.elevationDegrees);
            sun.color = table->numbers<3>("color", {0.0F, 1.0F}).value_or(sun.color);
            sun.intensity = table->number("intensity", {0.0F, 100.0F}).value_or(sun.intensity);
        }
    }

    TomlTable root_;
    Scene scene_;
    vec2 extent_{kMaxWorldSide}; ///< The world's size, as far as it is known here
    std::vector<std::string> goalNames_;
    std::vector<std::string> characterNames_; ///< In lower case
    std::size_t declaredCharacters_ = 0;
};

} // namespace

Scene readSceneFile(const Path& path) {
    return SceneReader(path).read();
}

} // namespace froblins::content
