// Puts huts, the mine and the gold heap together. Lengths are in metres, and angles in degrees.
#include "content/mesh/triangle_tree.hpp"
#include "core/random.hpp"
#include "sculpt/form/noise.hpp"
#include "sculpt/props/assembly.hpp"

namespace froblins::sculpt::props {
namespace {

constexpr float kBeamLength = 2.0F;
constexpr float kPlankLength = 1.4F;
constexpr float kRailLength = 2.0F;

vec3 around(float bearing, float radius, float height) {
    return turn(0, bearing) * vec3(0, height, radius);
}

quat anyWay(Random& random) {
    const vec3 angles{random.uniform(0, 360), random.uniform(0, 360), random.uniform(0, 360)};
    return turn(angles.x, angles.y, angles.z);
}

Dressing weathered(Random& random, vec3 tint = vec3(1)) {
    const vec2 change{random.uniform(0.72F, 1), random.uniform(0.9F, 1)};
    return {.tint = tint * change.x * vec3(1, change.y, squared(change.y))};
}

void addStone(Assembly& model, const Kit& kit, Random& random, vec3 at, quat rotation, float size) {
    const Surface& stone = kit.at(random.uniform() < 0.5F ? "stone" : "cobble");
    const vec3 jolt{random.uniform(-14, 14), 180.0F * static_cast<float>(random.below(2)), random.uniform(-12, 12)};
    const float scale = size * random.uniform(0.85F, 1.15F);
    model.add(stone, standing(at, rotation * turn(jolt.x, jolt.y, jolt.z), vec3(scale)), weathered(random));
}

/// Hangs the model's lamp from the end of a bracket.
void addLantern(Assembly& model, const Kit& kit, vec3 wall, vec3 end) {
    model.add(kit.at("plank"), spanning(wall, end + 0.1F * normalize(end - wall), kPlankLength, kUp, 0.5F));
    model.lamp = end - 0.37F * kUp;
    model.add(kit.at("lantern"), standing(*model.lamp));
}

struct HutPlan {
    bool isThatched;
    vec3 roofTint;
    vec3 doorTint;
    float roofHeight;
    float lean; ///< Metres by which the roof's tip droops to one side
};

class HutBuilder {
public:
    HutBuilder(const Kit& kit, const HutPlan& plan, std::uint32_t variant)
        : kit_(kit), plan_(plan), random_(variant + 10), model_{.name = "hut." + std::to_string(variant),
                                                                .footprint = 2.4F,
                                                                .coarseCounts = {1500, 340, 64},
                                                                .mapShare = 1.25F} {}

    Assembly build() && {
        addRoof();
        model_.bend([&](vec3 point) {
            const float high = std::max((point.y - kEaves) / plan_.roofHeight - 0.35F, 0.0F) / 0.65F;
            return point + plan_.lean * squared(high) * vec3(1, -0.2F, -0.3F);
        });
        const vec3 hearth = around(plan_.lean > 0 ? -105 : 110, 1.5F, 2.3F);
        model_.add(kit_.at("chimney"), standing(hearth, turn(0, 20, 0)));
        model_.chimney = hearth + 2.25F * kUp;
        addWalls();
        addDoor();
        return std::move(model_);
    }

private:
    static constexpr int kBays = 8;
    static constexpr float kBayDegrees = 360.0F / kBays;
    static constexpr float kEaves = 2.0F;
    static constexpr float kRoofRadius = 2.85F;

    /// The wall bulges like a pot.
    static float wallRadius(float height) { return 2.02F - 0.13F * squared(height - 0.8F); }

    static Warp onWall(float bearing, float height, float proud) {
        return [=](vec3 point) {
            const float y = point.y + height;
            return around(bearing + glm::degrees(point.x / 2.0F), wallRadius(y) + proud + point.z, y);
        };
    }

    /// `up` runs from 0 at the eaves to 1 at the tip. The roof flares like a witch's hat.
    vec2 roofProfile(float up) const {
        const float left = 1 - up;
        return {kRoofRadius * left * (0.5F + 0.5F * left) + 0.05F, kEaves + plan_.roofHeight * up * (0.7F + 0.3F * up)};
    }

