#pragma once

#include "content/bake/cage.hpp"
#include "content/bake/source.hpp"
#include "content/mesh/triangle_tree.hpp"

namespace froblins::content::bake {

/// A point of one of the source's meshes, as shares of three of its vertices.
struct MeshPoint {
    std::uint32_t mesh = 0;
    std::uint32_t triangle = 0;
    Triangle vertices{};
    vec3 shares{};

    template <typename T>
    T mix(const std::vector<T>& values) const {
        return values[vertices[0]] * shares.x + values[vertices[1]] * shares.y + values[vertices[2]] * shares.z;
    }
};

/// All of a source's meshes as one welded surface in the bind pose, which can be searched. It is moved to the origin
/// and scaled to a diagonal of 1, so that floats resolve any sculpt alike.
class SourceSurface {
public:
    /// The source must outlive this. Throws InputError if none of its triangles has an area.
    explicit SourceSurface(const Source& source);

    const Source& source() const { return source_; }
    /// Its triangles are the source's, mesh after mesh. Some may name a vertex twice.
    const Mesh& mesh() const { return mesh_; }
    const TriangleTree& tree() const { return tree_; }

    /// In the bind pose's units.
    float diagonal() const { return diagonal_; }
    vec3 toBindPose(vec3 point) const { return centre_ + diagonal_ * point; }

    /// Parts are what edges hold together. They are numbered from 0.
    std::uint32_t partOfVertex(std::uint32_t vertex) const { return parts_[vertex]; }
    std::uint32_t partOfTriangle(std::uint32_t triangle) const { return parts_[mesh_.triangles[triangle][0]]; }
    std::uint32_t partCount() const { return partCount_; }

    MeshPoint pointOf(const TriangleTree::Hit& hit) const;
    vec3 faceNormal(std::uint32_t triangle) const;

    /// The file's own, or else a smooth one that keeps sharp edges sharp.
    vec3 shadingNormal(const TriangleTree::Hit& hit) const;

private:
    Mesh weldedMesh();

    const Source& source_;
    vec3 centre_{};
    float diagonal_ = 1.0F;
    std::vector<std::uint32_t> firstTriangles_; ///< Of each mesh
    std::vector<bool> isMirrored_;
    std::vector<mat3> normalTurns_;
    Mesh mesh_;
    TriangleTree tree_;
    std::vector<vec3> normals_;
    std::vector<std::uint32_t> parts_;
    std::uint32_t partCount_ = 0;
};

} // namespace froblins::content::bake
