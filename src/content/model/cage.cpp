#include "content/model/cage.hpp"

#include <meshoptimizer.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "content/model/morphs.hpp"
#include "content/model/shading_frames.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

/// Vertices weld if they fall into one cell of a grid with this many along the model, and their weights agree.
constexpr float kWeldCells = 1 << 20;
constexpr float kWeldWeightTolerance = 0.05F;
constexpr float kWeldMorphTolerance = 1e-4F; ///< Of the model's extent

static_assert(sizeof(CharacterVertex) == 80, "vertices are compared as bytes, so they must have no padding");

/// Keeps the four heaviest bones. Returns whether there were more.
bool setSkin(CharacterVertex& vertex, std::span<const Influence> influences, const Rig::Binding& binding) {
    std::vector<std::pair<float, std::uint32_t>> shares;
    for (const Influence& influence : influences) {
        const std::uint32_t bone = binding.jointBones[influence.joint];
        const auto known = std::ranges::find(shares, bone, &std::pair<float, std::uint32_t>::second);
        (known != shares.end() ? *known : shares.emplace_back(0.0F, bone)).first += influence.weight;
    }
    std::ranges::sort(shares, std::greater());
    for (int slot = 0; slot < std::min(4, static_cast<int>(shares.size())); ++slot) {
        vertex.weights[slot] = shares[slot].first;
        vertex.bones[slot] = static_cast<std::uint8_t>(shares[slot].second);
    }
    vertex.weights /= glm::dot(vertex.weights, vec4(1.0F));
    return shares.size() > 4;
}

/// Returns how many of them had more than four bones.
std::size_t appendVertices(const ModelMesh& mesh, const Rig::Binding& binding, std::vector<CharacterVertex>& vertices) {
    const glm::dmat3 linear(binding.bindFromMesh);
    const double volume = glm::determinant(linear);
    const mat3 forNormals(glm::transpose(glm::inverse(linear)) * std::cbrt(std::abs(volume)));
    std::size_t crowded = 0;
    auto influence = mesh.influences.begin();
    for (std::uint32_t index = 0; index < mesh.positions.size(); ++index) {
        CharacterVertex& vertex = vertices.emplace_back();
        vertex.position = vec3(binding.bindFromMesh * vec4(mesh.positions[index], 1.0F));
        vertex.normal = mesh.normals.empty() ? vec3(0.0F) : normalizedOr(forNormals * mesh.normals[index], {});
        vertex.uv = mesh.uvs.empty() ? vec2(0.0F) : mesh.uvs[index];
        if (!mesh.tangents.empty()) {
            vertex.tangent = vec4(normalizedOr(mat3(linear) * vec3(mesh.tangents[index]), {}),
                                  volume < 0.0 ? -mesh.tangents[index].w : mesh.tangents[index].w);
        }
        const auto end = std::ranges::find_if(influence, mesh.influences.end(),
                                              [&](const Influence& next) { return next.vertex != index; });
        crowded += setSkin(vertex, {influence, end}, binding) ? 1 : 0;
        influence = end;
    }
    return crowded;
}

bool moveTogether(const CharacterVertex& a, const CharacterVertex& b) {
    float shared = 0.0F;
    for (int i = 0; i < 4; ++i) {
        for (int j = 0; j < 4; ++j) {
            shared += a.bones[i] == b.bones[j] ? std::min(a.weights[i], b.weights[j]) : 0.0F;
        }
    }
    return shared > 1.0F - kWeldWeightTolerance;
}

/// Parts that touch but follow different bones or morph targets, such as lips, stay apart.
void weld(std::vector<CharacterVertex>& vertices, std::span<const MorphOffsets> morphs, const Path& file) {
    Box box;
    for (const CharacterVertex& vertex : vertices) {
        box.include(vertex.position);
        if (!std::isfinite(glm::dot(vertex.position, vertex.position))) {
            throw InputError("{}: the model is damaged: a vertex lies absurdly far away", file.string());
        }
    }
    const float extent = std::max({box.size().x, box.size().y, box.size().z, std::numeric_limits<float>::min()});
    std::vector<std::pair<std::uint64_t, std::uint32_t>> cells;
    for (const CharacterVertex& vertex : vertices) {
        const glm::u64vec3 cell((vertex.position - box.min) / extent * kWeldCells + 0.5F);
        cells.emplace_back(cell.x << 42U | cell.y << 21U | cell.z, count32(cells));
    }
    std::ranges::sort(cells);
    std::vector<std::uint32_t> points;
    for (std::size_t at = 0; at < cells.size(); ++at) {
        if (at > 0 && cells[at].first != cells[at - 1].first) {
            points.clear();
        }
        CharacterVertex& vertex = vertices[cells[at].second];
        const auto same = std::ranges::find_if(points, [&](std::uint32_t p) {
            return moveTogether(vertices[p], vertex) &&
                   morphGap(morphs[vertices[p].morph], morphs[vertex.morph]) <= kWeldMorphTolerance * extent;
        });
        vertex.weld = same != points.end() ? *same : points.emplace_back(cells[at].second);
        vertex.position = vertices[vertex.weld].position;
        vertex.bones = vertices[vertex.weld].bones;
        vertex.weights = vertices[vertex.weld].weights;
        vertex.morph = vertices[vertex.weld].morph;
    }
}

