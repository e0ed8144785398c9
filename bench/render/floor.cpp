#include "app/comparison.hpp"
#include "app/recording/summary.hpp"
#include "bench/render/benchmarks.hpp"
#include "bench_shaders.hpp"
#include "core/random.hpp"
#include "gpu/blocking.hpp"
#include "render_shaders.hpp"

namespace froblins::bench {
namespace {

constexpr VkFormat kHdrFormat = VK_FORMAT_R16G16B16A16_SFLOAT;

/// Noise, which no driver can compress.
gpu::Image noise(gpu::Device& device, uvec2 size) {
    std::vector<std::uint32_t> texels(std::size_t{size.x} * size.y);
    for (std::uint32_t i = 0; i < texels.size(); ++i) {
        texels[i] = hash32(i);
    }
    return gpu::uploadImage(device, "noise", {.size = size}, gpu::bytesOf(texels));
}

} // namespace

void runFloor(const app::ShotOptions& options) {
    gpu::Device device(options.device);
    const uvec2 size(options.size.value_or(app::kDefaultSize));
    const std::uint32_t samples = options.settings.resolve(app::automaticQuality(device.adapter())).msaa;
    const gpu::Image source = noise(device, size);
    gpu::ImageSpec spec{.format = kHdrFormat, .size = size, .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT};
    const gpu::Image resolved(device, "resolved", spec);
    spec.samples = samples;
    const gpu::Image target(device, "target", spec);
    const gpu::Pipeline pipeline(device, {.shaders = {&shaders::render::full_screen_vert, &shaders::bench::floor_frag},
                                          .targets = {.colors = {kHdrFormat}, .samples = samples}});

    gpu::Commands commands(device);
    app::Series ms;
    const std::uint32_t warmup = options.warmup.value_or(1);
    for (std::uint32_t frame = 0; frame < warmup + options.frames.value_or(1); ++frame) {
        commands.begin();
        commands.beginPass("floor");
        commands.beginRendering(
            {{.image = &target, .load = gpu::Load::Discard, .resolve = samples > 1 ? &resolved : nullptr}});
        commands.bind(pipeline, {gpu::sampled(source, gpu::Filter::Bilinear)});
        commands.draw(3);
        commands.endRendering();
        const double took = app::submitAndTime(commands);
        if (frame >= warmup) {
            ms.add(took);
        }
    }
    app::Summary summary = app::Summary::forDevice(device.adapter().name, device.adapter().driver);
    fmt::print("{}", summary.count("msaa", samples).statistics("gpu_ms", ms.statistics()).json());
}

} // namespace froblins::bench
