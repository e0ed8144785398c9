#include "sculpt/cage.hpp"

#include "sculpt/atlas/flatten.hpp"
#include "sculpt/atlas/pack.hpp"
#include "sculpt/mesh/decimate.hpp"
#include "sculpt/mesh/polish.hpp"
#include "sculpt/mesh/polygonise.hpp"

namespace froblins::sculpt {
namespace {

/// One piece's share of the cage, before it is split along seams.
struct Shell {
    Mesh mesh;
    std::vector<vec3> normals;
    std::vector<Influences> influences;
    std::vector<Chart> charts;
};

Shell buildShell(const Piece& piece) {
    Mesh mesh = decimate(polygonise(piece.field, piece.gridSpacing), piece.triangleCount, piece.importance);
    polish(mesh, piece.field);
    return {mesh, vertexNormals(mesh), diffuseWeights(mesh, piece.field), cutCharts(mesh, piece.chartPlan)};
}

void appendChart(Cage& cage, const Shell& shell, const Chart& chart) {
    const std::uint32_t base = count32(cage.vertices);
    cage.vertices.resize(base + chart.points.size());
    for (std::size_t t = 0; t < chart.triangles.size(); ++t) {
        Triangle& triangle = cage.triangles.emplace_back();
        for (int i = 0; i < 3; ++i) {
            const std::uint32_t welded = shell.mesh.triangles[chart.source[t]][i];
            const vec2 point = chart.points[chart.triangles[t][i]];
            triangle[i] = base + chart.triangles[t][i];
            cage.vertices[triangle[i]] = {.position = shell.mesh.positions[welded],
                                          .normal = shell.normals[welded],
                                          .uv = {point.x, 1 - point.y},
                                          .influences = shell.influences[welded]};
        }
    }
}

void addTangents(Cage& cage) {
    for (const Triangle& triangle : cage.triangles) {
        const CageVertex& a = cage.vertices[triangle[0]];
        const CageVertex& b = cage.vertices[triangle[1]];
        const CageVertex& c = cage.vertices[triangle[2]];
        const vec3 alongU =
            ((b.position - a.position) * (c.uv.y - a.uv.y) - (c.position - a.position) * (b.uv.y - a.uv.y)) /
            wedge(b.uv - a.uv, c.uv - a.uv);
        for (const std::uint32_t corner : triangle) {
            cage.vertices[corner].tangent += normalize(alongU);
        }
    }
    for (CageVertex& vertex : cage.vertices) {
        vertex.tangent = normalize(vertex.tangent - vertex.normal * dot(vertex.normal, vertex.tangent));
    }
}

} // namespace

Cage buildCage(std::span<const Piece> pieces) {
    std::vector<Shell> shells(pieces.size());
    std::ranges::transform(pieces, shells.begin(), buildShell);

    std::vector<Chart> charts;
    std::vector<std::size_t> owners;
    for (std::size_t piece = 0; piece < pieces.size(); ++piece) {
        charts.insert(charts.end(), shells[piece].charts.begin(), shells[piece].charts.end());
        owners.resize(charts.size(), piece);
    }
    packCharts(charts);

    Cage cage;
    for (std::size_t i = 0; i < charts.size(); ++i) {
        appendChart(cage, shells[owners[i]], charts[i]);
        cage.pieces.resize(cage.triangles.size(), owners[i]);
    }
    addTangents(cage);
    return cage;
}

} // namespace froblins::sculpt
