#include "content/bake/cage.hpp"

#include "content/bake/atlas/pack.hpp"
#include "content/mesh/tangents.hpp"
#include "content/model/shading_frames.hpp"

namespace froblins::content::bake {
namespace {

void appendChart(Cage& cage, const Shell& shell, std::span<const vec3> normals, const Chart& chart) {
    const std::uint32_t base = count32(cage.vertices);
    cage.vertices.resize(base + chart.points.size());
    cage.points.resize(cage.vertices.size());
    for (std::size_t t = 0; t < chart.triangles.size(); ++t) {
        Triangle& triangle = cage.triangles.emplace_back();
        for (int i = 0; i < 3; ++i) {
            const std::uint32_t welded = shell.mesh.triangles[chart.source[t]][i];
            const vec2 point = chart.points[chart.triangles[t][i]];
            triangle[i] = base + chart.triangles[t][i];
            cage.points[triangle[i]] = welded;
            cage.vertices[triangle[i]] = {.position = shell.mesh.positions[welded],
                                          .normal = normals[welded],
                                          .uv = {point.x, 1 - point.y},
                                          .influences = shell.influences[welded]};
        }
    }
}

void addTangents(Cage& cage) {
    for (const Triangle& triangle : cage.triangles) {
        for (int i = 0; i < 3; ++i) {
            CageVertex& a = cage.vertices[triangle[i]];
            const CageVertex& b = cage.vertices[triangle[(i + 1) % 3]];
            const CageVertex& c = cage.vertices[triangle[(i + 2) % 3]];
            a.tangent += cornerTangent({a.position, b.position, c.position}, {a.uv, b.uv, c.uv}, a.normal);
        }
    }
    for (CageVertex& vertex : cage.vertices) {
        vertex.tangent = tangentNear(vertex.normal, vertex.tangent);
    }
}

} // namespace

Cage unwrap(std::span<const Shell> shells) {
    std::vector<Chart> charts;
    for (const Shell& shell : shells) {
        charts.insert(charts.end(), shell.charts.begin(), shell.charts.end());
    }
    Cage cage{.gutter = packCharts(charts)};
    std::span<const Chart> packed = charts;
    for (std::uint32_t shell = 0; shell < shells.size(); ++shell) {
        const std::vector<vec3> normals = vertexNormals(shells[shell].mesh);
        for (const Chart& chart : packed.first(shells[shell].charts.size())) {
            appendChart(cage, shells[shell], normals, chart);
        }
        packed = packed.subspan(shells[shell].charts.size());
        cage.shells.resize(cage.triangles.size(), shell);
    }
    addTangents(cage);
    return cage;
}

} // namespace froblins::content::bake
