#include "tests/content/model/test_models.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <sstream>

#include "content/model/import_character.hpp"
#include "content/model/load_character.hpp"
#include "content/model/read_model.hpp"
#include "content/model/skinning.hpp"

namespace froblins::test {
namespace {

using namespace content;

/// Six grids over the faces of the cube from -1 to 1, each with UVs from 0 to 1.
TestMesh cubeGrids(int squares) {
    TestMesh mesh;
    for (int face = 0; face < 6; ++face) {
        const std::uint32_t first = count32(mesh.positions);
        const float side = face < 3 ? 1.0F : -1.0F;
        for (int point = 0; point < (squares + 1) * (squares + 1); ++point) {
            const ivec2 at(point % (squares + 1), point / (squares + 1));
            const vec2 across = vec2(2 * at - squares) / static_cast<float>(squares);
            vec3& position = mesh.positions.emplace_back();
            position[face % 3] = side;
            position[(face + 1) % 3] = side * across.x;
            position[(face + 2) % 3] = across.y;
            mesh.uvs.push_back(0.5F + vec2(0.5F, -0.5F) * across);
            if (const std::uint32_t a = first + point, b = a + squares + 1; at.x < squares && at.y < squares) {
                mesh.indices.insert(mesh.indices.end(), {a, a + 1, b + 1, a, b + 1, b});
            }
        }
    }
    return mesh;
}

bool isSound(const Character& character, std::uint32_t index) {
    const CharacterVertex& vertex = character.vertices[index];
    const CharacterVertex& first = character.vertices.at(vertex.weld);
    const auto isOne = [](float value) { return std::abs(value - 1.0F) < 1e-4F; };
    return isOne(glm::length(vertex.normal)) && isOne(glm::length(vec3(vertex.tangent))) &&
           std::abs(vertex.tangent.w) == 1.0F && isOne(glm::dot(vertex.weights, vec4(1.0F))) &&
           std::is_sorted(&vertex.weights.x, &vertex.weights.x + 4, std::greater()) &&
           std::ranges::max(vertex.bones) < character.boneCount && vertex.material < character.materials.size() &&
           vertex.weld <= index && first.weld == vertex.weld && first.position == vertex.position &&
           first.bones == vertex.bones && first.weights == vertex.weights;
}

void expectSoundTriangles(const Character& character, std::span<const std::uint32_t> indices, std::size_t vertexCount) {
    ASSERT_FALSE(indices.empty());
    ASSERT_LT(std::ranges::max(indices), vertexCount);
    for (std::size_t corner = 0; corner < indices.size(); ++corner) {
        ASSERT_EQ(character.vertices[indices[corner]].material, character.vertices[indices[corner / 3 * 3]].material);
    }
}

void expectSoundLods(const Character& character) {
    ASSERT_EQ(character.farLods.size(), kFarLodCount);
    std::size_t ownCorners = 0;
    for (const CharacterLod& lod : character.farLods) {
        expectSoundTriangles(character, lod.indices, character.vertices.size());
        const bool isCage = lod.indices == character.indices;
        EXPECT_TRUE(isCage ? lod.error == 0.0F : std::isfinite(lod.error)) << lod.error;
        ownCorners += isCage ? 0 : lod.indices.size();
    }
    EXPECT_LE(character.vertices.size(), character.cageVertexCount + ownCorners);
    EXPECT_TRUE(std::ranges::is_sorted(character.farLods, {}, &CharacterLod::error));
}

void expectSoundMaps(const Character& character) {
    for (const auto* maps : {&character.colorMaps, &character.normalMaps, &character.surfaceMaps}) {
        ASSERT_FALSE(maps->empty());
        for (const ColorImage& map : *maps) {
            EXPECT_EQ(map.size(), maps->front().size());
            EXPECT_TRUE(std::has_single_bit(map.cells().size()));
        }
    }
    for (const CharacterMaterial& material : character.materials) {
        EXPECT_LE(material.colorLayer + (material.hasSkins ? character.skinCount : 1), character.colorMaps.size());
        EXPECT_LT(material.detailLayer, std::min(character.normalMaps.size(), character.surfaceMaps.size()));
    }
}

std::vector<vec3> pointsOfObj(const std::string& text) {
    std::vector<vec3> points;
    std::istringstream words(text);
    for (std::string word; words >> word;) {
        if (vec3 point; word == "v" && words >> point.x >> point.y >> point.z) {
            points.push_back(point);
        }
    }
    return points;
}

} // namespace

TestMesh boxMesh(vec3 low, vec3 high) {
    TestMesh mesh = cubeGrids(1);
    for (vec3& position : mesh.positions) {
        position = glm::mix(low, high, 0.5F + 0.5F * position);
    }
    return mesh;
}

TestMesh ballMesh(int squares) {
    TestMesh mesh = cubeGrids(squares);
    for (std::size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        const auto chart = static_cast<int>(6 * vertex / mesh.positions.size());
        const ivec2 cell(chart % 3, chart / 3);
        // Charts differ in size, so that no two sides of a seam line up texel by texel.
        const float size = 0.5F + 0.05F * static_cast<float>(chart);
        mesh.uvs[vertex] = (vec2(cell) + 0.1F + size * mesh.uvs[vertex]) / vec2(3.0F, 2.0F);
        mesh.positions[vertex] = 0.5F * glm::normalize(mesh.positions[vertex]) + vec3(0.0F, 0.5F, 0.0F);
    }
    return mesh;
}

TestMesh wartyBallMesh(int squares) {
    TestMesh mesh = ballMesh(squares);
    for (vec3& position : mesh.positions) {
        const vec3 fromCentre = position - vec3(0.0F, 0.5F, 0.0F);
        const vec3 waves = glm::sin(24.0F * fromCentre);
        position += 0.08F * waves.x * waves.y * waves.z * fromCentre;
    }
    return mesh;
}

int ballChart(vec2 uv) {
    return static_cast<int>(3.0F * uv.x) + 3 * static_cast<int>(2.0F * uv.y);
}

std::size_t Gltf::add(const std::string& array, const std::string& element) {
    arrays_[array].push_back(element);
    return arrays_[array].size() - 1;
}

std::string Gltf::floatForm(std::size_t width) {
    const std::string type = width == 1 ? "SCALAR" : width == 16 ? "MAT4" : fmt::format("VEC{}", width);
    return fmt::format(R"("type": "{}", "componentType": 5126)", type);
}

std::size_t Gltf::accessor(std::string_view bytes, std::size_t count, std::string_view form) {
    const std::size_t view = add("bufferViews", fmt::format(R"({{"buffer": 0, "byteOffset": {}, "byteLength": {}}})",
                                                            buffer_.size(), bytes.size()));
    buffer_ += bytes;
    return add("accessors", fmt::format(R"({{"bufferView": {}, "count": {}, {}}})", view, count, form));
}

std::size_t Gltf::mesh(const TestMesh& mesh, const std::string& attributes, const std::string& members) {
    const std::string uvs = mesh.uvs.empty() ? "" : fmt::format(R"(, "TEXCOORD_0": {})", floats(mesh.uvs));
    const std::size_t indices = accessor(mesh.indices, R"("type": "SCALAR", "componentType": 5125)");
    return add("meshes", fmt::format(R"({{"primitives": [{{"attributes": {{"POSITION": {}{}{}}}, "indices": {}{}}}]}})",
                                     floats(mesh.positions), uvs, attributes, indices, members));
}

std::size_t Gltf::texturedMaterial(const std::string& uri, const std::string& members) {
    const std::size_t texture =
        add("textures", fmt::format(R"({{"source": {}}})", add("images", R"({"uri": ")" + uri + "\"}")));
    return add("materials", fmt::format(R"({{"pbrMetallicRoughness": {{"baseColorTexture": {{"index": {}}}}}{}}})",
                                        texture, members));
}

