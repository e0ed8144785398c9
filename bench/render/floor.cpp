#include "app/commands/comparison.hpp"
#include "app/recording/summary.hpp"
#include "bench/render/benchmarks.hpp"
#include "bench_shaders.hpp"
#include "core/random.hpp"
#include "gpu/blocking.hpp"
#include "render_shaders.hpp"

namespace froblins::bench {
namespace {

constexpr VkFormat kHdrFormat = VK_FORMAT_R16G16B16A16_SFLOAT;
constexpr int kFloorPasses = 5;

/// Noise, which no driver can compress.
gpu::Image noise(gpu::Device& device, uvec2 size) {
    std::vector<std::uint32_t> texels(std::size_t{size.x} * size.y);
    for (std::uint32_t i = 0; i < texels.size(); ++i) {
        texels[i] = hash32(i);
    }
    return gpu::uploadImage(device, "noise", {.size = size}, gpu::bytesOf(texels));
}

/// The least that a picture can cost: one full-screen pass with one fetch.
class Floor {
public:
    Floor(gpu::Device& device, uvec2 size, std::uint32_t samples)
        : source_(noise(device, size)), target_(device, "target", targetSpec(size, samples)),
          resolved_(device, "resolved", targetSpec(size, 1)), commands_(device) {}

    /// The median of a few passes, of which the first finds the caches cold.
    double timeMs() {
        app::Series ms;
        for (int pass = 0; pass < kFloorPasses; ++pass) {
            record();
            ms.add(app::submitAndTime(commands_));
        }
        return ms.statistics().median;
    }

private:
    static gpu::ImageSpec targetSpec(uvec2 size, std::uint32_t samples) {
        return {.format = kHdrFormat, .size = size, .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, .samples = samples};
    }

    void record() {
        const std::uint32_t samples = target_.spec().samples;
        commands_.begin();
        commands_.beginPass("floor");
        commands_.beginRendering(
            {{.image = &target_, .load = gpu::Load::Discard, .resolve = samples > 1 ? &resolved_ : nullptr}});
        commands_.bind({.shaders = {&shaders::render::full_screen_vert, &shaders::bench::floor_frag},
                        .targets = {.colors = {kHdrFormat}, .samples = samples}},
                       {gpu::sampled(source_, gpu::Filter::Bilinear)});
        commands_.draw(3);
        commands_.endRendering();
    }

    gpu::Image source_;
    gpu::Image target_;
    gpu::Image resolved_;
    gpu::Commands commands_;
};

} // namespace

void runFloor(const app::DrawingOptions& options) {
    gpu::Device device(options.device);
    const uvec2 size = options.pictureSize();
    const app::Settings settings = app::resolveSettings(options.settings, device.adapter());
    auto [world, models] = app::loadContent(device.adapter(), options);
    app::LiveScene scene(device, std::move(world), models, options);
    render::Renderer renderer(device, scene.world(), models);
    Floor floor(device, size, settings.msaa);
    gpu::Commands commands(device);

    app::Series frameMs;
    app::Series floorMs;
    app::Series ratios;
    const std::uint32_t warmup = options.warmup.value_or(1);
    for (std::uint32_t number = 0; number < warmup + options.frames.value_or(1); ++number) {
        commands.begin();
        render::Frame frame = scene.advance(commands, {}, size);
        scene.applySettings(commands, frame, settings);
        renderer.record(commands, frame, size);
        const double whole = app::submitAndTime(commands);
        const double least = floor.timeMs();
        if (number >= warmup) {
            frameMs.add(whole);
            floorMs.add(least);
            ratios.add(whole / least);
        }
    }
    app::Summary summary = app::Summary::forDevice(device.adapter());
    summary.count("msaa", settings.msaa).statistics("gpu_ms", floorMs.statistics());
    summary.statistics("frame_ms", frameMs.statistics()).number("time_ratio", ratios.statistics().median);
    fmt::print("{}", summary.json());
}

} // namespace froblins::bench
