#include "render/models/contact_pictures.hpp"

#include "content/mesh/mesh.hpp"
#include "content/model/skinning.hpp"
#include "core/parallel.hpp"
#include "gpu/blocking.hpp"
#include "shaders/render/lighting/contact.h"

namespace froblins::render {
namespace {

using shared::kContactFrames;
using shared::kContactTexels;

/// A triangle, as a disc that hides the sky (Bunnell, 2005).
struct Occluder {
    vec3 centre;
    vec3 areaVector;
    float area;
};

std::vector<Occluder> occludersOf(const content::Character& character, const content::FramePose& pose) {
    const std::vector<std::uint32_t>& indices = character.farLods.back().indices;
    std::vector<Occluder> occluders;
    for (std::size_t first = 0; first < indices.size(); first += 3) {
        content::Corners corners{};
        for (std::size_t corner = 0; corner < 3; ++corner) {
            corners.at(corner) = content::posedPosition(character.vertices[indices[first + corner]], pose);
        }
        const vec3 area = content::areaVector(corners);
        occluders.push_back({content::centroid(corners), area, glm::length(area)});
    }
    return occluders;
}

/// A closed surface is met twice, and limbs overlap, so the sum is eased toward 1.
float occlusionAt(vec3 point, std::span<const Occluder> occluders) {
    constexpr float kStrength = 1.25F;
    float sum = 0.0F;
    for (const Occluder& disc : occluders) {
        const vec3 ray = disc.centre - point;
        const float squared = glm::dot(ray, ray) + 1e-9F;
        sum +=
            std::abs(glm::dot(disc.areaVector, ray)) * std::max(ray.y, 0.0F) / (squared * (kPi * squared + disc.area));
    }
    return 1.0F - std::exp(-kStrength * sum);
}

} // namespace

gpu::ImageSpec ContactPictures::specFor(const content::Character& character) {
    return {.format = VK_FORMAT_R8_UNORM,
            .size = uvec2(kContactTexels),
            .layers = count32(character.clips) * kContactFrames};
}

ContactPictures::ContactPictures(gpu::Device& device, const content::Character& character)
    : reach(std::max(0.9F * character.height, 3.0F * character.footprint)) {
    constexpr std::size_t kPictureTexels = std::size_t{kContactTexels} * kContactTexels;
    // Just under the ground, so that a sole which lies on it counts.
    const float depth = -0.02F * character.height;
    const std::uint32_t pictures = specFor(character).layers;
    std::vector<std::uint8_t> texels(pictures * kPictureTexels);
    parallelFor(pictures, [&](std::size_t picture) {
        const content::BakedClip& clip = character.clips[picture / kContactFrames];
        const auto frame =
            static_cast<std::uint32_t>(picture % kContactFrames) * (clip.frameCount - 1) / kContactFrames;
        const std::vector<Occluder> occluders =
            occludersOf(character, content::poseOfFrame(character.morphs, clip, frame));
        for (std::size_t texel = 0; texel < kPictureTexels; ++texel) {
            const vec2 at =
                (vec2(texel % kContactTexels, texel / kContactTexels) + 0.5F) * (2.0F / kContactTexels) - 1.0F;
            const float window = glm::smoothstep(0.96F, 0.55F, glm::length(at));
            const float occlusion =
                window > 0.0F ? window * occlusionAt({reach * at.x, depth, reach * at.y}, occluders) : 0.0F;
            texels[picture * kPictureTexels + texel] = static_cast<std::uint8_t>(std::lround(255.0F * occlusion));
        }
    });
    layers = gpu::uploadImage(device, "contact pictures", specFor(character), gpu::bytesOf(texels));
}

} // namespace froblins::render