void Gltf::clip(const std::string& name, const std::vector<Track>& tracks) {
    std::vector<std::string> samplers;
    std::vector<std::string> channels;
    for (const Track& track : tracks) {
        channels.push_back(fmt::format(R"({{"sampler": {}, "target": {{"node": {}, "path": "{}"}}}})", samplers.size(),
                                       track.node, track.property));
        samplers.push_back(fmt::format(R"({{"input": {}, "output": {}, "interpolation": "{}"}})", floats(track.times),
                                       floats(track.values), track.interpolation));
    }
    add("animations", fmt::format(R"({{"name": "{}", "samplers": [{}], "channels": [{}]}})", name,
                                  fmt::join(samplers, ","), fmt::join(channels, ",")));
}

Path Gltf::save(const TempFolder& folder, std::string_view name) const {
    std::string text = fmt::format(R"({{"asset": {{"version": "2.0"}}, "scene": 0, "scenes": [{{"nodes": [0]}}],
                                       "buffers": [{{"uri": "data.bin", "byteLength": {}}}])",
                                   buffer_.size());
    for (const auto& [array, elements] : arrays_) {
        text += fmt::format(",\n\"{}\": [{}]", array, fmt::join(elements, ","));
    }
    folder.write("data.bin", buffer_);
    return folder.write(name, text + "}");
}

