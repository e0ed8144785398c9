// Puts rocks, mushrooms, trees and water plants together. Lengths are in metres, and angles in degrees.
#include "core/random.hpp"
#include "sculpt/form/noise.hpp"
#include "sculpt/props/assembly.hpp"

namespace froblins::sculpt::props {
namespace {

constexpr float kGoldenDegrees = 137.508F;

/// Where a flat shape grows from the middle of its lower side.
Warp sprouting(vec3 root, vec3 along, vec3 front, vec2 size, float droop = 0, float fold = 0) {
    const quat axes = facing(front - along * dot(front, along), along);
    return [=](vec3 share) {
        const float across = share.x - 0.5F;
        return root + axes * vec3(size.x * across, size.y * share.y, fold * size.x * squared(across)) -
               droop * size.y * squared(share.y) * kUp;
    };
}

/// The same shape, seen from behind.
void addBothSides(Assembly& model, const Surface& swatch, const Cutout& cutout, const Warp& warp,
                  const Dressing& dressing) {
    model.add(swatch, cutout, warp, dressing);
    model.add(
        swatch, cutout,
        [&](vec3 share) {
            return warp({1 - share.x, share.y, 0});
        },
        dressing);
}

Cutout leafCutout() {
    return {{{0.5F, 0}, {0.92F, 0.24F}, {0.92F, 0.6F}, {0.5F, 1}, {0.08F, 0.6F}, {0.08F, 0.24F}},
            {{0, 1, 2}, {0, 2, 3}, {0, 3, 4}, {0, 4, 5}}};
}

/// A spray: thin shoots to both sides of a twig, which are those of the swatch.
Cutout frondCutout() {
    constexpr std::uint32_t kShoots = 10;
    Cutout frond;
    for (std::uint32_t joint = 0; joint <= kShoots; ++joint) {
        frond.points.emplace_back(0.5F, 0.88F * static_cast<float>(joint) / kShoots);
    }
    for (std::uint32_t shoot = 0; shoot < kShoots; ++shoot) {
        const float foot = frond.points[shoot].y;
        const float reach = (shoot % 2 == 0 ? 0.5F : 0.42F) * (1 - 1.35F * squared(foot));
        const std::uint32_t tip = count32(frond.points);
        const std::uint32_t ahead = std::min(shoot + 2, kShoots);
        frond.points.insert(frond.points.end(), {{0.5F + reach, foot + 0.2F}, {0.5F - reach, foot + 0.2F}});
        frond.triangles.insert(frond.triangles.end(), {{shoot, tip, ahead}, {shoot, ahead, tip + 1}});
    }
    return frond;
}

vec3 anyDirection(Random& random) {
    const float y = random.uniform(-1, 1);
    return turn(0, random.uniform(0, 360)) * vec3(0, y, std::sqrt(1 - y * y));
}

struct Foliage {
    vec3 deep; ///< Linear tints
    vec3 bright;
};

/// Balls of leaves, each about a darker heart. `clumps` are their centres and radii.
void addCrown(Assembly& model, const Kit& kit, std::span<const vec4> clumps, const Foliage& foliage, float leafLength,
              Random& random) {
    constexpr float kCover = 1.3F; // How many times over the leaves would cover a clump
    vec3 middle(0);
    for (const vec4 clump : clumps) {
        middle += vec3(clump) / static_cast<float>(clumps.size());
    }
    for (const vec4 clump : clumps) {
        const vec3 centre(clump);
        const vec3 crown = mix(centre, middle, 0.45F) - 0.3F * clump.w * kUp;
        const float own = random.uniform(-0.2F, 0.2F);
        model.add(kit.at("clump"),
                  standing(centre, turn(0, random.uniform(0, 360)), vec3(0.82F, 0.7F, 0.82F) * clump.w),
                  {.tint = mix(foliage.deep, foliage.bright, 0.45F), .crown = crown});
        const int leaves = static_cast<int>(kCover * 4 * kPi * squared(clump.w / leafLength));
        for (int leaf = 0; leaf < leaves; ++leaf) {
            const float y = 1 - 2 * (static_cast<float>(leaf) + 0.5F) / static_cast<float>(leaves);
            const vec3 out = turn(0, kGoldenDegrees * static_cast<float>(leaf)) * vec3(0, y, std::sqrt(1 - y * y));
            const vec3 root = centre + out * vec3(1, 0.85F, 1) * clump.w * random.uniform(0.8F, 0.98F);
            const bool isBuried = std::ranges::any_of(
                clumps, [&](vec4 other) { return other != clump && distance(root, vec3(other)) < 0.75F * other.w; });
            const vec3 whim = anyDirection(random);
            const vec3 level = whim - 0.6F * kUp;
            const vec3 along = normalize(normalize(level - out * dot(level, out)) + 0.55F * out);
            const float light = std::clamp(0.5F + 0.35F * y + own + random.uniform(-0.2F, 0.2F), 0.0F, 1.0F);
            const float size = leafLength * random.uniform(0.85F, 1.25F);
            if (!isBuried) {
                model.add(
                    kit.at("leaf"), leafCutout(),
                    sprouting(root, along, out + 0.3F * whim, {0.66F * size, size}, 0.25F, -1.0F),
                    {.tint = mix(foliage.deep, foliage.bright, light), .crown = crown, .isFringe = leaf % 16 == 0});
            }
        }
    }
}

Assembly broadleaf(const Kit& kit, std::uint32_t variant, vec2 stretch, const Foliage& foliage) {
    Assembly tree{.name = "tree." + std::to_string(variant),
                  .footprint = 1.2F,
                  .coarseCounts = {500, 138, 24},
                  .trunkRadius = 0.36F,
                  .trunkHeight = 6};
    Random random(20 + variant);
    const vec3 scale(stretch.x, stretch.y, stretch.x);
    tree.add(kit.at("trunk"), standing({}, turn(0, 100.0F * static_cast<float>(variant)), scale));
    std::vector<vec4> clumps{{scale * vec3(0.1F, 5.9F, 0), 1.25F}};
    for (int clump = 0; clump < 9; ++clump) {
        const float high = static_cast<float>(clump) / 8;
        const vec3 at{0, std::lerp(3.5F, 5.3F, high) + random.uniform(-0.2F, 0.2F),
                      std::lerp(1.85F, 1.15F, high) + random.uniform(-0.2F, 0.2F)};
        clumps.emplace_back(scale * (turn(0, kGoldenDegrees * static_cast<float>(clump)) * at),
                            random.uniform(0.95F, 1.3F));
    }
    addCrown(tree, kit, clumps, foliage, 0.27F, random);
    return tree;
}

Assembly bush(const Kit& kit, const Foliage& foliage) {
    Assembly model{.name = "bush.0", .footprint = 1.1F, .coarseCounts = {160, 50, 16}, .mapShare = 0.6F};
    Random random(30);
    const std::array<vec4, 4> clumps{{{0, 0.5F, 0, 0.75F},
                                      {0.55F, 0.15F, 0.2F, 0.55F},
                                      {-0.45F, 0.15F, 0.35F, 0.55F},
                                      {-0.1F, 0.15F, -0.55F, 0.58F}}};
    addCrown(model, kit, clumps, foliage, 0.125F, random);
    return model;
}

Assembly fir(const Kit& kit, std::uint32_t variant, float height, float spread, const Foliage& foliage) {
    constexpr int kBoughs = 190;
    constexpr float kLowest = 1.9F;
    Assembly tree{.name = "fir." + std::to_string(variant),
                  .footprint = 1.2F,
                  .coarseCounts = {500, 138, 24},
                  .trunkRadius = 0.3F,
                  .trunkHeight = height + 0.3F};
    Random random(40 + variant);
    tree.add(kit.at("bole"), standing({}));
    for (const float high : {0.1F, 0.32F, 0.54F}) {
        const vec3 centre = std::lerp(kLowest, height, high) * kUp;
        const float girth = 0.3F * spread * (1 - high);
        tree.add(kit.at("clump"), standing(centre, kUnturned, {girth, 0.15F * height, girth}),
                 {.tint = foliage.deep, .crown = centre - kUp});
    }
    for (int bough = 0; bough < kBoughs; ++bough) {
        // In whorls, which give a fir its steps.
        const float even = 1 - std::sqrt(1 - (static_cast<float>(bough) + 0.5F) / kBoughs);
        const float high = std::lerp(even, (std::floor(9 * even) + 0.5F) / 9, 0.65F);
        const float reach = (0.35F + spread * (1 - high)) * random.uniform(0.75F, 1.05F);
        const vec3 root = std::lerp(kLowest + 0.4F, height, high) * kUp;
        const quat way = turn(std::lerp(10.0F, -25.0F, squared(high)) + random.uniform(-8, 8),
                              kGoldenDegrees * static_cast<float>(bough));
        const float light = std::clamp(0.25F + 0.5F * high + random.uniform(-0.25F, 0.25F), 0.0F, 1.0F);
        addBothSides(tree, kit.at("needles"), frondCutout(),
                     sprouting(root, way * kForward, way * kUp, {0.25F + 0.38F * reach, reach}, 0.3F, -0.9F),
                     {.tint = mix(foliage.deep, foliage.bright, light),
                      .crown = root - (0.6F + 0.4F * reach) * kUp,
                      .isFringe = bough % 12 == 0});
    }
    for (const vec3 front : {kLeft, kForward}) {
        addBothSides(tree, kit.at("needles"), frondCutout(), sprouting((height - 0.7F) * kUp, kUp, front, {0.4F, 1.3F}),
                     {.tint = foliage.bright, .crown = (height - 1.5F) * kUp, .isFringe = true});
    }
    return tree;
}

Assembly mushroom(const Kit& kit, std::uint32_t variant, const char* cap, float height, float lean) {
    constexpr float kStemHeight = 4.7F; // Where the piece meets a cap's rim level
    Assembly model{.name = "mushroom." + std::to_string(variant),
                   .footprint = 0.85F,
                   .coarseCounts = {560, 170, 48},
                   .mapShare = 1.2F};
    Random random(50 + variant);
    const float stretch = height / kStemHeight;
    model.add(kit.at("stem"), [=](vec3 point) {
        return vec3(point.x + lean * std::sin(kPi * std::max(point.y, 0.0F) / kStemHeight), stretch * point.y, point.z);
    });
    model.add(kit.at(cap), standing({0, height - 0.25F, 0}, turn(4, 0, 22 * lean)));
    for (int button = 0; button < 3; ++button) {
        const quat way = turn(0, 50.0F * static_cast<float>(button) + random.uniform(0, 20));
        model.add(kit.at("button"),
                  standing(way * vec3(0, 0, 0.82F), way * turn(24), vec3(random.uniform(0.7F, 1.4F))));
    }
    return model;
}

Assembly rockModel(const Kit& kit, std::string name, const char* piece, float footprint, vec3 scale, int stones) {
    Assembly model{.name = std::move(name),
                   .footprint = footprint,
                   .coarseCounts = {260, 76, 22},
                   .mapShare = 0.55F + 0.3F * footprint};
    Random random(count32(model.name) + stones);
    model.add(kit.at(piece), standing({}, kUnturned, scale));
    for (int stone = 0; stone < stones; ++stone) {
        const quat way = turn(0, random.uniform(0, 360));
        model.add(kit.at("stone"), standing(way * vec3(0, -0.02F, 0.88F * footprint), way,
                                            vec3(footprint * random.uniform(0.4F, 0.8F))));
    }
    return model;
}

Assembly reeds(const Kit& kit) {
    Assembly model{.name = "reeds.0", .footprint = 0.5F};
    Random random(60);
    const Cutout blade{{{0.1F, 0},
                        {0.9F, 0},
                        {0, 0.4F},
                        {1, 0.4F},
                        {0.1F, 0.65F},
                        {0.9F, 0.65F},
                        {0.25F, 0.85F},
                        {0.75F, 0.85F},
                        {0.5F, 1}},
                       {{0, 1, 3}, {0, 3, 2}, {2, 3, 5}, {2, 5, 4}, {4, 5, 7}, {4, 7, 6}, {6, 7, 8}}};
    for (int leaf = 0; leaf < 20; ++leaf) {
        const quat way = turn(random.uniform(2, 15), kGoldenDegrees * static_cast<float>(leaf));
        const vec3 root = way * vec3(0, 0, random.uniform(0.05F, 0.35F)) - 0.4F * kUp;
        const float light = random.uniform();
        const Warp straight = sprouting(root, way * kUp, way * kForward, {0.06F, random.uniform(1.2F, 2.0F)});
        const vec3 sag = random.uniform(0.1F, 0.45F) * (way * kForward - 0.7F * kUp);
        addBothSides(model, kit.at("leaf"), blade,
                     [=](vec3 share) { return straight(share) + sag * std::pow(share.y, 4.0F); },
                     {.tint = mix(vec3(0.1F, 0.24F, 0.07F), vec3(0.36F, 0.42F, 0.1F), light),
                      .crown = -kUp,
                      .isAlwaysKept = true});
    }
    return model;
}

Assembly lilies(const Kit& kit) {
    constexpr std::uint32_t kSides = 14;
    Assembly model{.name = "lilies.0", .footprint = 1};
    Cutout pad{{{0.5F, 0.5F}}};
    for (std::uint32_t side = 0; side <= kSides; ++side) {
        const float angle = 0.15F + (2 * kPi - 0.3F) * static_cast<float>(side) / kSides;
        pad.points.push_back(0.5F + 0.49F * vec2(std::cos(angle), std::sin(angle)));
        if (side > 0) {
            pad.triangles.push_back({0, side, side + 1});
        }
    }
    for (const vec4 leaf :
         {vec4(0.35F, 0.1F, 0.9F, 0), vec4(-0.45F, 0.35F, 0.65F, 130), vec4(-0.2F, -0.5F, 0.55F, 250)}) {
        model.add(kit.at("lily pad"), pad,
                  [=](vec3 share) {
                      const float rim = 4 * dot(vec2(share) - 0.5F, vec2(share) - 0.5F);
                      return vec3(leaf.x, 0.02F + 0.022F * rim * (1 + std::sin(9 * share.x + 5 * share.y)), leaf.y) +
                             turn(-90, leaf.w) * (leaf.z * (share - vec3(0.5F, 0.5F, 0)));
                  },
                  {.isAlwaysKept = true});
    }
    constexpr int kPetals = 22;
    const vec3 heart(-0.15F, 0.03F, 0);
    for (int petal = 0; petal < kPetals; ++petal) {
        const float outer = static_cast<float>(petal) / (kPetals - 1);
        const quat way = turn(std::lerp(28.0F, 92.0F, outer), kGoldenDegrees * static_cast<float>(petal));
        addBothSides(model, kit.at("petal"), leafCutout(),
                     sprouting(heart, way * kUp, way * -kForward, std::lerp(0.6F, 1.0F, outer) * vec2(0.085F, 0.2F),
                               -0.3F, 1.4F),
                     {.tint = mix(vec3(1, 0.85F, 0.6F), vec3(0.8F, 0.6F, 0.75F), outer), .isAlwaysKept = true});
    }
    return model;
}

} // namespace

std::vector<Assembly> natureModels(const Kit& kit) {
    constexpr Foliage kOakGreen{{0.07F, 0.17F, 0.07F}, {0.24F, 0.36F, 0.08F}};
    constexpr Foliage kLimeGreen{{0.11F, 0.2F, 0.06F}, {0.36F, 0.42F, 0.09F}};
    constexpr Foliage kAutumn{{0.28F, 0.15F, 0.04F}, {0.66F, 0.38F, 0.06F}};
    constexpr Foliage kFirGreen{{0.05F, 0.16F, 0.08F}, {0.13F, 0.3F, 0.1F}};
    return {rockModel(kit, "boulder.0", "boulder", 1.5F, vec3(1), 3),
            rockModel(kit, "boulder.1", "crag", 1.5F, {1, 0.92F, 1}, 2),
            rockModel(kit, "ore.0", "ore", 0.6F, vec3(1), 3),
            mushroom(kit, 0, "agaric", 4.5F, 0.25F),
            mushroom(kit, 1, "bonnet", 4.3F, -0.35F),
            mushroom(kit, 2, "parasol", 5.2F, 0.4F),
            broadleaf(kit, 0, {1.05F, 0.95F}, kOakGreen),
            broadleaf(kit, 1, {0.8F, 1.12F}, kLimeGreen),
            broadleaf(kit, 2, {0.92F, 0.9F}, kAutumn),
            fir(kit, 0, 8.6F, 2.3F, kFirGreen),
            fir(kit, 1, 9.6F, 1.9F, {kFirGreen.deep, {0.18F, 0.28F, 0.1F}}),
            bush(kit, kOakGreen),
            reeds(kit),
            lilies(kit)};
}

} // namespace froblins::sculpt::props
