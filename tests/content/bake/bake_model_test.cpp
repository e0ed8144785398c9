#include "content/bake/bake_model.hpp"

#include <algorithm>

#include "content/model/import_character.hpp"
#include "content/model/load_character.hpp"
#include "content/model/read_model.hpp"
#include "core/log.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;

constexpr vec3 kBallCentre{0.0F, 0.5F, 0.0F};

class Baking : public testing::Test {
protected:
    void bakeFile(const Path& file, bake::BakeSettings settings = {.triangles = 200, .mapSize = 256}) {
        Notes notes;
        bake::Source source = bake::prepareSource(readModel(file), file, notes);
        baked_ = bake::bakeModel(source, settings, &error_);
        character_ = importCharacter(bake::modelOf(std::move(source), baked_), {.model = file}, notes);
        expectSound(character_);
        EXPECT_LE(baked_.cage.triangles.size(), settings.triangles);
    }

    void bakeMesh(const TestMesh& mesh) { bakeFile(singleMesh(mesh).save(folder_)); }

    /// Visits the cage at the middle of each triangle.
    template <typename Visit>
    void forEachMiddle(Visit visit) const {
        for (const Triangle& triangle : baked_.cage.triangles) {
            CharacterVertex middle;
            for (const std::uint32_t index : triangle) {
                const bake::CageVertex& corner = baked_.cage.vertices[index];
                middle.position += corner.position / 3.0F;
                middle.normal += corner.normal / 3.0F;
                middle.tangent += vec4(corner.tangent, 1.0F) / 3.0F;
                middle.uv += corner.uv / 3.0F;
            }
            visit(middle);
        }
    }

    log::Capture quiet_;
    TempFolder folder_;
    bake::BakedModel baked_;
    bake::BakeError error_;
    Character character_;
};

vec3 texelAt(const ColorImage& map, vec2 uv) {
    const ivec2 at(uv * vec2(map.size()));
    return vec3(map(at.x, at.y)) / 255.0F;
}

void append(TestMesh& mesh, const TestMesh& part, float scale = 1.0F, vec3 offset = {}) {
    for (const std::uint32_t index : part.indices) {
        mesh.indices.push_back(count32(mesh.positions) + index);
    }
    for (const vec3 position : part.positions) {
        mesh.positions.push_back(scale * position + offset);
    }
}

/// Flat across x and z, with ripples.
TestMesh sheetMesh(std::uint32_t squares) {
    TestMesh mesh;
    for (std::uint32_t index = 0; index < (squares + 1) * (squares + 1); ++index) {
        const vec2 at = vec2(uvec2(index % (squares + 1), index / (squares + 1))) / static_cast<float>(squares);
        mesh.positions.emplace_back(at.x, 0.04F * std::sin(20.0F * at.x) * std::cos(17.0F * at.y), at.y);
        if (const std::uint32_t below = index + squares + 1; at.x < 1.0F && at.y < 1.0F) {
            mesh.indices.insert(mesh.indices.end(), {index, below, index + 1, index + 1, below, below + 1});
        }
    }
    return mesh;
}

TEST_F(Baking, TheDisplacedCageLiesFiveTimesNearerThanTheBareOne) {
    bakeMesh(wartyBallMesh(40));
    EXPECT_GT(baked_.cage.triangles.size(), 190);
    EXPECT_GT(error_.bare.mean, 2e-3);
    EXPECT_LT(error_.displaced.mean, 0.2 * error_.bare.mean);
    EXPECT_FALSE(baked_.isDoubleSided);
}

TEST_F(Baking, TheNormalMapGivesTheSourcesNormalInMikkTSpacesFrame) {
    bakeFile(singleMesh(ballMesh(30)).save(folder_), {.triangles = 24, .mapSize = 256});
    forEachMiddle([&](const CharacterVertex& at) {
        const vec3 tangent(at.tangent);
        const mat3 frame(tangent, at.tangent.w * glm::cross(at.normal, tangent), at.normal);
        const vec3 normal = glm::normalize(frame * (2.0F * texelAt(character_.normalMaps[0], at.uv) - 1.0F));
        const vec3 from = at.position - kBallCentre;
        const vec3 way = glm::normalize(at.normal);
        const float along = glm::dot(from, way);
        const vec3 onBall = from + way * (std::sqrt(along * along - glm::dot(from, from) + 0.25F) - along);
        EXPECT_THAT(normal, IsNear(2.0F * onBall, 0.03F));
    });
}

