#include "content/bake/bake_error.hpp"

#include <algorithm>
#include <numeric>

#include "content/bake/drawn_cage.hpp"
#include "content/model/drawn_surface.hpp"
#include "content/model/seams/seams.hpp"
#include "core/log.hpp"
#include "core/parallel.hpp"
#include "core/random.hpp"

namespace froblins::content::bake {
namespace {

constexpr std::size_t kMostMeasuredTriangles = 4'000'000;
constexpr std::size_t kErrorSamples = 100'000;

/// One in each equal share of the area.
std::vector<vec3> spreadPoints(const Mesh& mesh) {
    const auto areaOf = [&](const Triangle& triangle) {
        return static_cast<double>(length(areaVector(mesh.corners(triangle))));
    };
    const double share =
        std::transform_reduce(mesh.triangles.begin(), mesh.triangles.end(), 0.0, std::plus(), areaOf) / kErrorSamples;
    std::vector<vec3> points;
    Random random(1);
    double owed = 0.5 * share;
    for (const Triangle& triangle : mesh.triangles) {
        for (owed += areaOf(triangle); owed >= share && share > 0.0; owed -= share) {
            const Corners p = mesh.corners(triangle);
            const vec3 onEdge = glm::mix(p[1], p[2], random.uniform());
            points.push_back(glm::mix(p[0], onEdge, std::sqrt(random.uniform())));
        }
    }
    return points;
}

SurfaceError errorOf(const Mesh& mesh, const SourceSurface& surface, const std::vector<vec3>& onSource) {
    const TriangleTree tree(mesh.positions, mesh.indices());
    std::vector<vec3> points = spreadPoints(mesh);
    const std::size_t own = points.size();
    points.insert(points.end(), onSource.begin(), onSource.end());
    std::vector<float> distances(points.size());
    parallelForRuns(points.size(), [&](std::size_t at) {
        distances[at] = (at < own ? surface.tree() : tree).nearest(points[at]).distance;
    });
    const double mean =
        std::accumulate(distances.begin(), distances.end(), 0.0) / static_cast<double>(distances.size());
    const auto high = distances.begin() + std::ssize(distances) * 99 / 100;
    std::ranges::nth_element(distances, high);
    return {mean, *high};
}

} // namespace

BakeError measureError(const SourceSurface& surface, const Cage& cage, const BakedMaps& maps) {
    log::progress("Measuring the error", 0, 1);
    Character character = characterOf(cage, maps);
    character.displacement = repairSeams(maps.displacement, uvLayoutOf(character));
    const BoneMatrix still(1.0F);
    const DrawnSurface drawn(character, {.bones = {&still, 1}, .morphs = character.morphs});
    BakeError error{.level = kBakedLevel};
    while (3 * cage.triangles.size() * error.level * error.level / 2 > kMostMeasuredTriangles) {
        --error.level;
    }
    const std::vector<vec3> onSource = spreadPoints(surface.mesh());
    error.displaced = errorOf(drawn.tessellated(error.level), surface, onSource);
    error.bare = errorOf(drawn.tessellated(0), surface, onSource);
    log::progress("Measuring the error", 1, 1);
    return error;
}

} // namespace froblins::content::bake
