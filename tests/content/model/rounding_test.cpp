#include <algorithm>

#include "content/model/drawn_surface.hpp"
#include "content/model/load_character.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;

Character characterOf(const TestMesh& mesh, std::optional<bool> rounding = {}) {
    const TempFolder folder;
    return loadCharacter({.model = singleMesh(mesh).save(folder), .rounding = rounding});
}

std::vector<vec3> drawnPoints(const Character& character, std::uint32_t level) {
    return DrawnSurface(character, poseOfFrame(character.morphs, character.clips[0], 0)).tessellated(level).positions;
}

/// Of radius 0.5 and height 1.
TestMesh drumMesh(std::uint32_t sides) {
    TestMesh mesh{.positions = {{0, 0, 0}, {0, 1, 0}}};
    for (std::uint32_t side = 0; side < sides; ++side) {
        const float angle = 2.0F * kPi * static_cast<float>(side) / static_cast<float>(sides);
        const vec3 rim(0.5F * std::sin(angle), 0.0F, 0.5F * std::cos(angle));
        mesh.positions.insert(mesh.positions.end(), {rim, rim + vec3(0, 1, 0)});
        const std::uint32_t own = 2 + 2 * side;
        const std::uint32_t next = 2 + 2 * ((side + 1) % sides);
        mesh.indices.insert(mesh.indices.end(),
                            {0, next, own, 1, own + 1, next + 1, own, next, next + 1, own, next + 1, own + 1});
    }
    return mesh;
}

TEST(Rounding, BringsACoarseBallNearerToASphere) {
    const auto worstMiss = [](const Character& character) {
        float worst = 0.0F;
        for (const vec3 point : drawnPoints(character, 8)) {
            worst = std::max(worst, std::abs(glm::distance(point, vec3(0.0F, 0.5F, 0.0F)) - 0.5F));
        }
        return worst;
    };
    EXPECT_LT(worstMiss(characterOf(ballMesh(4))), 0.25F * worstMiss(characterOf(ballMesh(4), false)));
}

TEST(Rounding, LeavesABoxAloneAndCanBeSwitchedOff) {
    EXPECT_THAT(characterOf(boxMesh({}, vec3(1.0F))).bulges, testing::IsEmpty());
    EXPECT_THAT(characterOf(ballMesh(4), false).bulges, testing::IsEmpty());
}

TEST(Rounding, ADrumsRimBecomesACircleAndItsLidStaysFlat) {
    const Character drum = characterOf(drumMesh(12));
    for (const vec3 point : drawnPoints(drum, 8)) {
        EXPECT_THAT(point.y, testing::AllOf(testing::Ge(-1e-5F), testing::Le(1.0F + 1e-5F)));
        if (point.y > 0.01F && point.y < 0.99F) {
            EXPECT_NEAR(std::hypot(point.x, point.z), 0.5F, 0.006F); // The cage is up to 0.017 inside
        }
    }
}

} // namespace
} // namespace froblins::test
