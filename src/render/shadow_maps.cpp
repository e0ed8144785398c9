#include "render/shadow_maps.hpp"

#include <cmath>

namespace froblins::render {
namespace {

struct ShadowDetail {
    std::uint32_t width; ///< Twice the height: from a low sun the ground is foreshortened
    std::uint32_t cascades;
    std::array<float, shared::kMaxShadowLayers - 1> radii; ///< Metres of ground, for an eye near it
    float widest;                                          ///< Metres
};

constexpr ByQuality<ShadowDetail> kShadowDetails = {
    {{1024, 2, {6.0F, 22.0F}, 45.0F}, {1536, 2, {7.0F, 32.0F}, 140.0F}, {2048, 3, {5.0F, 15.0F, 45.0F}, 140.0F}}};

constexpr float kLowEye = 5.0F; ///< Metres above the ground, beyond which the cascades widen
constexpr float kWidening = 1.3F;

/// Its rows are the sun's axes: right, down, and toward it.
mat3 sunFromWorld(const shared::FrameUniforms& uniforms) {
    return glm::transpose(
        mat3(uniforms.sunRight, glm::cross(uniforms.sunRight, uniforms.sunDirection), uniforms.sunDirection));
}

/// A box in the sun's axes. Its centre moves by whole texels, so that a still shadow does not shimmer.
shared::ShadowLayer layerAround(vec3 centre, vec3 halfSize, vec3 texels) {
    return {vec4(1.0F / halfSize, 0.0F), vec4(-glm::round(0.5F * texels * centre / halfSize) * (2.0F / texels), 0.0F)};
}

ShadowCascade viewOf(const shared::ShadowLayer& layer, const mat3& axes, vec3 texels) {
    // Depth is from 0 to 1. Its y points down, as the main view's does, so the same faces are its front.
    const vec3 scale = vec3(layer.scale) * vec3(1.0F, 1.0F, 0.5F);
    mat4 clipFromWorld(glm::matrixCompMult(axes, mat3(scale, scale, scale)));
    clipFromWorld[3] = vec4(layer.offset.x, layer.offset.y, 0.5F * layer.offset.z + 0.5F, 1.0F);
    return {clipFromWorld, 2.0F / std::min(texels.x * scale.x, texels.y * scale.y)};
}

Box inAxes(const Box& box, const mat3& axes) {
    Box turned;
    for (int corner = 0; corner < 8; ++corner) {
        turned.include(axes * glm::mix(box.min, box.max, vec3(corner & 1, corner >> 1 & 1, corner >> 2)));
    }
    return turned;
}

} // namespace

ShadowMaps::ShadowMaps(gpu::Device& device, const Ground& ground) : device_(device), ground_(ground) {}

void ShadowMaps::plan(const Camera& camera, const Settings& settings, const Box& props,
                      shared::FrameUniforms& uniforms) {
    const ShadowDetail& detail = pick(kShadowDetails, settings.worldDetail);
    // One step only, since a new width compiles the shaders again.
    const std::uint32_t width = settings.renderScale <= 0.5F ? detail.width / 2 : detail.width;
    if (image_.size().x != width) {
        device_.waitIdle();
        image_ = {};
        image_ = {device_,
                  "shadow maps",
                  {.format = kFormat,
                   .size = {width, width / 2},
                   .usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT,
                   .layers = detail.cascades + 1}};
        lastingMapIsDrawn_ = false;
    }
    on_ = settings.shadows;
    const vec3 texels(image_.size(), width);
    const mat3 axes = sunFromWorld(uniforms);

    // A cascade is a disc of ground ahead of the eye. Its size changes only in steps, and never as the camera turns.
    const vec2 below(camera.eye.x, camera.eye.z);
    const vec2 ahead = -vec2(camera.viewFromWorld[0][2], camera.viewFromWorld[2][2]);
    const float height = std::max(camera.eye.y - ground_.terrain().heightAt(below), 0.0F);
    const float widening =
        std::pow(kWidening, std::floor(std::log(std::max(height / kLowEye, 1.0F)) / std::log(kWidening)));
    const float sine = uniforms.sunDirection.y;
    const float cosine = glm::length(vec2(uniforms.sunDirection.x, uniforms.sunDirection.z));
    cascades_.clear();
    for (std::uint32_t index = 0; index < detail.cascades; ++index) {
        const float radius = detail.radii.at(index) * widening;
        shared::ShadowLayer& layer = uniforms.shadowLayers[index];
        layer = {.offset = vec4(2.0F)}; // Holds no point
        if (on_ && radius <= detail.widest) {
            const float headroom = 0.8F + 0.12F * radius;
            const vec3 centre = ground_.terrain().pointAt(below + ahead * (0.75F * radius + 0.9F * height), 0.5F);
            layer = layerAround(axes * centre, {radius, radius * sine + headroom * cosine, 1.5F * radius}, texels);
            cascades_.push_back(viewOf(layer, axes, texels));
        }
    }
    const Box all = props.min.x < kInfinity ? inAxes(props, axes) : Box{vec3(-1.0F), vec3(1.0F)};
    // A rim of empty texels, which clamping repeats for all the ground beyond.
    uniforms.shadowLayers[detail.cascades] = layerAround(all.centre(), 0.51F * all.size(), texels);
    lasting_ = viewOf(uniforms.shadowLayers[detail.cascades], axes, texels);
}

void ShadowMaps::record(gpu::Commands& commands, const DrawCasters& drawCasters) {
    const auto drawLayer = [&](std::uint32_t layer, const ShadowCascade& view, std::optional<std::uint32_t> index) {
        commands.beginRendering({}, {.image = &image_, .load = gpu::Load::Clear, .layer = layer, .transitioned = true});
        drawCasters(view, index);
        commands.endRendering();
    };
    commands.transition(image_, gpu::kDepthTarget); // Once, so that the layers can be drawn side by side
    if (on_ && !std::exchange(lastingMapIsDrawn_, true)) {
        drawLayer(image_.layerCount() - 1, lasting_, std::nullopt);
    }
    for (std::uint32_t index = 0; index < cascades_.size(); ++index) {
        drawLayer(index, cascades_[index], index);
    }
    commands.transition(image_, gpu::kShaderRead);
}

} // namespace froblins::render