    void addRoof() {
        constexpr float kPieceSide = 1.4F;
        constexpr std::array kTiers{0.0F, 0.2F, 0.4F, 0.6F, 0.78F};
        constexpr float kTierSpan = 0.27F;
        for (const float foot : kTiers) {
            const int count = std::max(static_cast<int>(std::lround(2 * kPi * roofProfile(foot).x / 1.25F)), 3);
            const float sweep = 360.0F / static_cast<float>(count);
            const float first = random_.uniform(0, 360);
            for (int index = 0; index < count; ++index) {
                const float slip = random_.uniform(-0.012F, 0.012F);
                const float proud = 0.035F * static_cast<float>(index % 2) + random_.uniform(0, 0.03F);
                const auto warp = [=, this](vec3 point) {
                    const float down = -point.y / kPieceSide;
                    const float up = foot + slip + std::min(kTierSpan, 0.97F - foot) * (1 - down);
                    const vec2 slope = normalize(roofProfile(up + 0.01F) - roofProfile(up));
                    const vec2 at = roofProfile(up) + (point.z + (0.13F + proud) * down) * vec2(slope.y, -slope.x);
                    return around(first + sweep * (static_cast<float>(index) + 1.12F * point.x / kPieceSide),
                                  std::max(at.x, 0.01F), at.y);
                };
                const char* piece = !plan_.isThatched          ? "shingles"
                                    : random_.uniform() < 0.5F ? "sheaf"
                                                               : "shaggy sheaf";
                model_.add(kit_.at(piece), warp, weathered(random_, plan_.roofTint));
            }
        }
        const float tip = roofProfile(1).y;
        model_.add(kit_.at("beam"), spanning((tip - 0.7F) * kUp, (tip + 0.35F) * kUp, kBeamLength, kForward, 0.7F));
        model_.add(kit_.at("cobble"), standing((tip + 0.02F) * kUp, kUnturned, {0.9F, 0.6F, 0.95F}));
    }

    void addWalls() {
        for (int bay = 0; bay < kBays; ++bay) {
            const float bearing = kBayDegrees * static_cast<float>(bay);
            const float post = bearing + kBayDegrees / 2;
            model_.add(kit_.at(bay % 3 == 1 ? "worn bay" : "bay"), [=](vec3 point) {
                return onWall(bearing, 0, 0)({point.x, point.y * 1.15F, point.z});
            });
            model_.add(
                kit_.at("beam"),
                [=](vec3 point) {
                    return onWall(post, -0.4F, 0.0F)({point.x, point.y * 1.45F, point.z});
                },
                weathered(random_));
            model_.add(kit_.at("beam"),
                       spanning(around(post, 1.8F, 2.5F), around(post, 2.6F, 2.06F), kBeamLength, kUp, 0.6F));
            if (bay == 1 || bay == 3 || bay == 6) {
                model_.add(kit_.at("window"), onWall(bearing, 1.15F, 0.03F));
            } else if (bay != 0) {
                const float side = bay % 2 == 0 ? 1 : -1;
                const Warp brace =
                    spanning({-0.72F * side, 0.3F, 0}, {0.72F * side, 2.0F, 0}, kBeamLength, kForward, 0.7F);
                model_.add(
                    kit_.at("beam"), [=](vec3 point) { return onWall(bearing, 0, -0.02F)(brace(point)); },
                    weathered(random_));
            }
        }
        constexpr int kFootings = 24;
        for (int stone = 2; stone < kFootings - 1; ++stone) {
            const float bearing = 360.0F * static_cast<float>(stone) / kFootings;
            addStone(model_, kit_, random_, around(bearing, 2.03F, 0.07F), turn(0, bearing), 1.25F);
        }
        model_.add(kit_.at("barrel"), standing(around(-42, 2.2F, 0), turn(0, 30)));
    }