TEST_F(Baking, ColourComesFromTheSourcesMapOrItsVertices) {
    const TestMesh ball = ballMesh(20);
    std::vector<vec3> paint;
    TestMesh mapped = ball;
    for (std::size_t vertex = 0; vertex < ball.positions.size(); ++vertex) {
        paint.push_back(ball.positions[vertex].y > 0.5F ? vec3(1, 0, 0) : vec3(0, 0, 1));
        mapped.uvs[vertex] = {0.5F, 0.9F - 0.8F * ball.positions[vertex].y};
    }
    ColorImage halves(16, 16, {0, 0, 255, 255});
    std::ranges::fill(halves.cells().first(128), Rgba8(255, 0, 0, 255));
    folder_.write("halves.png", encodePng(halves));
    for (const bool isPainted : {true, false}) {
        Gltf gltf;
        gltf.add("nodes", R"({"mesh": 0})");
        gltf.mesh(mapped, isPainted ? fmt::format(R"(, "COLOR_0": {})", gltf.floats(paint)) : "",
                  isPainted ? "" : fmt::format(R"(, "material": {})", gltf.texturedMaterial("halves.png")));
        bakeFile(gltf.save(folder_));
        forEachMiddle([&](const CharacterVertex& at) {
            if (std::abs(at.position.y - 0.5F) > 0.1F) {
                EXPECT_THAT(texelAt(character_.colorMaps[0], at.uv),
                            IsNear(at.position.y > 0.5F ? vec3(1, 0, 0) : vec3(0, 0, 1), 0.02F));
            }
        });
    }
}

TEST_F(Baking, OcclusionDarkensWhereTwoPartsMeet) {
    TestMesh pair;
    append(pair, ballMesh(20), 1.0F, {-0.505F, 0, 0});
    append(pair, ballMesh(20), 1.0F, {0.505F, 0, 0});
    bakeMesh(pair);
    float darkest = 1.0F;
    forEachMiddle([&](const CharacterVertex& at) {
        const float open = texelAt(character_.surfaceMaps[0], at.uv).r;
        darkest = std::min(darkest, open);
        EXPECT_TRUE(open > 0.97F || std::abs(at.position.x) < 0.3F) << open;
    });
    EXPECT_LT(darkest, 0.6F);
}

TEST_F(Baking, AnOpenSheetKeepsItsOutline) {
    bakeMesh(sheetMesh(80));
    EXPECT_TRUE(baked_.isDoubleSided);
    EXPECT_LT(error_.displaced.mean, 0.2 * error_.bare.mean);
    EXPECT_LT(error_.displaced.p99, 0.005);
}

TEST_F(Baking, FinsRepeatsAndFlippedTrianglesDoNotStopIt) {
    TestMesh mess;
    for (int copy = 0; copy < 3; ++copy) {
        append(mess, wartyBallMesh(24));
    }
    for (std::uint32_t first = 0; first < 20'000; first += 1002) {
        const std::uint32_t from = mess.indices[first];
        const std::uint32_t to = mess.indices[first + 1];
        mess.indices.insert(mess.indices.end(), {from, to, count32(mess.positions), from, from, to});
        mess.positions.push_back(glm::mix(kBallCentre, mess.positions[from], 1.03F));
        std::swap(mess.indices[first + 300], mess.indices[first + 301]);
    }
    bakeMesh(mess);
    EXPECT_LT(error_.displaced.mean, 0.4 * error_.bare.mean);
    EXPECT_LT(error_.displaced.mean, 0.003);
}

TEST_F(Baking, EveryPartIsKeptWhileThereIsRoomAndTheSmallestGoFirst) {
    const auto withBeads = [](int count) {
        TestMesh mesh;
        append(mesh, ballMesh(20));
        for (int bead = 0; bead < count; ++bead) {
            append(mesh, ballMesh(3), 0.05F, 0.07F * vec3(ivec3(bead % 10, 16 + bead / 10, 0)));
        }
        return mesh;
    };
    bakeMesh(withBeads(10));
    EXPECT_LT(baked_.lostArea, 1e-6F);
    EXPECT_LT(error_.displaced.mean, 0.25 * error_.bare.mean);
    bakeMesh(withBeads(100));
    EXPECT_THAT(baked_.lostArea, testing::AllOf(testing::Gt(0.1F), testing::Lt(0.2F)));
}

TEST_F(Baking, ADenseCharacterIsBakedOnImportAndOnlyOnce) {
    const TempCache cache;
    CharacterOptions options{
        .model = singleMesh(wartyBallMesh(53)).save(folder_), .bakeTriangles = 300, .bakeMapSize = 128};
    const Character character = loadCachedCharacter(options);
    EXPECT_EQ(character.indices.size() / 3, 300);
    EXPECT_EQ(character.displacement.width(), 128);
    options.height = 2.0F * character.height;
    EXPECT_NEAR(loadCachedCharacter(options).displacementScale, 2.0F * character.displacementScale, 1e-5F);
    EXPECT_THAT(quiet_.lines(), testing::Contains(testing::HasSubstr("so it is baked")).Times(1));
}

} // namespace
} // namespace froblins::test
