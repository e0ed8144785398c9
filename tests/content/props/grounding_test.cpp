#include <algorithm>

#include "content/land/load_world.hpp"
#include "content/props/scenery.hpp"
#include "tests/support/files.hpp"

namespace froblins::content::props {
namespace {

constexpr int kSides = 6;

/// Measured from a model's vertices, with no regard to how it was placed.
struct Stance {
    float gap = 0.0F;   ///< Metres of air under its foot, on the side that has most
    float shown = 0.0F; ///< The share of its height that rises above the ground
};

Stance stanceOf(const Placement& placement, const Heightfield& terrain) {
    std::array<float, kSides> lowest{};
    lowest.fill(kInfinity);
    float top = 0.0F;
    float height = 0.0F;
    // The second LOD has the shape of the first, with far fewer vertices.
    const std::vector<Mesh>& lods = shippedPropModels()[placement.model].lods;
    for (const PropVertex& vertex : lods[lods.size() > 1 ? 1 : 0].vertices) {
        const vec3 point = placement.toWorld(vertex.position);
        const float above = point.y - terrain.heightAt({point.x, point.z});
        top = std::max(top, above);
        height = std::max(height, placement.size.scale * vertex.position.y);
        if (vertex.position.y <= 0.0F) {
            const float turns = glm::fract(headingOf({vertex.position.x, vertex.position.z}) / (2.0F * kPi));
            float& side = lowest.at(static_cast<int>(turns * kSides) % kSides);
            side = std::min(side, above);
        }
    }
    std::ranges::replace(lowest, kInfinity, -kInfinity);
    return {std::ranges::max(lowest), top / height};
}

std::vector<Placement> standingProps(const World& world) {
    std::vector<Placement> placements = placementsOf(world, world.terrain, count32(shippedPropModels()), {});
    std::erase_if(placements, [](const Placement& placement) {
        return shippedPropModels()[placement.model].name.starts_with("lilies"); // They float by rights
    });
    return placements;
}

constexpr float kMostGap = 0.03F;
constexpr float kLeastShown = 0.33F; // Rocks are bedded deep in cliffs

void expectGrounded(const World& world) {
    const std::vector<Placement> placements = standingProps(world);
    EXPECT_GT(placements.size(), 100U);
    std::vector<std::string> faults;
    for (const Placement& placement : placements) {
        const Stance stance = stanceOf(placement, world.terrain);
        if (stance.gap > kMostGap || !std::isfinite(stance.gap) || stance.shown < kLeastShown) {
            faults.push_back(fmt::format("{} at {:.0f}, {:.0f}: gap {:.2f} m, {:.2f} shown",
                                         shippedPropModels()[placement.model].name, placement.position.x,
                                         placement.position.z, stance.gap, stance.shown));
        }
    }
    EXPECT_THAT(faults, testing::IsEmpty()) << faults.size() << " of " << placements.size();

    // The rails run from each mine's mouth to the edge of its footprint.
    for (const Placement& mine : placements) {
        if (shippedPropModels()[mine.model].name.starts_with("mine")) {
            for (const vec3 rail :
                 {vec3(-0.1F, 0.0F, 0.4F), vec3(0.1F, 0.0F, 0.4F), vec3(-0.1F, 0.0F, 0.95F), vec3(0.1F, 0.0F, 0.95F)}) {
                const vec3 point = mine.toWorld(rail);
                EXPECT_NEAR(point.y, world.terrain.heightAt({point.x, point.z}), 0.08F) << point.x << ", " << point.z;
            }
        }
    }
}

TEST(Grounding, NoPropOfTheValleyFloatsOrIsBuried) {
    expectGrounded(loadWorld({}));
    expectGrounded(loadWorld({.agents = 20000, .seed = 2}));
    expectGrounded(loadWorld({.scene = "horde", .agents = 20000}));
}

TEST(Grounding, NoPropOnATestTerrainFloatsOrIsBuried) {
    SKIP_WITHOUT_TEST_DATA();
    for (const auto& file : std::filesystem::directory_iterator(test::dataPath("terrain"))) {
        SCOPED_TRACE(file.path());
        expectGrounded(loadWorld({.heightmap = file.path()}));
    }
}

TEST(Grounding, TheMeasureNoticesAPropThatIsRaisedOrSunk) {
    const World world = loadWorld({});
    const std::vector<Placement> placements = standingProps(world);
    Placement hut =
        *std::ranges::find(placements, &shippedPropModel("hut.0") - shippedPropModels().data(), &Placement::model);
    hut.position.y += 0.8F;
    EXPECT_GT(stanceOf(hut, world.terrain).gap, kMostGap);
    hut.position.y -= 6.0F;
    EXPECT_LT(stanceOf(hut, world.terrain).shown, kLeastShown);
}

} // namespace
} // namespace froblins::content::props