/// Three vertices for each triangle that spans three points, counter-clockwise even where a mesh is mirrored.
std::vector<CharacterVertex> cornersOf(const Model& model, const Rig& rig, const MaterialTable& table,
                                       std::span<const CharacterVertex> vertices) {
    std::vector<CharacterVertex> corners;
    for (std::size_t index = 0; index < model.meshes.size(); ++index) {
        const ModelMesh& mesh = model.meshes[index];
        const bool mirrored = glm::determinant(glm::dmat3(rig.bindings[index].bindFromMesh)) < 0.0;
        for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
            std::array triangle = {vertices[mesh.indices[first]], vertices[mesh.indices[first + (mirrored ? 2 : 1)]],
                                   vertices[mesh.indices[first + (mirrored ? 1 : 2)]]};
            const auto& [a, b, c] = triangle;
            if (a.position != b.position && b.position != c.position && c.position != a.position) {
                for (const CharacterVertex& corner : triangle) {
                    corners.emplace_back(corner).material = table.triangles[index][first / 3];
                }
            }
        }
        vertices = vertices.subspan(mesh.positions.size());
    }
    return corners;
}

void noteRepairs(const Model& model, const Rig& rig, std::size_t crowded, Notes& notes) {
    const auto note = [&](std::string_view topic, std::size_t meshes, std::string_view words) {
        if (meshes > 0) {
            notes.add(topic, "{} of {} meshes {}", meshes, model.meshes.size(), words);
        }
    };
    const auto isMirrored = [](const Rig::Binding& binding) { return glm::determinant(binding.bindFromMesh) < 0.0F; };
    note("normals", std::ranges::count_if(model.meshes, [](const ModelMesh& mesh) { return mesh.normals.empty(); }),
         "had none, and got them from their faces");
    note("UVs", std::ranges::count_if(model.meshes, [](const ModelMesh& mesh) { return mesh.uvs.empty(); }),
         "have none, so maps do not vary over them");
    note("winding", std::ranges::count_if(rig.bindings, isMirrored), "are mirrored by a negative scale, and rewound");
    if (crowded > 0) {
        notes.add("weights", "{} vertices keep only the heaviest four of their bones", crowded);
    }
}

} // namespace

Character buildCage(const Model& model, const Rig& rig, const MaterialTable& table, const Path& file, Notes& notes) {
    std::vector<CharacterVertex> vertices;
    Character character{.morphTargetCount = count32(rig.morphTargets)};
    std::size_t crowded = 0;
    for (std::size_t mesh = 0; mesh < model.meshes.size(); ++mesh) {
        crowded += appendVertices(model.meshes[mesh], rig.bindings[mesh], vertices);
        gatherMorphs(model.meshes[mesh], rig.morphTargets, mat3(rig.bindings[mesh].bindFromMesh),
                     std::span(vertices).last(model.meshes[mesh].positions.size()), character.morphs);
    }
    noteRepairs(model, rig, crowded, notes);
    weld(vertices, character.morphs, file);
    std::vector<CharacterVertex> corners = cornersOf(model, rig, table, vertices);
    if (corners.empty()) {
        throw InputError("{}: none of the model's triangles has an area", file.string());
    }
    if (std::ranges::any_of(corners, [](const CharacterVertex& corner) { return corner.normal == vec3(0.0F); })) {
        fillNormals(corners);
    }
    fillHandedness(corners);

    character.indices.resize(corners.size());
    character.vertices.resize(meshopt_generateVertexRemap(character.indices.data(), nullptr, corners.size(),
                                                          corners.data(), corners.size(), sizeof(CharacterVertex)));
    meshopt_remapVertexBuffer(character.vertices.data(), corners.data(), corners.size(), sizeof(CharacterVertex),
                              character.indices.data());
    fillTangents(character.vertices, character.indices);
    orderMesh(character.vertices, character.indices);
    addMorphNormals(character);
    return character;
}

void orderMesh(std::vector<CharacterVertex>& vertices, std::vector<std::uint32_t>& indices) {
    meshopt_optimizeVertexCache(indices.data(), indices.data(), indices.size(), vertices.size());
    vertices.resize(meshopt_optimizeVertexFetch(vertices.data(), indices.data(), indices.size(), vertices.data(),
                                                vertices.size(), sizeof(CharacterVertex)));
    std::vector<std::uint32_t> firstAtPoint(std::ranges::max(vertices, {}, &CharacterVertex::weld).weld + 1, kNone);
    for (std::uint32_t vertex = 0; vertex < vertices.size(); ++vertex) {
        std::uint32_t& first = firstAtPoint[vertices[vertex].weld];
        first = std::min(first, vertex);
        vertices[vertex].weld = first;
    }
}

} // namespace froblins::content
