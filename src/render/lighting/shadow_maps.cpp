#include "render/lighting/shadow_maps.hpp"

#include <cmath>

namespace froblins::render {
namespace {

struct ShadowDetail {
    std::uint32_t width; ///< Twice the height: from a low sun the ground is foreshortened
    std::uint32_t cascades;
    std::array<float, shared::kMaxCascades> radii; ///< Metres of ground, for an eye near it
    float widest;                                  ///< Metres
};

constexpr ByQuality<ShadowDetail> kShadowDetails = {{{1024, 2, {6.0F, 22.0F}, 45.0F},
                                                     {1536, 2, {7.0F, 32.0F}, 140.0F},
                                                     {2048, 3, {5.0F, 15.0F, 45.0F}, 140.0F},
                                                     {4096, 3, {6.0F, 20.0F, 70.0F}, 400.0F}}};

constexpr float kLowEye = 5.0F; ///< Metres above the ground, beyond which the cascades widen
constexpr float kWidening = 1.3F;

uvec2 shadowMapSize(const Settings& settings) {
    const std::uint32_t width = pick(kShadowDetails, settings.worldDetail).width;
    // It follows the render scale by one step only, since a new width compiles the shaders again.
    return uvec2(width, width / 2) / (settings.renderScale <= 0.5F ? 2U : 1U);
}

/// Its rows are the sun's axes: right, down, and toward it.
mat3 sunFromWorld(const shared::FrameUniforms& uniforms) {
    return glm::transpose(
        mat3(uniforms.sunRight, glm::cross(uniforms.sunRight, uniforms.sunDirection), uniforms.sunDirection));
}

/// A box in the sun's axes. Its centre moves by whole texels, so that a still shadow does not shimmer.
shared::ShadowLayer layerAround(vec3 centre, vec3 halfSize, vec3 texels) {
    return {vec4(1.0F / halfSize, 0.0F), vec4(-glm::round(0.5F * texels * centre / halfSize) * (2.0F / texels), 0.0F)};
}

shared::ShadowView viewOf(const shared::ShadowLayer& layer, const mat3& axes, vec3 texels) {
    // Depth is from 0 to 1. Its y points down, as the main view's does, so the same faces are its front.
    const vec3 scale = vec3(layer.scale) * vec3(1.0F, 1.0F, 0.5F);
    mat4 clipFromWorld(glm::matrixCompMult(axes, mat3(scale, scale, scale)));
    clipFromWorld[3] = vec4(layer.offset.x, layer.offset.y, 0.5F * layer.offset.z + 0.5F, 1.0F);
    const mat3 rows = glm::transpose(mat3(clipFromWorld));
    return {.clipFromWorld = clipFromWorld,
            .clipPerMetre = {glm::length(rows[0]), glm::length(rows[1]), glm::length(rows[2])},
            .metresPerTexel = 2.0F / std::min(texels.x * scale.x, texels.y * scale.y),
            .leastMetresPerTexel = 2.0F / std::max(texels.x * scale.x, texels.y * scale.y)};
}

Box inAxes(const Box& box, const mat3& axes) {
    Box turned;
    for (int corner = 0; corner < 8; ++corner) {
        turned.include(axes * glm::mix(box.min, box.max, vec3(corner & 1, corner >> 1 & 1, corner >> 2)));
    }
    return turned;
}

} // namespace

shared::FrameUniforms withShadowViews(shared::FrameUniforms uniforms, const Settings& settings,
                                      const content::Heightfield& terrain, const Box& props) {
    const ShadowDetail& detail = pick(kShadowDetails, settings.worldDetail);
    const vec3 texels(shadowMapSize(settings), shadowMapSize(settings).x);
    const mat3 axes = sunFromWorld(uniforms);

    // A cascade is a disc of ground ahead of the eye. Its size changes only in steps, and never as the camera turns.
    const vec2 below(uniforms.eye.x, uniforms.eye.z);
    const vec2 ahead = -vec2(uniforms.viewFromWorld[0][2], uniforms.viewFromWorld[2][2]);
    const float height = std::max(uniforms.eye.y - terrain.heightAt(below), 0.0F);
    const float widening =
        std::pow(kWidening, std::floor(std::log(std::max(height / kLowEye, 1.0F)) / std::log(kWidening)));
    const float sine = uniforms.sunDirection.y;
    const float cosine = glm::length(vec2(uniforms.sunDirection.x, uniforms.sunDirection.z));
    uniforms.cascadeCount = 0;
    for (std::uint32_t index = 0; index < detail.cascades; ++index) {
        const float radius = detail.radii.at(index) * widening;
        shared::ShadowLayer& layer = uniforms.shadowLayers[index];
        layer = {.offset = vec4(2.0F)}; // Holds no point
        if (settings.shadows && radius <= detail.widest) {
            const float headroom = 0.8F + 0.12F * radius;
            const vec3 centre = terrain.pointAt(below + ahead * (0.75F * radius + 0.9F * height), 0.5F);
            layer = layerAround(axes * centre, {radius, radius * sine + headroom * cosine, 1.5F * radius}, texels);
            uniforms.shadowViews[uniforms.cascadeCount++] = viewOf(layer, axes, texels);
        }
    }
    const Box all = props.min.x < kInfinity ? inAxes(props, axes) : Box{vec3(-1.0F), vec3(1.0F)};
    // A rim of empty texels, which clamping repeats for all the ground beyond.
    uniforms.shadowLayers[detail.cascades] = layerAround(all.centre(), 0.51F * all.size(), texels);
    uniforms.shadowViews[shared::kStaticShadowView] = viewOf(uniforms.shadowLayers[detail.cascades], axes, texels);
    return uniforms;
}

gpu::ImageSpec ShadowMaps::specFor(const Settings& settings) {
    return {.format = kFormat,
            .size = shadowMapSize(settings),
            .usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT,
            .layers = pick(kShadowDetails, settings.worldDetail).cascades + 1};
}

void ShadowMaps::fit(gpu::Device& device, const Settings& settings, bool isHybrid) {
    on_ = settings.shadows;
    const gpu::ImageSpec spec = specFor(settings);
    if (image_.size() != spec.size || image_.layerCount() != spec.layers) {
        device.waitIdle();
        image_ = {};
        image_ = {device, "shadow maps", spec};
        invalidateStatic();
    }
    const VkDeviceSize depthBytes = sizeof(float) * spec.size.x * spec.size.y;
    if (isHybrid && depths_.size() != depthBytes) {
        device.waitIdle();
        depths_ = {};
        depths_ = {device, "shadow depths", depthBytes, {.texelFormat = VK_FORMAT_R32G32B32A32_UINT}};
    }
}

void ShadowMaps::record(gpu::Commands& commands, const FrameContext& context, const Casters& casters) {
    const auto drawLayer = [&](std::uint32_t layer, std::uint32_t view, gpu::Load load) {
        commands.beginRendering({}, {.image = &image_, .load = load, .layer = layer, .transitioned = true});
        casters.draw(view);
        commands.endRendering();
    };
    commands.beginPass("shadows");
    const std::uint32_t cascades = context.uniforms.cascadeCount;
    for (std::uint32_t cascade = 0; cascade < cascades && context.isHybrid; ++cascade) {
        commands.barrier(gpu::kTransferRead, gpu::kTransferWrite);
        commands.fill(depths_, 0);
        commands.barrier(gpu::kTransferWrite, gpu::kCompute);
        casters.rasterize(cascade, depths_);
        commands.barrier(gpu::kCompute | gpu::kTransferWrite, gpu::kTransferRead);
        commands.copy(depths_, image_, 0, cascade);
    }
    commands.transition(image_, gpu::kDepthTarget); // Once, so that the layers can be drawn side by side
    if (drawsStatic()) {
        drawLayer(image_.layerCount() - 1, shared::kStaticShadowView, gpu::Load::Clear);
        staticIsValid_ = true;
    }
    for (std::uint32_t cascade = 0; cascade < cascades; ++cascade) {
        drawLayer(cascade, cascade, context.isHybrid ? gpu::Load::Keep : gpu::Load::Clear);
    }
    commands.transition(image_, gpu::kShaderRead);
}

} // namespace froblins::render