    void addDoor() {
        model_.add(kit_.at("door"), onWall(0, 0.05F, 0.0F), {.tint = plan_.doorTint});
        constexpr int kArchStones = 8;
        for (int stone = -2; stone < kArchStones + 2; ++stone) {
            const int onArch = std::clamp(stone, 0, kArchStones - 1);
            const quat roll = turn(0, 0, 180.0F * static_cast<float>(onArch) / (kArchStones - 1) - 90);
            const vec3 at =
                roll * vec3(0, 0.68F, 0) + vec3(0, 0.95F - 0.33F * static_cast<float>(std::abs(stone - onArch)), 0);
            addStone(model_, kit_, random_, onWall(0, 0, -0.03F)(at), roll, 0.9F);
        }
        model_.add(kit_.at("stone"), standing({0, -0.04F, 2.1F}, kUnturned, {2.2F, 0.75F, 1.3F}));
        addLantern(model_, kit_, around(22.5F, 1.9F, 1.78F), around(22.5F, 2.52F, 1.8F));
    }

    const Kit& kit_;
    HutPlan plan_;
    Random random_;
    Assembly model_;
};

constexpr float kPortal = 2.1F; ///< How far forward the mine's mouth is

/// Walls, roof and floor, seen from within, which fade to black.
void addTunnel(Assembly& mine, const Kit& kit) {
    constexpr int kAround = 12;
    constexpr int kAlong = 6;
    Cutout sheet;
    for (std::uint32_t point = 0; point < (kAround + 1) * (kAlong + 1); ++point) {
        const uvec2 at(point % (kAround + 1), point / (kAround + 1));
        sheet.points.push_back(vec2(at) / vec2(kAround, kAlong));
        if (at.x < kAround && at.y < kAlong) {
            sheet.triangles.push_back({point, point + 1, point + kAround + 2});
            sheet.triangles.push_back({point, point + kAround + 2, point + kAround + 1});
        }
    }
    const std::size_t first = mine.surface.points.size();
    mine.add(kit.at("tunnel"), sheet,
             [](vec3 share) {
                 const float angle = 2 * kPi * share.x;
                 const vec2 round(std::sin(angle), -std::cos(angle));
                 const vec2 square = round / std::pow(squared(squared(round.x)) + squared(squared(round.y)), 0.25F);
                 const float open = ramp(1.02F, 0.75F, share.y);
                 const float floor = 0.22F * share.y - 0.06F;
                 return vec3(1.32F * open * square.x, floor + 1.42F * (1 + open * square.y), kPortal - 4.6F * share.y);
             },
             {.isAlwaysKept = true});
    for (PropPoint& point : std::span(mine.surface.points).subspan(first)) {
        point.tint *= squared(ramp(-2.2F, kPortal + 0.6F, point.position.z));
    }
}

void addTimbering(Assembly& mine, const Kit& kit, Random& random) {
    const Surface& beam = kit.at("beam");
    for (const float back : {0.0F, 1.2F, 2.4F}) {
        const float z = kPortal + 0.15F - back;
        const float girth = back == 0 ? 1.55F : 1.1F;
        const Dressing dim{.tint = vec3(1 - 0.36F * back), .isAlwaysKept = true};
        for (const float side : {-1.0F, 1.0F}) {
            mine.add(beam,
                     spanning({1.27F * side, -0.4F, z}, {1.1F * side, 2.5F, z}, kBeamLength, side * kForward, girth),
                     dim);
            mine.add(beam, spanning({1.15F * side, 1.75F, z}, {0.5F * side, 2.5F, z}, kBeamLength, kForward, 0.75F),
                     dim);
        }
        const float reach = back == 0 ? 1.75F : 1.2F;
        mine.add(beam, spanning({-reach, 2.58F, z}, {reach, 2.64F, z}, kBeamLength, kForward, 1.1F * girth), dim);
    }
    for (int board = -4; board <= 4; ++board) {
        const float x = 0.33F * static_cast<float>(board);
        const vec3 end{x + random.uniform(-0.05F, 0.05F), 2.84F, kPortal + random.uniform(0.55F, 0.8F)};
        mine.add(kit.at("plank"), spanning({x, 3.0F, kPortal - 0.8F}, end, kPlankLength, kUp, 1.25F),
                 weathered(random));
    }
    addLantern(mine, kit, {-1.15F, 2.15F, kPortal + 0.1F}, {-1.3F, 2.2F, kPortal + 0.85F});
}

void addRailway(Assembly& mine, const Kit& kit, Random& random) {
    const auto onTrack = [](float across, float along, float height) {
        return vec3(across + 0.07F * squared(std::max(along - kPortal, 0.0F)),
                    height + 0.048F * std::max(kPortal - along, 0.0F), along);
    };
    for (int sleeper = 0; sleeper < 11; ++sleeper) {
        const float along = 0.52F * static_cast<float>(sleeper) - 0.9F;
        const float skew = random.uniform(-0.06F, 0.06F);
        mine.add(
            kit.at("plank"),
            spanning(onTrack(-0.68F, along + skew, 0.0F), onTrack(0.68F, along - skew, 0.0F), kPlankLength, kUp, 1.1F),
            weathered(random, vec3(ramp(-1.5F, kPortal, along))));
    }
    for (const float side : {-0.4F, 0.4F}) {
        for (const float start : {-1.5F, 0.5F, 2.5F}) {
            mine.add(kit.at("rail"),
                     [=](vec3 point) { return onTrack(side - point.x, start + point.y, 0.085F + point.z); },
                     {.tint = vec3(ramp(-2.0F, kPortal, start + 0.5F * kRailLength))});
        }
    }
    const Frame cart{onTrack(0, 3.15F, 0.3F), turn(0, 8)};
    mine.add(kit.at("cart"), standing(cart.origin, cart.rotation));
    for (int wheel = 0; wheel < 4; ++wheel) {
        const vec3 hub(wheel % 2 == 0 ? -0.43F : 0.43F, 0, wheel < 2 ? -0.36F : 0.36F);
        mine.add(kit.at("wheel"), standing(cart.toWorld(hub), cart.rotation * turn(0, 90)));
    }
    for (int nugget = 0; nugget < 15; ++nugget) {
        const int row = nugget / 3;
        const vec3 at =
            nugget < 12 ? vec3(0.27F * static_cast<float>(nugget % 3 - 1), 0.6F, 0.3F * static_cast<float>(row) - 0.45F)
                        : vec3(0, 0.76F, 0.3F * static_cast<float>(nugget - 13));
        mine.add(kit.at("nugget"), standing(cart.toWorld(at), anyWay(random)));
    }
}

Assembly mineModel(const Kit& kit) {
    struct Rock {
        const char* piece;
        vec3 at;
        vec3 angles;
        vec3 scale;
    };
    // They stay clear of the tunnel, and heap up behind it to meet the hill.
    constexpr std::array<Rock, 13> kRocks{{
        {"lode", {-2.45F, 0, 1.55F}, {0, 200, -4}, {1.1F, 1.35F, 1.1F}},
        {"lode", {2.45F, 0, 1.5F}, {0, 80, 3}, {1.08F, 1.25F, 1.15F}},
        {"lode", {0.7F, 3.65F, 1.25F}, {8, 10, 84}, {0.85F, 1.35F, 1.0F}},
        {"boulder", {-1.9F, 2.9F, 0.4F}, {10, 40, 14}, {0.95F, 0.85F, 0.95F}},
        {"crag", {2.2F, 2.7F, 0.0F}, {0, 150, -10}, {0.9F, 0.9F, 0.95F}},
        {"crag", {-3.15F, 0, -0.5F}, {0, 100, 0}, {1.15F, 1.6F, 1.1F}},
        {"boulder", {3.2F, 0.2F, -0.6F}, {0, 230, 0}, {1.1F, 1.55F, 1.15F}},
        {"boulder", {0, 4.25F, -0.9F}, {0, 300, 0}, {1.5F, 1.0F, 1.4F}},
        {"crag", {-2.5F, 0.9F, -2.6F}, {0, 20, 0}, {1.2F, 1.8F, 1.2F}},
        {"crag", {2.5F, 0.9F, -2.7F}, {0, 250, 0}, {1.2F, 1.7F, 1.2F}},
        {"boulder", {0, 1.2F, -4.1F}, {0, 130, 0}, {1.4F, 2.0F, 1.0F}},
        {"ore", {-2.2F, 0, 2.8F}, {0, 40, 0}, {1.0F, 0.9F, 0.9F}},
        {"ore", {2.75F, 0, 2.4F}, {0, 260, 0}, {0.9F, 1.1F, 0.9F}},
    }};
    Assembly mine{.name = "mine.0", .footprint = 4, .coarseCounts = {2000, 420, 80}, .mapShare = 1.6F};
    Random random(1);
    for (const Rock& rock : kRocks) {
        mine.add(kit.at(rock.piece), standing(rock.at, turn(rock.angles.x, rock.angles.y, rock.angles.z), rock.scale));
    }
    addTunnel(mine, kit);
    addTimbering(mine, kit, random);
    addRailway(mine, kit, random);
    mine.add(kit.at("barrel"), standing({1.7F, 0, 2.95F}));
    for (const vec2 at : {vec2(-1.4F, 3.2F), vec2(-1.15F, 3.55F), vec2(1.35F, 3.5F), vec2(2.2F, 3.1F)}) {
        addStone(mine, kit, random, {at.x, 0.03F, at.y}, kUnturned, 0.6F);
    }
    return mine;
}

Assembly heapModel(const Kit& kit) {
    constexpr int kNuggets = 230;
    Assembly heap{.name = "heap.0", .footprint = 3.2F, .coarseCounts = {1400, 260, 40}, .mapShare = 1.2F};
    const Surface& mound = kit.at("mound");
    heap.add(mound, standing({}), {.tint = vec3(0.5F)});
    const Mesh shape = mound.shape();
    const content::TriangleTree tree(shape.positions, shape.indices());
    Random random(2);
    // They spiral down from the top, so that they cover it evenly.
    for (int nugget = 0; nugget < kNuggets; ++nugget) {
        const auto turns = static_cast<float>(nugget);
        const vec3 above = around(137.508F * turns, 2.55F * std::sqrt((turns + 0.3F) / kNuggets), 5);
        const float drop = tree.firstAlong(above, -kUp, 6, [](std::uint32_t) { return true; }).distance;
        heap.add(kit.at("nugget"),
                 standing(above - (drop - 0.04F) * kUp, anyWay(random), vec3(random.uniform(1.05F, 1.6F))),
                 {.tint = vec3(random.uniform(0.7F, 1.0F))});
    }
    return heap;
}

/// The ring of stones around the heap, which does not grow with it.
Assembly kerbModel(const Kit& kit) {
    constexpr int kStones = 28;
    Assembly kerb{.name = "kerb.0", .footprint = 3.2F, .coarseCounts = {700, 200, 48}, .mapShare = 0.9F};
    Random random(3);
    for (int stone = 0; stone < kStones; ++stone) {
        const float bearing = 360.0F * static_cast<float>(stone) / kStones;
        addStone(kerb, kit, random, around(bearing, 2.85F, 0.06F), turn(0, bearing), 1.55F);
    }
    return kerb;
}

} // namespace

std::vector<Assembly> townModels(const Kit& kit) {
    constexpr std::array<HutPlan, 4> kHuts{{
        {true, {1.0F, 0.95F, 0.85F}, {0.08F, 0.3F, 0.34F}, 3.9F, 0.9F},
        {false, {0.56F, 0.15F, 0.07F}, {0.14F, 0.3F, 0.08F}, 4.2F, -0.8F},
        {true, {0.62F, 0.56F, 0.46F}, {0.5F, 0.07F, 0.04F}, 3.1F, -0.5F},
        {false, {0.12F, 0.27F, 0.3F}, {0.7F, 0.34F, 0.05F}, 3.6F, 0.7F},
    }};
    std::vector<Assembly> models{mineModel(kit), heapModel(kit), kerbModel(kit)};
    for (std::uint32_t variant = 0; variant < kHuts.size(); ++variant) {
        models.push_back(HutBuilder(kit, kHuts.at(variant), variant).build());
    }
    return models;
}

} // namespace froblins::sculpt::props
