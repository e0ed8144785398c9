#include "content/mesh/decimate.hpp"

#include <algorithm>
#include <numeric>

#include "content/mesh/decimator.hpp"
#include "core/error.hpp"
#include "core/log.hpp"
#include "core/parallel.hpp"

namespace froblins::content {
namespace {

/// The weights of the distance along the surface against that across it.
constexpr double kFroblinEvenness = 0.012;
constexpr double kSculptEvenness = 0.004;

/// A mesh is first reduced in pieces to this many triangles for each that is wanted. Its shape is then still all there.
constexpr std::size_t kTrianglesBeforeLastStage = 40;
constexpr std::size_t kPieceTriangles = 65536;

/// Reduces each piece by the same share, and holds still the vertices that pieces have in common.
DecimatedMesh decimateInPieces(const Mesh& mesh, std::span<const std::uint32_t> triangles, std::size_t triangleCount) {
    constexpr std::uint16_t kUnused = 0xFFFF;
    constexpr std::uint16_t kInSeveral = 0xFFFE;
    std::vector<std::uint16_t> owners(mesh.positions.size(), kUnused);
    for (std::size_t at = 0; at < triangles.size(); ++at) {
        const auto piece = static_cast<std::uint16_t>(at / kPieceTriangles);
        for (const std::uint32_t vertex : mesh.triangles[triangles[at]]) {
            owners[vertex] = owners[vertex] == kUnused || owners[vertex] == piece ? piece : kInSeveral;
        }
    }
    Mesh joined{.positions = mesh.positions};
    std::vector<std::vector<Triangle>> kept(divideRoundingUp(triangles.size(), kPieceTriangles));
    parallelFor("Reducing the sculpt", kept.size(), [&](std::size_t piece) {
        const std::size_t first = piece * kPieceTriangles;
        const std::span own = triangles.subspan(first, std::min(kPieceTriangles, triangles.size() - first));
        std::vector<std::uint32_t> origins;
        Mesh part = extract(mesh, own, &origins);
        std::vector<bool> locked(origins.size());
        std::transform(origins.begin(), origins.end(), locked.begin(),
                       [&](std::uint32_t vertex) { return owners[vertex] == kInSeveral; });
        const std::size_t wanted = own.size() * triangleCount / triangles.size() + 2 * std::ranges::count(locked, true);
        Decimator decimator(std::move(part), {.evenness = kSculptEvenness, .locked = locked});
        decimator.reduceTo(wanted, Decimator::Topology::Keep);
        const DecimatedMesh reduced = decimator.result();
        for (std::size_t vertex = 0; vertex < reduced.origins.size(); ++vertex) {
            if (!locked[reduced.origins[vertex]]) {
                joined.positions[origins[reduced.origins[vertex]]] = reduced.mesh.positions[vertex];
            }
        }
        for (Triangle triangle : reduced.mesh.triangles) {
            std::ranges::transform(triangle, triangle.begin(),
                                   [&](std::uint32_t vertex) { return origins[reduced.origins[vertex]]; });
            kept[piece].push_back(triangle);
        }
    });
    for (const std::vector<Triangle>& piece : kept) {
        joined.triangles.insert(joined.triangles.end(), piece.begin(), piece.end());
    }
    std::vector<std::uint32_t> all(joined.triangles.size());
    std::iota(all.begin(), all.end(), 0U);
    DecimatedMesh result;
    result.mesh = extract(joined, all, &result.origins);
    return result;
}

} // namespace

Mesh decimate(Mesh mesh, std::size_t triangleCount, const std::function<float(vec3)>& importance) {
    Decimator decimator(std::move(mesh), {.evenness = kFroblinEvenness, .importance = importance});
    if (const std::size_t left = decimator.reduceTo(triangleCount, Decimator::Topology::Keep); left > triangleCount) {
        throw Error("cannot simplify a mesh below {} triangles, to {}", left, triangleCount);
    }
    return decimator.result().mesh;
}

DecimatedMesh decimateSculpt(const Mesh& mesh, std::span<const std::uint32_t> triangles, std::size_t triangleCount) {
    const std::size_t beforeLast = kTrianglesBeforeLastStage * triangleCount;
    DecimatedMesh first;
    if (triangles.size() > 2 * std::max(beforeLast, kPieceTriangles)) {
        first = decimateInPieces(mesh, triangles, beforeLast);
    } else {
        first.mesh = extract(mesh, triangles, &first.origins);
    }
    log::progress("Making the cage", 0, 1);
    Decimator decimator(std::move(first.mesh), {.evenness = kSculptEvenness});
    decimator.reduceTo(triangleCount, Decimator::Topology::Keep);
    decimator.reduceTo(triangleCount, Decimator::Topology::Change);
    log::progress("Making the cage", 1, 1);
    DecimatedMesh result = decimator.result();
    std::ranges::transform(result.origins, result.origins.begin(),
                           [&](std::uint32_t vertex) { return first.origins[vertex]; });
    return result;
}

} // namespace froblins::content
