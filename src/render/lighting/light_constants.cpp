#include "render/lighting/light_constants.hpp"

namespace froblins::render {
namespace {

using namespace shared;

gpu::Constants vectorConstants(std::uint32_t firstId, vec3 vector) {
    return {{firstId, vector.x}, {firstId + 1, vector.y}, {firstId + 2, vector.z}};
}

} // namespace

gpu::Constants lightConstants(const FrameUniforms& uniforms, const Settings& settings, const gpu::Image& shadowMaps) {
    const std::uint32_t lightView = settings.view == View::Cascades ? kLightViewCascades
                                    : settings.view == View::Sun    ? kLightViewSun
                                                                    : kLightViewNone;
    const gpu::Constants constants{{kIdShadowLayers, settings.shadows ? shadowMaps.layerCount() : 0},
                                   {kIdWorldDetail, settings.worldDetail},
                                   {kIdLightView, lightView},
                                   {kIdLampPower, uniforms.lampPower},
                                   {kIdShadowMapWidth, shadowMaps.size().x}};
    return constants.with(vectorConstants(kIdSunRight, uniforms.sunRight))
        .with(vectorConstants(kIdSunDirection, uniforms.sunDirection))
        .with(vectorConstants(kIdSunlight, uniforms.air.sunlight));
}

} // namespace froblins::render
