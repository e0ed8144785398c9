#include "content/model/lods.hpp"

#include <algorithm>
#include <cmath>

#include "content/model/cage.hpp"
#include "content/model/lod/lod_error.hpp"
#include "content/model/lod/lod_fitter.hpp"
#include "content/model/lod/lod_mapper.hpp"
#include "content/model/lod/prominence.hpp"
#include "content/model/shading_frames.hpp"
#include "core/parallel.hpp"

namespace froblins::content {
namespace {

constexpr std::array<std::size_t, kFarLodCount - 1> kFixedLodTriangles = {900, 400, 170};

bool fits(const Character& character) {
    return character.indices.size() / 3 <= kMaxCageTriangles && character.vertices.size() <= kMaxCageVertices;
}

void simplify(Character& character) {
    std::vector<float> areas;
    for (std::size_t first = 0; first < character.indices.size(); first += 3) {
        const auto corner = [&](int index) { return character.vertices[character.indices[first + index]].position; };
        areas.push_back(0.5F * glm::length(areaNormal(corner(0), corner(1), corner(2))));
    }
    const LodMapper mapper(character.vertices, character.indices);
    Collapser collapser(character.vertices, character.indices, areas);
    collapser.reduceTo(kMaxCageTriangles);
    SimplifiedMesh mesh = mapper.map(collapser, areas);
    if (mesh.vertices.size() > kMaxCageVertices) {
        collapser.reduceTo(kMaxCageVertices / 3);
        mesh = mapper.map(collapser, areas);
    }
    character.vertices = std::move(mesh.vertices);
    character.indices = std::move(mesh.indices);
}

/// The far LODs that have fewer triangles than the cage, the finest first.
std::vector<SimplifiedMesh> collapseLevels(const LodReference& cage, const LodMapper& mapper) {
    const std::size_t cageTriangles = cage.indices.size() / 3;
    std::vector<std::span<const vec3>> poses;
    std::vector<float> weights(cageTriangles);
    for (const LodReference::Pose& pose : cage.poses) {
        const std::vector<float> shown = measureProminence(pose, cage.indices, poses.size());
        for (std::size_t triangle = 0; triangle < cageTriangles; ++triangle) {
            weights[triangle] += shown[triangle] / static_cast<float>(cage.poses.size());
        }
        poses.emplace_back(pose.positions);
    }
    Collapser collapser(cage.vertices, cage.indices, weights, poses);
    std::vector<SimplifiedMesh> meshes;
    for (const std::size_t triangles : farLodTriangles(cageTriangles)) {
        if (triangles < cageTriangles) {
            collapser.reduceTo(triangles);
            meshes.push_back(mapper.map(collapser, weights));
        }
    }
    return meshes;
}

std::vector<std::uint32_t> append(SimplifiedMesh mesh, std::vector<CharacterVertex>& vertices) {
    orderMesh(mesh.vertices, mesh.indices);
    const std::uint32_t first = count32(vertices);
    for (const CharacterVertex& vertex : mesh.vertices) {
        vertices.emplace_back(vertex).weld += first;
    }
    for (std::uint32_t& index : mesh.indices) {
        index += first;
    }
    return std::move(mesh.indices);
}

} // namespace

std::array<std::size_t, kFarLodCount> farLodTriangles(std::size_t cageTriangles) {
    const auto [fine, middle, coarse] = kFixedLodTriangles;
    const auto mean = static_cast<std::size_t>(std::sqrt(static_cast<double>(cageTriangles * fine)));
    return {std::max(mean, fine), fine, middle, coarse};
}

void limitCage(Character& character, Notes& notes) {
    if (fits(character)) {
        return;
    }
    const std::size_t before = character.indices.size() / 3;
    simplify(character);
    orderMesh(character.vertices, character.indices);
    notes.add("cage", "simplified from {} triangles to {}", before, character.indices.size() / 3);
}

void buildFarLods(Character& character) {
    character.cageVertexCount = count32(character.vertices);
    const LodMapper mapper(character.vertices, character.indices);
    const LodReference cage(character, mapper.charts());
    std::vector<SimplifiedMesh> meshes = collapseLevels(cage, mapper);
    std::vector<float> errors(meshes.size());
    parallelFor(meshes.size(), [&](std::size_t level) {
        fitToPictures(cage, meshes[level]);
        errors[level] = measureLodError(cage, meshes[level]);
    });
    character.farLods.assign(kFarLodCount - meshes.size(), {character.indices});
    float error = 0.0F;
    for (std::size_t level = 0; level < meshes.size(); ++level) {
        error = std::max(error, errors[level]);
        character.farLods.push_back({append(std::move(meshes[level]), character.vertices), error});
    }
}

} // namespace froblins::content
