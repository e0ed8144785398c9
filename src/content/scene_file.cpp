#include "content/scene_file.hpp"

#include <algorithm>

#include "content/flat_world.hpp"
#include "content/land/heightmap_file.hpp"
#include "content/obstacle_map.hpp"
#include "content/plan/wkt_file.hpp"
#include "content/scene_cameras.hpp"
#include "content/scene_crowd.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr NumberRange kCellSizes{0.01F, 16.0F};
constexpr NumberRange kPropHeights{0.01F, 1000.0F};
constexpr NumberRange kPlaceRadii{0.1F, 500.0F};

class SceneReader {
public:
    SceneReader(const Path& path, const SceneOverrides& overrides)
        : root_(TomlTable::read(path)), overrides_(overrides) {
        scene_.file = path;
    }

    Scene read() {
        root_.allowKeys({"version", "world", "wall", "goal", "group", "mine", "grove", "town", "boulder", "pond",
                         "ghost", "poison", "camera", "path", "sun", "character", "prop"});
        if (const float version = root_.number("version").value_or(1.0F); version != 1.0F) {
            root_.fail("version", fmt::format("is of version {}, but this program reads version 1", version));
        }
        readWorld();
        for (const TomlTable& wall : root_.tables("wall", kMaxSceneRects)) {
            wall.allowKeys({"rect"});
            scene_.walls.push_back(ground_.readRect(wall));
        }
        readSceneCrowd(root_, ground_, overrides_.tracks, scene_);
        readPlaces("mine", PlaceKind::Mine, 4.0F);
        readPlaces("grove", PlaceKind::Grove, 8.0F);
        readPlaces("town", PlaceKind::Town, 16.0F);
        readPlaces("boulder", PlaceKind::Boulder, 1.5F);
        readPlaces("pond", PlaceKind::Pond, 6.0F);
        readHazards("ghost", HazardKind::Ghost);
        readHazards("poison", HazardKind::Poison);
        readSceneCameras(root_, ground_, scene_);
        readSun();
        readProps();
        return scene_;
    }

private:
    void readWorld() {
        const std::optional<TomlTable> world = root_.table("world");
        if (!world && !overrides_.floorPlan.empty()) {
            layFloorPlan(overrides_.floorPlan, std::nullopt);
            return;
        }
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

    void layFloorPlan(const Path& file, std::optional<float> cellSize) {
        useFloorPlan(scene_, file, cellSize);
        ground_ = {scene_.coordinates, scene_.size};
    }

    void readExtent(const TomlTable& world) {
        if (world.has("size") && world.has("map")) {
            world.fail("size", R"(has both "size" and "map"; the map and "cell_size" set the size, so keep one)");
        }
        if (const Path plan = overrides_.floorPlan.empty() ? scene_.map : overrides_.floorPlan; isWktFile(plan)) {
            layFloorPlan(plan, world.number("cell_size", kCellSizes));
            return;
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
            ground_.extent = vec2(readObstacleMap(scene_.map).size()) * scene_.cellSize;
        } else if (world.has("size")) {
            ground_.extent = scene_.size;
        }
        if (std::max(ground_.extent.x, ground_.extent.y) > kMaxWorldSide) {
            world.fail("cell_size", fmt::format("is {} by {} m, but the limit is {} m a side; lower \"cell_size\"",
                                                ground_.extent.x, ground_.extent.y, kMaxWorldSide));
        }
    }

    void readPlaces(std::string_view key, PlaceKind kind, float usualRadius) {
        for (const TomlTable& table : root_.tables(key, kMaxPlaces)) {
            table.allowKeys({"position", "radius"});
            scene_.places.push_back(
                {kind, ground_.readPosition(table), table.number("radius", kPlaceRadii).value_or(usualRadius)});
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
                                    .position = ground_.readPosition(table),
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
            Hazard hazard{
                .kind = kind, .position = ground_.readPosition(table), .patrol = ground_.readPoints(table, "patrol")};
            hazard.radius = table.number("radius", kPlaceRadii).value_or(hazard.radius);
            hazard.speed = table.number("speed", kSceneSpeeds).value_or(hazard.speed);
            scene_.hazards.push_back(hazard);
        }
    }

    void readSun() {
        if (const std::optional<TomlTable> table = root_.table("sun")) {
            table->allowKeys({"azimuth", "elevation", "color", "intensity"});
            Sun& sun = scene_.sun;
            if (const std::optional<float> azimuth = table->number("azimuth", {-360.0F, 360.0F})) {
                sun.azimuthDegrees = scene_.coordinates.axes.y > 0.0 ? *azimuth : 180.0F - *azimuth;
            }
            sun.elevationDegrees = table->number("elevation", {1.0F, 90.0F}).value_or(sun.elevationDegrees);
            sun.color = table->numbers<3>("color", {0.0F, 1.0F}).value_or(sun.color);
            sun.intensity = table->number("intensity", {0.0F, 100.0F}).value_or(sun.intensity);
        }
    }

    TomlTable root_;
    const SceneOverrides& overrides_;
    Scene scene_;
    SceneGround ground_;
};

} // namespace

Scene readSceneFile(const Path& path, const SceneOverrides& overrides) {
    return SceneReader(path, overrides).read();
}

} // namespace froblins::content
