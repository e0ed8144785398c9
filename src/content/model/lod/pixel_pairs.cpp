#include "content/model/lod/pixel_pairs.hpp"

#include <cmath>
#include <optional>

#include "content/model/lod/picture.hpp"
#include "content/model/shading_frames.hpp"
#include "content/model/skinning.hpp"

namespace froblins::content {
namespace {

/// Pixels. An outline that is further off than this belongs to a part that is lost.
constexpr int kMaxOutlineGap = 4;

// As shares of the reach.
constexpr float kSinking = 0.1F;      ///< How far a part is sent down where another should hide it
constexpr float kDoubtedSlide = 0.3F; ///< The slide that is trusted by half: it may span a cut in the chart

/// The pixel of a picture nearest to `at` that lies within `reach` of `depth`.
std::optional<ivec2> nearestPixelAtDepth(const Picture& picture, ivec2 at, float depth, float reach) {
    std::optional<ivec2> nearest;
    int least = std::numeric_limits<int>::max();
    for (int ring = 1; ring <= kMaxOutlineGap && ring * ring < least; ++ring) {
        for (int y = -ring; y <= ring; ++y) {
            for (int x = -ring; x <= ring; x += std::abs(y) == ring ? 1 : 2 * ring) {
                if (x * x + y * y < least && picture.contains(at.x + x, at.y + y) &&
                    std::abs(picture(at.x + x, at.y + y).depth - depth) < reach) {
                    least = x * x + y * y;
                    nearest = at + ivec2(x, y);
                }
            }
        }
    }
    return nearest;
}

vec3 roughUnit(vec3 vector) {
    return vector * (1.0F / (glm::length(vector) + 1e-6F));
}

class PosedPairing {
public:
    PosedPairing(const LodReference& cage, const LodReference::Pose& pose, const SimplifiedMesh& mesh)
        : cage_(cage), pose_(pose), mesh_(mesh), positions_(posedPositions(mesh.vertices, pose.frame)) {
        for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
            const auto corner = [&](int index) { return positions_[mesh.indices[first + index]]; };
            normals_.push_back(normalizedOr(areaNormal(corner(0), corner(1), corner(2)), {}));
        }
    }

    void addView(const PictureView& view, float reachInMetres, PixelPairs& pairs) const {
        const Picture wanted = drawPicture(view, pose_.positions, cage_.indices, cage_.doubleSided);
        const Picture drawn = drawPicture(view, positions_, mesh_.indices, cage_.doubleSided);
        const float reach = reachInMetres / view.pixelSide;
        const vec3 depthStep = vec3(0.0F, 0.0F, view.pixelSide) * view.viewFromPose;
        for (int y = 0; y < view.size.y; ++y) {
            for (int x = 0; x < view.size.x; ++x) {
                const ivec2 at(x, y);
                const PicturePixel& want = wanted(x, y);
                const PicturePixel& have = drawn(x, y);
                if (!want.covered() && !have.covered()) {
                    continue;
                }
                const float gap = want.depth - have.depth;
                if (std::abs(gap) < reach) {
                    const float height = gap * glm::dot(depthStep, normals_[have.triangle]);
                    pairs.surface.push_back(surfacePair(have, want, height, reachInMetres));
                } else if (gap > 0.0F) {
                    if (const auto from = nearestPixelAtDepth(drawn, at, want.depth, reach)) {
                        pairs.outline.push_back(outlinePair(view, drawn(from->x, from->y), at - *from));
                    }
                } else if (const auto to = nearestPixelAtDepth(wanted, at, have.depth, reach)) {
                    pairs.outline.push_back(outlinePair(view, have, *to - at));
                }
            }
        }
    }

private:
    SurfacePair surfacePair(const PicturePixel& have, const PicturePixel& want, float height, float reach) const {
        const std::uint32_t* corners = &mesh_.indices[3 * have.triangle];
        const std::uint32_t* cageCorners = &cage_.indices[3 * want.triangle];
        const auto had = [&](auto attribute) {
            return interpolated(mesh_.vertices, corners, have.shares(), attribute);
        };
        const auto wanted = [&](auto attribute) {
            return interpolated(cage_.vertices, cageCorners, want.shares(), attribute);
        };
        SurfacePair pair{have.triangle, have.shares(), height,
                         roughUnit(wanted(&CharacterVertex::normal)) - roughUnit(had(&CharacterVertex::normal))};
        if (cage_.parts[mesh_.vertices[corners[0]].weld] != cage_.parts[cageCorners[0]]) {
            // An eyeball that shows through its lid must sink, not rise to the lid's surface.
            pair.height = std::min(height, -kSinking * reach);
        }
        if (const std::uint32_t chart = mesh_.charts[corners[0]]; chart == cage_.charts[want.triangle]) {
            pair.tangent = roughUnit(wanted(&CharacterVertex::tangent)) - roughUnit(had(&CharacterVertex::tangent));
            pair.slide = (wanted(&CharacterVertex::uv) - had(&CharacterVertex::uv)) * cage_.metresPerUv[chart];
            pair.trust =
                1.0F / (1.0F + glm::dot(pair.slide, pair.slide) / (kDoubtedSlide * kDoubtedSlide * reach * reach));
        }
        return pair;
    }

    OutlinePair outlinePair(const PictureView& view, const PicturePixel& pixel, vec2 step) const {
        const vec3 posed = vec3(step, 0.0F) * view.viewFromPose;
        vec3 shift(0.0F);
        for (int corner = 0; corner < 3; ++corner) {
            const CharacterVertex& vertex = mesh_.vertices[mesh_.indices[3 * pixel.triangle + corner]];
            for (int slot = 0; slot < 4 && vertex.weights[slot] > 0.0F; ++slot) {
                shift += vec3(pose_.frame.bones[vertex.bones[slot]] * posed) *
                         (vertex.weights[slot] * pixel.shares()[corner]);
            }
        }
        // Each outline lies somewhere between two pixel centres, so on average the gap is shorter than the step.
        return {pixel.triangle, pixel.shares(), normalizedOr(shift, {}), (glm::length(step) - 0.5F) * view.pixelSide};
    }

    const LodReference& cage_;
    const LodReference::Pose& pose_;
    const SimplifiedMesh& mesh_;
    std::vector<vec3> positions_;
    std::vector<vec3> normals_; ///< For each triangle
};

} // namespace

void pairPixels(const LodReference& cage, const SimplifiedMesh& mesh, const PairingViews& views, PixelPairs& pairs) {
    pairs.surface.clear();
    pairs.outline.clear();
    std::size_t view = views.firstView;
    for (const LodReference::Pose& pose : cage.poses) {
        const float pixelsAcross = std::min(views.pixelsAcross, pose.mostPixelsAcross);
        PosedPairing(cage, pose, mesh).addView(pictureView(pose.positions, view++, pixelsAcross), views.reach, pairs);
    }
}

} // namespace froblins::content
