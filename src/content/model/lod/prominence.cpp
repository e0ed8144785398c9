#include "content/model/lod/prominence.hpp"

#include "content/model/lod/picture.hpp"
#include "content/model/shading_frames.hpp"

namespace froblins::content {
namespace {

constexpr std::size_t kViews = 6;
constexpr float kPixelsAcross = 160.0F;

// Against 1 for a surface in plain sight.
constexpr float kHiddenWeight = 0.1F;
constexpr float kOutlineWeight = 8.0F;

void tally(const Picture& picture, float pixelWeight, std::vector<float>& weights) {
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) {
            if (picture(x, y).covered()) {
                weights[picture(x, y).triangle] +=
                    isOnOutline(picture, x, y) ? kOutlineWeight * pixelWeight : pixelWeight;
            }
        }
    }
}

} // namespace

std::vector<float> measureProminence(const LodReference::Pose& pose, std::span<const std::uint32_t> indices,
                                     std::size_t series) {
    const std::span<const vec3> positions = pose.positions;
    std::vector<float> weights;
    for (std::size_t first = 0; first < indices.size(); first += 3) {
        const vec3 normal =
            areaNormal(positions[indices[first]], positions[indices[first + 1]], positions[indices[first + 2]]);
        weights.push_back(kHiddenWeight * 0.5F * glm::length(normal));
    }
    for (std::size_t turn = 0; turn < kViews; ++turn) {
        const PictureView view =
            pictureView(positions, series * kViews + turn, std::min(kPixelsAcross, pose.mostPixelsAcross));
        // On average a surface in plain sight shows a quarter of its area.
        tally(drawPicture(view, positions, indices, true), 4.0F * view.pixelSide * view.pixelSide / kViews, weights);
    }
    return weights;
}

} // namespace froblins::content