Path copyShroomling(const TempFolder& folder) {
    for (const char* name : {"shroomling.glb", "shroomling@walk.glb", "lantern.glb"}) {
        std::filesystem::copy_file(sourcePath("examples") / name, folder / name);
    }
    return folder / "shroomling.glb";
}

Gltf singleMesh(const TestMesh& mesh) {
    Gltf gltf;
    gltf.add("nodes", fmt::format(R"({{"mesh": {}}})", gltf.mesh(mesh)));
    return gltf;
}

std::vector<vec3> posed(const Character& character, std::uint32_t action, float phase) {
    const BakedClip& clip = character.clips.at(character.actionClips.at(action));
    const auto frame = static_cast<std::uint32_t>(std::lround(phase * static_cast<float>(clip.frameCount - 1)));
    return posedPositions(std::span(character.vertices).first(character.cageVertexCount),
                          poseOfFrame(character.morphs, clip, frame));
}

float volumeOf(const Character& character, std::span<const vec3> positions) {
    float volume = 0.0F;
    for (std::size_t first = 0; first < character.indices.size(); first += 3) {
        const auto corner = [&](int index) { return positions[character.indices[first + index]]; };
        volume += glm::determinant(mat3(corner(0), corner(1), corner(2))) / 6.0F;
    }
    return volume;
}

void expectSound(const Character& character) {
    EXPECT_LE(character.cageVertexCount, kMaxCageVertices);
    EXPECT_LE(character.indices.size() / 3, kMaxCageTriangles);
    EXPECT_LE(character.boneCount, kMaxBones);
    EXPECT_LE(character.materials.size(), content::kMaxMaterials);
    for (std::uint32_t vertex = 0; vertex < character.vertices.size(); ++vertex) {
        ASSERT_TRUE(isSound(character, vertex)) << "vertex " << vertex;
    }
    expectSoundTriangles(character, character.indices, character.cageVertexCount);
    expectSoundLods(character);
    expectSoundMaps(character);
    ASSERT_LT(std::ranges::max(character.actionClips), character.clips.size());
    for (const BakedClip& clip : character.clips) {
        EXPECT_GT(clip.seconds, 0.0F);
        EXPECT_TRUE(clip.frameCount >= 2 && clip.frameCount <= 256);
        EXPECT_EQ(clip.frames.size(), clip.frameCount * character.boneCount);
    }
}

Character load(const Path& model) {
    Character character = loadCharacter({.model = model});
    expectSound(character);
    return character;
}

std::vector<std::string> notesOf(const Path& model) {
    Notes notes;
    importCharacter(readModel(model), {.model = model}, notes);
    std::vector<std::string> texts;
    for (const Notes::Note& note : notes.all()) {
        texts.push_back(note.text);
    }
    return texts;
}

Path fixturePath(std::string_view name) {
    return sourcePath("tests/content/model/fixtures") / name;
}

void expectSamePoints(const std::string& obj, const Path& wantedObj) {
    const std::vector<vec3> ours = pointsOfObj(obj);
    const std::vector<vec3> wanted = pointsOfObj(readFile(wantedObj, kMebibyte));
    ASSERT_FALSE(wanted.empty());
    ASSERT_EQ(ours.size(), wanted.size());
    for (const vec3 point : wanted) {
        EXPECT_THAT(ours, testing::Contains(IsNear(point, 0.001F * glm::length(boundsOf(wanted).size()))));
    }
}

} // namespace froblins::test
