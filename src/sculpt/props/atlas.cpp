#include "sculpt/props/atlas.hpp"

#include "content/mesh/decimate.hpp"
#include "sculpt/mesh/polish.hpp"
#include "sculpt/mesh/polygonise.hpp"
#include "shaders/render/models/prop.h"

namespace froblins::sculpt::props {
namespace {

using content::bake::Shell;

/// The Froblin's grid, for which the lengths of the sculpting tools are given.
constexpr float kFroblinSpacing = 0.008F;

Shell shellOf(const Piece& piece) {
    Shell shell;
    if (piece.field) {
        shell.mesh = content::decimate(polygonise(*piece.field, piece.gridSpacing), piece.triangleCount, {});
        polish(shell.mesh, *piece.field, piece.gridSpacing / kFroblinSpacing);
        shell.charts = chartsOf(shell.mesh, piece.density);
    } else {
        const vec2 size = piece.swatchSize;
        shell.mesh = {{{0, 0, 0}, {size.x, 0, 0}, {0, size.y, 0}, {size, 0}}, {{0, 1, 3}, {0, 3, 2}}};
        Chart& chart = shell.charts.emplace_back(Chart{{0, 1}, shell.mesh.triangles});
        for (const vec3 corner : shell.mesh.positions) {
            chart.points.push_back(vec2(corner) * piece.density(corner, kForward));
        }
    }
    shell.influences.resize(shell.mesh.positions.size());
    return shell;
}

} // namespace

void Surface::append(const Surface& other) {
    const std::uint32_t base = count32(points);
    points.insert(points.end(), other.points.begin(), other.points.end());
    for (const auto [a, b, c] : other.triangles) {
        triangles.push_back({base + a, base + b, base + c});
    }
}

Mesh Surface::shape() const {
    Mesh mesh{std::vector<vec3>(points.size()), triangles};
    std::ranges::transform(points, mesh.positions.begin(), &PropPoint::position);
    return mesh;
}

Surface Surface::filtered(const std::vector<bool>& keeps) const {
    std::vector<std::uint32_t> kept;
    for (std::uint32_t triangle = 0; triangle < triangles.size(); ++triangle) {
        if (keeps[triangle]) {
            kept.push_back(triangle);
        }
    }
    std::vector<std::uint32_t> origins;
    Surface result{.triangles = content::extract(shape(), kept, &origins).triangles};
    for (const std::uint32_t origin : origins) {
        result.points.push_back(points[origin]);
    }
    return result;
}

std::vector<Chart> chartsOf(const Mesh& mesh, const Density& density) {
    constexpr float kMostDistortion = 0.12F;
    const auto plan = [&](vec3 position, vec3 normal) {
        const vec3 size = abs(normal);
        const int axis = size.x > std::max(size.y, size.z) ? 0 : size.y > size.z ? 1 : 2;
        return ChartHint{2 * axis + (normal[axis] > 0 ? 1 : 0), density(position, normal)};
    };
    return content::bake::cutCharts(mesh, plan, kMostDistortion);
}

Atlas bakeAtlas(
    std::span<const Shell> shells, std::uint32_t layer, int size,
    const std::function<content::bake::DetailSample(std::size_t, const content::bake::CagePoint&)>& sample) {
    const Cage cage = content::bake::unwrap(shells);
    content::bake::BakedMaps maps = content::bake::bakeMaps(
        cage, {.size = size, .colorCount = 2, .depth = shared::kPropDisplacementDepth},
        [&](const content::bake::CagePoint& point) { return sample(cage.shells[point.triangle], point); });
    Atlas atlas{std::move(maps.colors[0]), std::move(maps.normals), std::move(maps.surface), std::move(maps.colors[1]),
                std::move(maps.displacement)};

    Surface all{.triangles = cage.triangles};
    for (const CageVertex& vertex : cage.vertices) {
        all.points.push_back({vertex.position, vertex.normal, vertex.tangent, vertex.uv, layer});
    }
    for (std::uint32_t shell = 0; shell < shells.size(); ++shell) {
        std::vector<bool> isOwn(cage.shells.size());
        std::transform(cage.shells.begin(), cage.shells.end(), isOwn.begin(),
                       [&](std::uint32_t its) { return its == shell; });
        atlas.meshes.push_back(all.filtered(isOwn));
    }
    return atlas;
}

Atlas bakePieces(std::span<const Piece> pieces, std::uint32_t layer, int size) {
    using content::bake::toBytes;
    std::vector<Shell> shells(pieces.size());
    std::ranges::transform(pieces, shells.begin(), shellOf);
    Atlas atlas = bakeAtlas(shells, layer, size, [&](std::size_t shell, const content::bake::CagePoint& point) {
        const Piece& piece = pieces[shell];
        const float rounding =
            piece.field ? piece.field->distanceAlong(point.position, point.normal, piece.gridSpacing / kFroblinSpacing)
                        : 0;
        const Coat coat = piece.paint(point.position + rounding * point.normal, point.normal);
        return content::bake::DetailSample{.height = rounding + coat.height,
                                           .surface = toBytes({coat.occlusion, coat.roughness, coat.metalness}),
                                           .colors = {toBytes(coat.color), toBytes({coat.glow, coat.thinness, 0})}};
    });
    for (std::size_t index = 0; index < pieces.size(); ++index) {
        for (PropPoint& point : atlas.meshes[index].points) {
            point.relief = pieces[index].field ? 1 : 0;
        }
    }
    return atlas;
}

} // namespace froblins::sculpt::props
