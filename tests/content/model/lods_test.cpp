#include <meshoptimizer.h>

#include "content/model/lods.hpp"
#include "content/model/skinning.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;

void expectCountsReached(const Character& character) {
    for (std::size_t lod = 0; lod < kFarLodTriangles.size(); ++lod) {
        EXPECT_LE(character.farLods[lod].indices.size() / 3, kFarLodTriangles[lod]);
        EXPECT_GE(character.farLods[lod].indices.size() / 3, kFarLodTriangles[lod] * 9 / 10);
    }
}

/// The cells of a 3 cm grid that a mesh covers in a pose, seen along an axis.
Grid<std::uint8_t> shadowOf(std::span<const vec3> positions, std::span<const std::uint32_t> indices, int axis) {
    constexpr int kSteps = 40;
    Grid<std::uint8_t> shadow(100, 100);
    for (std::size_t first = 0; first < indices.size(); first += 3) {
        const mat3 corners(positions[indices[first]], positions[indices[first + 1]], positions[indices[first + 2]]);
        const int steps = indices.size() > 3000 ? kSteps / 5 : kSteps;
        for (int i = 0; i <= steps; ++i) {
            for (int j = 0; i + j <= steps; ++j) {
                const ivec3 cell(corners * vec3(i, j, steps - i - j) / (0.03F * static_cast<float>(steps)) + 50.0F);
                shadow(cell[(axis + 1) % 3], cell[(axis + 2) % 3]) = 1;
            }
        }
    }
    return shadow;
}

/// Intersection over union.
float overlap(const Grid<std::uint8_t>& a, const Grid<std::uint8_t>& b) {
    vec2 counts(0.0F);
    for (std::size_t cell = 0; cell < a.cells().size(); ++cell) {
        counts += vec2(a.cells()[cell] & b.cells()[cell], a.cells()[cell] | b.cells()[cell]);
    }
    return counts.x / counts.y;
}

TEST(FarLods, ReachTheirCountsWithNoTriangleAcrossTwoCharts) {
    const TempFolder folder;
    const Character character = load(singleMesh(ballMesh(16)).save(folder));
    expectCountsReached(character);
    for (const CharacterLod& lod : character.farLods) {
        for (std::size_t corner = 0; corner < lod.indices.size(); ++corner) {
            ASSERT_EQ(ballChart(character.vertices[lod.indices[corner]].uv),
                      ballChart(character.vertices[lod.indices[corner / 3 * 3]].uv));
        }
    }
}

TEST(FarLods, KeepTheVolumeOfACurvedSurface) {
    const TempFolder folder;
    Character character = load(singleMesh(ballMesh(16)).save(folder));
    const std::vector<vec3> positions = skinnedPositions(character.vertices, bonesOfFrame(character.clips[0], 0));
    for (const CharacterLod& lod : character.farLods) {
        character.indices = lod.indices;
        EXPECT_NEAR(volumeOf(character, positions) / (kPi / 6.0F), 1.0F, 0.03F);
        EXPECT_THAT(lod.error, testing::AllOf(testing::Gt(0.0F), testing::Lt(0.05F)));
    }
}

TEST(FarLods, GiveUpCrumbsAndHiddenPartsBeforeAThinLimb) {
    const TempFolder folder;
    TestMesh mesh = ballMesh(8);
    const auto append = [&](const TestMesh& part, float scale, vec3 shift) {
        for (const std::uint32_t index : part.indices) {
            mesh.indices.push_back(count32(mesh.positions) + index);
        }
        for (const vec3 position : part.positions) {
            mesh.positions.push_back(position * scale + shift);
        }
    };
    mesh.uvs.clear();
    append(ballMesh(8), 0.8F, {0.0F, 0.1F, 0.0F});
    append(boxMesh({-0.02F, 0.9F, -0.02F}, {0.02F, 1.6F, 0.02F}), 1.0F, {});
    for (const vec3 point : ballMesh(4).positions) {
        append(boxMesh(vec3(-1.0F), vec3(1.0F)), 0.004F, point);
    }
    const Character character = load(singleMesh(mesh).save(folder));
    expectCountsReached(character);
    Box box;
    for (const std::uint32_t index : character.farLods.back().indices) {
        box.include(character.vertices[index].position);
    }
    EXPECT_GT(box.max.y, 1.5F);
}

TEST(FarLods, KeepTheFroblinsOutlineAsItWalks) {
    const Character froblin = load({});
    expectCountsReached(froblin);
    const BakedClip& walk = froblin.clips[froblin.actionClips[shared::kActionWalk]];
    const std::vector<vec3> positions = skinnedPositions(froblin.vertices, bonesOfFrame(walk, walk.frameCount / 3));
    const std::array leastOverlaps = {0.92F, 0.87F, 0.75F};
    for (int axis = 0; axis < 3; ++axis) {
        const Grid<std::uint8_t> cage = shadowOf(positions, froblin.indices, axis);
        for (std::size_t lod = 0; lod < leastOverlaps.size(); ++lod) {
            EXPECT_GT(overlap(cage, shadowOf(positions, froblin.farLods[lod].indices, axis)), leastOverlaps[lod]);
        }
    }
}

TEST(FarLods, TrianglesAreInOrderForTheVertexCache) {
    const TempFolder folder;
    const Character character = load(singleMesh(ballMesh(24)).save(folder));
    for (const std::vector<std::uint32_t>& indices : {character.indices, character.farLods.front().indices}) {
        // Row by row, as the ball is written, each vertex is transformed nearly twice.
        EXPECT_LT(meshopt_analyzeVertexCache(indices.data(), indices.size(), character.vertices.size(), 16, 0, 0).atvr,
                  1.4F);
    }
}

} // namespace
} // namespace froblins::test
