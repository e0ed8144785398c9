#include "content/model/lod/lod_error.hpp"

#include <algorithm>

#include "content/model/lod/picture.hpp"
#include "content/model/shading_frames.hpp"
#include "content/model/skinning.hpp"

namespace froblins::content {
namespace {

constexpr float kShareWithinError = 0.99F;

/// A texture that has slid shows less than an outline that has moved as far.
constexpr float kSlideShare = 0.5F;

constexpr std::size_t kMeasuredViewsPerPose = 3;
constexpr float kMeasuredPixelsAcross = 72.0F;

/// Other views than those that the mesh was fitted in.
constexpr std::size_t kFirstMeasuredView = 1000;

float highQuantile(std::vector<float> distances) {
    if (distances.empty()) {
        return 0.0F;
    }
    const auto rank = static_cast<std::ptrdiff_t>(kShareWithinError * static_cast<float>(distances.size() - 1));
    std::ranges::nth_element(distances, distances.begin() + rank);
    return distances[rank];
}

template <typename Visit>
void forEachShownPoint(const PictureView& view, const Picture& picture, Visit visit) {
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) {
            if (const PicturePixel& pixel = picture(x, y); pixel.covered()) {
                visit(view.unproject(vec3(x, y, pixel.depth)), pixel);
            }
        }
    }
}

/// How far a point of the mesh is from where its texel lies on the cage. `hit` is the cage's nearest point.
float slideAt(const LodReference& cage, const TriangleTree& cageTree, const SimplifiedMesh& mesh, vec3 point,
              const PicturePixel& pixel, TriangleTree::Hit hit) {
    const std::uint32_t* corners = &mesh.indices[3 * pixel.triangle];
    const std::uint32_t chart = mesh.charts[corners[0]];
    const vec3 foot = hit.point;
    if (cage.charts[hit.triangle] != chart) {
        hit = cageTree.nearest(point, [&](std::uint32_t triangle) { return cage.charts[triangle] == chart; });
    }
    const vec2 uvGap = interpolated(mesh.vertices, corners, pixel.shares(), &CharacterVertex::uv) -
                       interpolated(cage.vertices, &cage.indices[3 * hit.triangle], hit.shares, &CharacterVertex::uv);
    return glm::length(vec3(uvGap * cage.localMetresPerUv[hit.triangle], glm::distance(foot, hit.point)));
}

} // namespace

float measureLodError(const LodReference& cage, const SimplifiedMesh& mesh) {
    std::vector<float> fromCage;
    std::vector<float> fromMesh;
    std::size_t viewIndex = kFirstMeasuredView;
    for (const LodReference::Pose& pose : cage.poses) {
        const std::vector<vec3> positions = posedPositions(mesh.vertices, pose.frame);
        const TriangleTree meshTree(positions, mesh.indices);
        std::vector<vec3> both = pose.positions;
        both.insert(both.end(), positions.begin(), positions.end());
        const auto measureFromCage = [&](vec3 point, const PicturePixel&) {
            fromCage.push_back(meshTree.nearest(point).distance);
        };
        const auto measureFromMesh = [&](vec3 point, const PicturePixel& pixel) {
            const TriangleTree::Hit hit = pose.tree.nearest(point);
            const float slide = slideAt(cage, pose.tree, mesh, point, pixel, hit);
            const auto corner = [&](int index) { return positions[mesh.indices[3 * pixel.triangle + index]]; };
            // However wrong a triangle's texture is, it spoils no more than the triangle.
            const float width = std::sqrt(0.5F * glm::length(areaNormal(corner(0), corner(1), corner(2))));
            fromMesh.push_back(std::max(hit.distance, kSlideShare * std::min(slide, width)));
        };
        for (std::size_t turn = 0; turn < kMeasuredViewsPerPose; ++turn) {
            const PictureView view =
                pictureView(both, viewIndex++, std::min(kMeasuredPixelsAcross, pose.mostPixelsAcross));
            forEachShownPoint(view, drawPicture(view, pose.positions, cage.indices, cage.doubleSided), measureFromCage);
            forEachShownPoint(view, drawPicture(view, positions, mesh.indices, cage.doubleSided), measureFromMesh);
        }
    }
    return std::max(highQuantile(std::move(fromCage)), highQuantile(std::move(fromMesh)));
}

} // namespace froblins::content
