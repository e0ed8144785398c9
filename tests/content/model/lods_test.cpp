#include <meshoptimizer.h>

#include <numeric>

#include "content/archived.hpp"
#include "content/model/lod/lod_error.hpp"
#include "content/model/lods.hpp"
#include "content/model/skinning.hpp"
#include "core/random.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;

void expectCountsReached(const Character& character) {
    const std::array counts = farLodTriangles(character.indices.size() / 3);
    for (std::size_t lod = 0; lod < kFarLodCount; ++lod) {
        EXPECT_LE(character.farLods[lod].indices.size() / 3, counts[lod]);
        EXPECT_GE(character.farLods[lod].indices.size() / 3, counts[lod] * 9 / 10);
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

void appendPart(TestMesh& mesh, const TestMesh& part, float scale, vec3 shift) {
    for (const std::uint32_t index : part.indices) {
        mesh.indices.push_back(count32(mesh.positions) + index);
    }
    for (const vec3 position : part.positions) {
        mesh.positions.push_back(position * scale + shift);
    }
}

/// The error that is measured for one mesh against another, both taken as a single chart.
float errorBetween(const Character& cage, const Character& other) {
    const std::vector<std::uint32_t> charts(cage.indices.size() / 3, 0);
    return measureLodError(LodReference(cage, charts),
                           {other.vertices, other.indices, std::vector<std::uint32_t>(other.vertices.size(), 0)});
}

/// A character with one bone, which stands still.
Character rigid(const TestMesh& mesh) {
    Character character{.indices = mesh.indices, .materials = {{.doubleSided = true}}};
    for (std::uint32_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        character.vertices.push_back({.position = mesh.positions[vertex],
                                      .uv = mesh.uvs.empty() ? vec2(0.0F) : mesh.uvs[vertex],
                                      .weights = {1.0F, 0.0F, 0.0F, 0.0F},
                                      .weld = vertex});
    }
    character.clips.push_back({.frames = {BoneMatrix(1.0F), BoneMatrix(1.0F)}});
    return character;
}

TestMesh plainBall(float scale) {
    TestMesh mesh;
    appendPart(mesh, ballMesh(24), scale, {0.0F, -0.5F * scale, 0.0F});
    return mesh;
}

TEST(LodError, IsTheGapBetweenConcentricBalls) {
    EXPECT_LT(errorBetween(rigid(plainBall(1.0F)), rigid(plainBall(1.0F))), 1e-4F);
    EXPECT_NEAR(errorBetween(rigid(plainBall(1.0F)), rigid(plainBall(0.94F))), 0.03F, 0.001F);
}

TEST(LodError, CountsALostPartAndAnAddedOne) {
    TestMesh withLump = plainBall(1.0F);
    appendPart(withLump, plainBall(1.0F), 0.3F, {0.0F, 0.55F, 0.0F}); // It reaches 0.2 m above the ball
    EXPECT_NEAR(errorBetween(rigid(withLump), rigid(plainBall(1.0F))), 0.18F, 0.02F);
    EXPECT_NEAR(errorBetween(rigid(plainBall(1.0F)), rigid(withLump)), 0.18F, 0.02F);
}

TEST(LodError, IsTakenInThePosesOfTheClips) {
    Character cage = rigid(plainBall(1.0F));
    const BoneMatrix raised =
        toBoneMatrix(mat4(vec4(1, 0, 0, 0), vec4(0, 1, 0, 0), vec4(0, 0, 1, 0), vec4(0, 0.04F, 0, 1)));
    cage.clips[0].frames = {BoneMatrix(1.0F), raised, BoneMatrix(1.0F), raised};
    Character onOtherBone = cage;
    for (CharacterVertex& vertex : onOtherBone.vertices) {
        vertex.bones[0] = 1;
    }
    EXPECT_NEAR(errorBetween(cage, onOtherBone), 0.04F, 0.002F);
}

TEST(LodError, CountsHalfOfTheTexturesSlide) {
    TestMesh wall{.positions = {{0, 0, 0}, {2, 0, 0}, {2, 2, 0}, {0, 2, 0}},
                  .uvs = {{0, 1}, {1, 1}, {1, 0}, {0, 0}},
                  .indices = {0, 1, 2, 0, 2, 3}};
    const Character cage = rigid(wall);
    for (vec2& uv : wall.uvs) {
        uv.x += 0.05F; // 0.1 m
    }
    EXPECT_NEAR(errorBetween(cage, rigid(wall)), 0.05F, 0.001F);
}

TEST(TriangleTree, FindsWhatASearchOfPointsOnEveryTriangleDoes) {
    Random random(7);
    const auto anywhere = [&] { return vec3{random.below(1000), random.below(1000), random.below(1000)} / 1000.0F; };
    std::vector<vec3> positions(3 * 37);
    std::ranges::generate(positions, anywhere);
    std::vector<std::uint32_t> indices(positions.size());
    std::iota(indices.begin(), indices.end(), 0U);
    const TriangleTree tree(positions, indices);
    constexpr int kSteps = 100;
    for (int trial = 0; trial < 20; ++trial) {
        const vec3 point = 2.0F * anywhere() - 0.5F;
        float least = kInfinity;
        for (std::size_t first = 0; first < positions.size(); first += 3) {
            const mat3 corners(positions[first], positions[first + 1], positions[first + 2]);
            for (int i = 0; i <= kSteps; ++i) {
                for (int j = 0; i + j <= kSteps; ++j) {
                    least = std::min(least, glm::distance(point, corners * vec3(i, j, kSteps - i - j) / float{kSteps}));
                }
            }
        }
        EXPECT_THAT(tree.nearest(point).distance,
                    testing::AllOf(testing::Le(least + 1e-5F), testing::Ge(least - 0.01F)));
    }
}

TEST(FarLods, TheFirstHasTheGeometricMeanOfTheCageAndTheSecond) {
    EXPECT_THAT(farLodTriangles(3600), testing::ElementsAre(1800, 900, 400, 170));
    EXPECT_THAT(farLodTriangles(600), testing::ElementsAre(900, 900, 400, 170));
}

TEST(FarLods, AreTheCageItselfWhereThatIsNoLarger) {
    const TempFolder folder;
    const Character character = load(singleMesh(ballMesh(6)).save(folder)); // 432 triangles
    for (std::size_t lod = 0; lod < kFarLodCount; ++lod) {
        EXPECT_EQ(character.farLods[lod].indices == character.indices, lod < 2);
        EXPECT_EQ(character.farLods[lod].error == 0.0F, lod < 2);
    }
}

TEST(FarLods, KeepTheTextureAndTheNormalsOfABallInPlace) {
    const TempFolder folder;
    TestMesh ball = ballMesh(16);
    const auto uvAt = [](vec3 direction) { return 0.5F + 0.4F * vec2(direction.x, -direction.y); };
    for (std::size_t vertex = 0; vertex < ball.uvs.size(); ++vertex) {
        ball.uvs[vertex] = uvAt(2.0F * ball.positions[vertex] - vec3(0.0F, 1.0F, 0.0F));
    }
    const Character character = load(singleMesh(ball).save(folder));
    for (const CharacterLod& lod : character.farLods) {
        const auto triangles = static_cast<float>(lod.indices.size()) / 3.0F;
        vec2 meanErrors(0.0F);
        for (std::size_t first = 0; first < lod.indices.size(); first += 3) {
            const CharacterVertex centre =
                interpolatedVertex(character.vertices, &lod.indices[first], vec3(1.0F / 3.0F));
            const vec3 direction = glm::normalize(centre.position - vec3(0.0F, 0.5F, 0.0F));
            meanErrors +=
                vec2(glm::distance(centre.uv, uvAt(direction)), glm::distance(centre.normal, direction)) / triangles;
        }
        EXPECT_LT(meanErrors.x, 1.5F / triangles); // Flat triangles miss a curve by the square of their size
        EXPECT_LT(meanErrors.y, 0.006F);
    }
}

TEST(FarLods, TheFroblinsErrorsRiseAndItsNuggetKeepsItsVolume) {
    const Character froblin = load({});
    EXPECT_GT(froblin.farLods[0].error, 0.0F);
    EXPECT_LT(froblin.farLods[1].error, 0.013F);
    for (std::size_t lod = 1; lod < kFarLodCount; ++lod) {
        EXPECT_GT(froblin.farLods[lod].error, 1.5F * froblin.farLods[lod - 1].error);
    }

    // The nugget is what has an area when it carries and none when it walks.
    const auto positionsIn = [&](std::uint32_t action) {
        return posedPositions(froblin.vertices,
                              poseOfFrame(froblin.morphs, froblin.clips[froblin.actionClips[action]], 0));
    };
    const std::vector<vec3> walking = positionsIn(shared::kActionWalk);
    const std::vector<vec3> carrying = positionsIn(shared::kActionCarry);
    const auto nuggetVolume = [&](std::span<const std::uint32_t> indices) {
        Character nugget;
        for (std::size_t first = 0; first < indices.size(); first += 3) {
            const std::span corners = indices.subspan(first, 3);
            if (glm::distance(carrying[corners[0]], carrying[corners[1]]) >
                20.0F * glm::distance(walking[corners[0]], walking[corners[1]]) + 1e-3F) {
                nugget.indices.insert(nugget.indices.end(), corners.begin(), corners.end());
            }
        }
        return volumeOf(nugget, carrying);
    };
    const float whole = nuggetVolume(froblin.indices);
    ASSERT_GT(whole, 0.005F);
    for (const CharacterLod& lod : froblin.farLods) {
        EXPECT_NEAR(nuggetVolume(lod.indices) / whole, 1.0F, 0.15F);
    }
}

TEST(FarLods, FollowACageThatHasTooManyVerticesButFewEnoughTriangles) {
    const TestMesh ball = ballMesh(45);
    ASSERT_LT(ball.indices.size() / 3, kMaxCageTriangles);
    ASSERT_GT(ball.indices.size(), kMaxCageVertices);
    TestMesh shattered; // Each triangle is a chart of its own
    for (const std::uint32_t index : ball.indices) {
        shattered.uvs.emplace_back(static_cast<float>(shattered.indices.size()) / 1e5F);
        shattered.indices.push_back(count32(shattered.positions));
        shattered.positions.push_back(ball.positions[index]);
    }
    const TempFolder folder;
    expectCountsReached(load(singleMesh(shattered).save(folder)));
}

TEST(FarLods, AreTheSameEachTime) {
    const TempFolder folder;
    const Path file = singleMesh(ballMesh(12)).save(folder);
    EXPECT_TRUE(archive::pack(load(file)) == archive::pack(load(file)));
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
    const std::vector<vec3> positions =
        posedPositions(character.vertices, poseOfFrame(character.morphs, character.clips[0], 0));
    for (const CharacterLod& lod : character.farLods) {
        character.indices = lod.indices;
        EXPECT_NEAR(volumeOf(character, positions) / (kPi / 6.0F), 1.0F, 0.03F);
        EXPECT_THAT(lod.error, testing::AllOf(testing::Gt(0.0F), testing::Lt(0.05F)));
    }
}

TEST(FarLods, GiveUpCrumbsAndHiddenPartsBeforeAThinLimb) {
    const TempFolder folder;
    TestMesh mesh = ballMesh(8);
    mesh.uvs.clear();
    appendPart(mesh, ballMesh(8), 0.8F, {0.0F, 0.1F, 0.0F});
    appendPart(mesh, boxMesh({-0.02F, 0.9F, -0.02F}, {0.02F, 1.6F, 0.02F}), 1.0F, {});
    for (const vec3 point : ballMesh(4).positions) {
        appendPart(mesh, boxMesh(vec3(-1.0F), vec3(1.0F)), 0.004F, point);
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
    const std::vector<vec3> positions =
        posedPositions(froblin.vertices, poseOfFrame(froblin.morphs, walk, walk.frameCount / 3));
    const std::array leastOverlaps = {0.95F, 0.92F, 0.87F, 0.8F};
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
