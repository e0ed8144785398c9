#include "content/bake/source_surface.hpp"

#include <algorithm>

#include "content/mesh/disjoint_sets.hpp"
#include "content/mesh/welder.hpp"
#include "content/model/shading_frames.hpp"
#include "core/error.hpp"
#include "core/log.hpp"

namespace froblins::content::bake {
namespace {

/// A face keeps its own normal at a corner where the smooth one leans further than this cosine.
constexpr float kSharpCosine = 0.8F;

/// For each vertex.
std::vector<std::uint32_t> heaviestBones(const ModelMesh& mesh, const Rig::Binding& binding) {
    std::vector<std::uint32_t> bones(mesh.positions.size());
    Influence heaviest{.vertex = kNone};
    for (const Influence& influence : mesh.influences) {
        heaviest = influence.vertex != heaviest.vertex || influence.weight > heaviest.weight ? influence : heaviest;
        bones[influence.vertex] = binding.jointBones[heaviest.joint];
    }
    return bones;
}

} // namespace

SourceSurface::SourceSurface(const Source& source)
    : source_(source), mesh_(weldedMesh()), tree_(mesh_.positions, mesh_.indices()), normals_(vertexNormals(mesh_)) {
    DisjointSets sets(mesh_.positions.size());
    for (const auto& [a, b, c] : mesh_.triangles) {
        sets.merge(b, a);
        sets.merge(c, a);
    }
    parts_.assign(mesh_.positions.size(), kNone);
    for (std::uint32_t vertex = 0; vertex < parts_.size(); ++vertex) {
        std::uint32_t& part = parts_[sets.find(vertex)];
        part = part == kNone ? partCount_++ : part;
        parts_[vertex] = part;
    }
    log::progress("Indexing the sculpt", 1, 1);
}

// Parts that touch but follow different bones stay apart.
Mesh SourceSurface::weldedMesh() {
    log::progress("Indexing the sculpt", 0, 1);
    Mesh welded;
    Welder<uvec4> welder;
    Box box;
    for (std::size_t index = 0; index < source_.model.meshes.size(); ++index) {
        const ModelMesh& mesh = source_.model.meshes[index];
        const Rig::Binding& binding = source_.rig.bindings[index];
        std::vector<std::uint32_t> numbers = heaviestBones(mesh, binding);
        for (std::size_t vertex = 0; vertex < numbers.size(); ++vertex) {
            const vec3 position = vec3(binding.bindFromMesh * vec4(mesh.positions[vertex], 1.0F)) + 0.0F; // No -0
            numbers[vertex] = welder.numberOf({glm::floatBitsToUint(position), numbers[vertex]});
            if (numbers[vertex] == welded.positions.size()) {
                welded.positions.push_back(position);
            }
        }
        const glm::dmat3 linear(binding.bindFromMesh);
        const bool mirrored = glm::determinant(linear) < 0.0;
        firstTriangles_.push_back(count32(welded.triangles));
        isMirrored_.push_back(mirrored);
        normalTurns_.emplace_back(glm::transpose(glm::inverse(linear)) * std::cbrt(std::abs(glm::determinant(linear))));
        for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
            const auto corner = [&](std::size_t offset) { return numbers[mesh.indices[first + offset]]; };
            welded.triangles.push_back({corner(0), corner(mirrored ? 2 : 1), corner(mirrored ? 1 : 2)});
            std::ranges::for_each(welded.triangles.back(),
                                  [&](std::uint32_t vertex) { box.include(welded.positions[vertex]); });
        }
    }
    centre_ = box.centre();
    diagonal_ = static_cast<float>(glm::length(glm::dvec3(box.size())));
    for (vec3& position : welded.positions) {
        position = (position - centre_) / diagonal_;
    }
    const auto hasArea = [&](const Triangle& triangle) {
        return std::isnormal(length(areaVector(welded.corners(triangle))));
    };
    if (!std::isnormal(diagonal_) || std::ranges::none_of(welded.triangles, hasArea)) {
        throw InputError("{}: none of the model's triangles has an area", source_.file.string());
    }
    return welded;
}

MeshPoint SourceSurface::pointOf(const TriangleTree::Hit& hit) const {
    const auto mesh = static_cast<std::uint32_t>(std::ranges::upper_bound(firstTriangles_, hit.triangle) -
                                                 firstTriangles_.begin() - 1);
    const std::uint32_t triangle = hit.triangle - firstTriangles_[mesh];
    const std::uint32_t* corners = &source_.model.meshes[mesh].indices[3 * std::size_t{triangle}];
    const bool mirrored = isMirrored_[mesh];
    return {mesh, triangle, {corners[0], corners[mirrored ? 2 : 1], corners[mirrored ? 1 : 2]}, hit.shares};
}

vec3 SourceSurface::faceNormal(std::uint32_t triangle) const {
    return normalizedOr(areaVector(mesh_.corners(mesh_.triangles[triangle])), {});
}

vec3 SourceSurface::shadingNormal(const TriangleTree::Hit& hit) const {
    const MeshPoint point = pointOf(hit);
    const vec3 face = faceNormal(hit.triangle);
    if (const std::vector<vec3>& own = source_.model.meshes[point.mesh].normals; !own.empty()) {
        return normalizedOr(normalTurns_[point.mesh] * point.mix(own), face);
    }
    vec3 sum(0.0F);
    for (int corner = 0; corner < 3; ++corner) {
        const vec3 smooth = normals_[mesh_.triangles[hit.triangle][corner]];
        sum += hit.shares[corner] * (dot(smooth, face) > kSharpCosine ? smooth : face);
    }
    return normalizedOr(sum, face);
}

} // namespace froblins::content::bake
