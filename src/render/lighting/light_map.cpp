#include "render/lighting/light_map.hpp"

#include "core/cache.hpp"
#include "core/log.hpp"
#include "gpu/blocking.hpp"
#include "render/frame/baked_images.hpp"
#include "render_shaders.hpp"
#include "shaders/render/frame/frame.h"

namespace froblins::render {
namespace {

constexpr VkFormat kFormat = VK_FORMAT_R16G16B16A16_SFLOAT;
constexpr std::size_t kTexelBytes = 8;
constexpr VkImageUsageFlags kUsage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_STORAGE_BIT;
constexpr std::uint32_t kTexelsPerSubmission = 32768; ///< A fraction of a second, even on a CPU

void bake(gpu::Device& device, const gpu::Bindings& ground, const gpu::Image& colors, const gpu::Image& lightMap) {
    const uvec2 size = lightMap.size();
    const gpu::Image bounce(device, "bounced light", {.format = kFormat, .size = size, .usage = kUsage});
    const gpu::Pipeline sun(device, shaders::render::bake_sun_comp);
    const gpu::Pipeline residual(device, shaders::render::bake_residual_comp);
    const std::uint32_t groupRows = sun.groupSize().y;
    const std::uint32_t rows = divideRoundingUp(kTexelsPerSubmission, size.x * groupRows) * groupRows;
    const std::uint32_t bands = divideRoundingUp(size.y, rows);
    for (std::uint32_t job = 0; job < 2 * bands; ++job) {
        log::progress("Baking the light", job, 2 * bands);
        gpu::runNow(device, [&](gpu::Commands& commands) {
            commands.transition(lightMap, gpu::kCompute);
            if (job < bands) {
                commands.transition(bounce, gpu::kCompute);
                commands.bind(
                    sun, {gpu::sampled(colors, gpu::Filter::Bilinear), gpu::storage(lightMap), gpu::storage(bounce)},
                    ground);
            } else {
                commands.transition(bounce, gpu::kShaderRead);
                commands.bind(residual, {gpu::sampled(bounce, gpu::Filter::Bilinear), gpu::storage(lightMap)}, ground);
            }
            commands.push(job % bands * rows);
            commands.dispatch(size.x, rows);
        });
    }
    log::progress("Baking the light", 2 * bands, 2 * bands);
}

} // namespace

gpu::Image bakeLightMap(gpu::Device& device, const gpu::Buffer& uniforms, const gpu::Image& heights,
                        const std::function<const gpu::Image&()>& colors, std::uint64_t key) {
    for (const gpu::Shader* shader : {&shaders::render::bake_sun_comp, &shaders::render::bake_residual_comp}) {
        key = cache::hashBytes(key, bytesOfCode(*shader));
    }
    gpu::Image lightMap(
        device, "light map",
        {.format = kFormat, .size = (heights.size() + 1U) / 2U, .usage = kUsage, .layers = shared::kLightMapLayers});
    loadOrBake(key, {&lightMap}, kTexelBytes, [&] {
        bake(device, {uniforms, gpu::sampled(heights)}, colors(), lightMap);
    });
    return lightMap;
}

} // namespace froblins::render
