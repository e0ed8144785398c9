#include "content/bake/fitted_cage.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "content/mesh/decimate.hpp"
#include "core/log.hpp"
#include "core/parallel.hpp"

namespace froblins::content::bake {
namespace {

/// A part needs this many triangles to keep any shape, and such needs may take this share of the cage.
constexpr std::size_t kTrianglesForAPart = 8;
constexpr double kShareForParts = 0.7;

constexpr float kMostChartDistortion = 0.1F;

struct PartSize {
    double area = 0.0;
    std::size_t triangles = 0;
};

bool isProper(const Triangle& triangle) {
    return triangle[0] != triangle[1] && triangle[1] != triangle[2] && triangle[2] != triangle[0];
}

std::vector<PartSize> measureParts(const SourceSurface& surface) {
    std::vector<PartSize> sizes(surface.partCount());
    for (const Triangle& triangle : surface.mesh().triangles) {
        PartSize& size = sizes[surface.partOfVertex(triangle[0])];
        size.area += length(areaVector(surface.mesh().corners(triangle)));
        size.triangles += isProper(triangle) ? 1 : 0;
    }
    return sizes;
}

/// Marks all but the first copy of each triangle, as a mesh that was exported twice in one place has them.
std::vector<bool> findRepeats(const Mesh& mesh) {
    constexpr std::uint32_t kUsualFan = 7; // Repeats double the fans, so most triangles need no sorting
    std::vector<std::uint32_t> fans(mesh.positions.size());
    for (const std::uint32_t vertex : mesh.indices()) {
        ++fans[vertex];
    }
    std::vector<std::pair<Triangle, std::uint32_t>> suspects;
    for (std::uint32_t index = 0; index < mesh.triangles.size(); ++index) {
        if (Triangle turned = mesh.triangles[index];
            std::ranges::any_of(turned, [&](std::uint32_t vertex) { return fans[vertex] > kUsualFan; })) {
            std::ranges::rotate(turned, std::ranges::min_element(turned));
            suspects.emplace_back(turned, index);
        }
    }
    std::ranges::sort(suspects);
    std::vector<bool> repeats(mesh.triangles.size());
    for (std::size_t at = 1; at < suspects.size(); ++at) {
        repeats[suspects[at].second] = suspects[at].first == suspects[at - 1].first;
    }
    return repeats;
}

/// The triangles of the largest parts that there is room for, with neighbours together.
std::vector<std::uint32_t> chooseTriangles(const SourceSurface& surface, std::span<const PartSize> sizes,
                                           std::size_t wanted) {
    std::vector<std::uint32_t> order(sizes.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::stable_sort(order, std::greater(), [&](std::uint32_t part) { return sizes[part].area; });
    std::vector<bool> isKept(sizes.size());
    const bool allFit = surface.mesh().triangles.size() <= wanted;
    std::size_t needed = 0;
    for (const std::uint32_t part : order) {
        isKept[part] = sizes[part].area > 0.0 &&
                       (allFit || static_cast<double>(needed) < kShareForParts * static_cast<double>(wanted));
        needed += std::min(sizes[part].triangles, kTrianglesForAPart);
    }
    std::vector<std::uint32_t> triangles = surface.tree().order();
    const std::vector<bool> repeats = findRepeats(surface.mesh());
    std::erase_if(triangles, [&](std::uint32_t triangle) {
        return repeats[triangle] || !isKept[surface.partOfTriangle(triangle)] ||
               !isProper(surface.mesh().triangles[triangle]);
    });
    return triangles;
}

Influences influencesAt(const Source& source, const MeshPoint& point) {
    std::map<std::uint32_t, float> weights;
    for (int corner = 0; corner < 3; ++corner) {
        const std::vector<Influence>& all = source.model.meshes[point.mesh].influences;
        for (const Influence& influence :
             std::ranges::equal_range(all, point.vertices[corner], {}, &Influence::vertex)) {
            weights[source.rig.bindings[point.mesh].jointBones[influence.joint]] +=
                point.shares[corner] * influence.weight;
        }
    }
    std::vector<std::pair<std::uint32_t, float>> ranked(weights.begin(), weights.end());
    std::ranges::stable_sort(ranked, std::greater(), &std::pair<std::uint32_t, float>::second);
    Influences influences;
    for (int slot = 0; slot < std::min(4, static_cast<int>(ranked.size())) && ranked[slot].second > 0.0F; ++slot) {
        influences.bones[slot] = static_cast<std::uint8_t>(ranked[slot].first);
        influences.weights[slot] = ranked[slot].second;
    }
    influences.weights /= dot(influences.weights, vec4(1.0F));
    return influences;
}

vec3 offsetAt(const ModelMorph& morph, const MeshPoint& point) {
    vec3 offset(0.0F);
    for (int corner = 0; corner < 3; ++corner) {
        const auto move = std::ranges::lower_bound(morph.moves, point.vertices[corner], {}, &ModelMorph::Move::vertex);
        offset += move != morph.moves.end() && move->vertex == point.vertices[corner]
                      ? point.shares[corner] * move->offset
                      : vec3(0.0F);
    }
    return offset;
}

/// One for each of the model's targets, even if it moves nothing. `points` has one for each of Cage::points.
std::vector<ModelMorph> transferMorphs(const Source& source, const Cage& cage, std::span<const MeshPoint> points) {
    std::vector<ModelMorph> morphs;
    for (std::uint32_t target = 0; target < source.model.morphTargets.size(); ++target) {
        morphs.push_back({.target = target});
    }
    for (std::uint32_t vertex = 0; vertex < cage.vertices.size(); ++vertex) {
        const MeshPoint& point = points[cage.points[vertex]];
        for (const ModelMorph& morph : source.model.meshes[point.mesh].morphs) {
            if (const vec3 offset = offsetAt(morph, point); offset != vec3(0.0F)) {
                morphs[morph.target].moves.push_back(
                    {vertex, mat3(source.rig.bindings[point.mesh].bindFromMesh) * offset});
            }
        }
    }
    return morphs;
}

bool hasRim(const Mesh& mesh) {
    const std::vector<Triangle> neighbours = edgeNeighbours(mesh);
    return std::ranges::any_of(neighbours, [t = 0U](const Triangle& across) mutable { return hasCorner(across, t++); });
}

} // namespace

FittedCage fitCage(const SourceSurface& surface, std::size_t triangles) {
    const std::vector<PartSize> sizes = measureParts(surface);
    DecimatedMesh reduced = decimateSculpt(surface.mesh(), chooseTriangles(surface, sizes, triangles), triangles);

    FittedCage fitted{.hasPart = std::vector<bool>(sizes.size()), .isOpen = hasRim(reduced.mesh)};
    for (const std::uint32_t origin : reduced.origins) {
        fitted.parts.push_back(surface.partOfVertex(origin));
        fitted.hasPart[fitted.parts.back()] = true;
    }
    glm::dvec2 lostAndAll(0.0);
    for (std::size_t part = 0; part < sizes.size(); ++part) {
        lostAndAll += sizes[part].area * glm::dvec2(fitted.hasPart[part] ? 0.0 : 1.0, 1.0);
    }
    fitted.lostArea = static_cast<float>(lostAndAll.x / lostAndAll.y);

    log::progress("Unwrapping the cage", 0, 1);
    Shell shell{.mesh = std::move(reduced.mesh), .influences = std::vector<Influences>(fitted.parts.size())};
    std::vector<MeshPoint> nearest(fitted.parts.size());
    parallelForRuns(nearest.size(), [&](std::size_t vertex) {
        const auto isOwnPart = [&](std::uint32_t triangle) {
            return surface.partOfTriangle(triangle) == fitted.parts[vertex];
        };
        nearest[vertex] = surface.pointOf(surface.tree().nearest(shell.mesh.positions[vertex], isOwnPart));
        shell.influences[vertex] = influencesAt(surface.source(), nearest[vertex]);
    });
    shell.charts = cutCharts(
        shell.mesh, [](vec3, vec3) { return ChartHint{}; }, kMostChartDistortion);
    fitted.cage = unwrap({&shell, 1});
    fitted.morphs = transferMorphs(surface.source(), fitted.cage, nearest);
    log::progress("Unwrapping the cage", 1, 1);
    return fitted;
}

} // namespace froblins::content::bake
