#include "app/commands/comparison.hpp"

#include <chrono>

#include "app/commands/interrupt.hpp"
#include "app/recording/screenshot.hpp"
#include "core/log.hpp"
#include "gpu/blocking.hpp"

namespace froblins::app {
namespace {

constexpr std::uint32_t kDefaultFrames = 20;

} // namespace

double submitAndTime(gpu::Commands& commands) {
    const auto start = std::chrono::steady_clock::now();
    commands.submit();
    commands.wait();
    const std::chrono::duration<double, std::milli> wall = std::chrono::steady_clock::now() - start;
    const double gpuMs = FrameRecord{.passes = commands.passTimes()}.gpuMs();
    return gpuMs > 0.0 ? gpuMs : wall.count();
}

Variant::Variant(gpu::Device& device, const LiveScene& scene, const content::SceneModels& models,
                 const SettingsRequest& request, std::string name)
    : name_(std::move(name)), settings_(resolveSettings(request, device.adapter())),
      renderer_(device, scene.world(), models), commands_(device) {}

void Variant::draw(LiveScene& scene, render::Frame frame, uvec2 size) {
    commands_.begin();
    scene.applySettings(commands_, frame, settings_);
    renderer_.record(commands_, frame, size);
    renderer_.readCounts(commands_, [this](const render::FrameCounts& counts) { latest_.counts = counts; });
    latest_.frameMs = submitAndTime(commands_);
    latest_.passes = commands_.passTimes();
}

double Variant::countLastFrame() {
    ms_.add(latest_.frameMs);
    triangles_.add(static_cast<double>(latest_.counts.triangles));
    const std::vector<double> totals = latest_.passTotals();
    for (std::size_t pass = 0; pass < totals.size(); ++pass) {
        passMs_[pass].add(totals[pass]);
    }
    return latest_.frameMs;
}

content::ColorImage Variant::picture() const {
    return readPicture(renderer_.output());
}

Summary Variant::summary() const {
    Summary summary;
    summary.text("name", name_).object("settings", describeSettings(settings_));
    summary.number("triangles", triangles_.statistics().median).statistics("gpu_ms", ms_.statistics());
    for (std::size_t pass = 0; pass < passMs_.size(); ++pass) {
        summary.statistics(passHeading(passNames()[pass]), passMs_[pass].statistics());
    }
    return summary;
}

std::string Variant::row() const {
    return fmt::format("{:>10.2f} ms {:>10.0f} triangles  {}", ms_.statistics().median, triangles_.statistics().median,
                       name_);
}

ComparisonResult compareInterleaved(gpu::Device& device, LiveScene& scene, std::array<Variant, 2>& variants,
                                    const DrawingOptions& drawing) {
    ComparisonResult result;
    compareInterleaved(device, scene, variants, drawing, result);
    return result;
}

void compareInterleaved(gpu::Device& device, LiveScene& scene, std::array<Variant, 2>& variants,
                        const DrawingOptions& drawing, ComparisonResult& result) {
    const uvec2 size = drawing.pictureSize();
    const std::uint32_t warmup = drawing.warmup.value_or(0);
    const std::uint32_t total = warmup + drawing.frames.value_or(kDefaultFrames);
    for (std::uint64_t step = 0; step < drawing.startSteps() && !interrupted(); ++step) {
        gpu::runNow(device, [&](gpu::Commands& commands) { scene.advance(commands, {}, size); });
    }
    for (std::uint32_t number = 0; number < total && !interrupted(); ++number) {
        render::Frame frame;
        gpu::runNow(device, [&](gpu::Commands& commands) { frame = scene.advance(commands, {}, size); });
        // The first frame is drawn twice, so that no time includes compiling shaders.
        for (std::uint32_t turn = 0; turn < (number == 0 ? 4U : 2U); ++turn) {
            variants[(number + turn) % 2].draw(scene, frame, size);
        }
        if (number >= warmup) {
            const ImageDifference difference = differenceOf(variants[0].picture(), variants[1].picture());
            const double firstMs = variants[0].countLastFrame();
            result.ratios.add(firstMs / variants[1].countLastFrame());
            if (difference.meanSquaredError > result.worst.meanSquaredError) {
                result.worst = difference;
            }
        }
        log::progress("comparing", number + 1, total);
    }
    if (result.ratios.count() == 0) {
        throw Error("interrupted before the first frame was compared");
    }
}

Summary describeComparison(const gpu::Device& device, const DrawingOptions& drawing, LiveScene& scene,
                           const std::array<Variant, 2>& variants, const ComparisonResult& result) {
    const FrameDescription frame{drawing.pictureSize(), scene.crowd().agentCount(), scene.camera().name(),
                                 device.memoryInUse()};
    Summary summary = describeDrawing(device, drawing, frame);
    summary.count("frames", result.ratios.count()).number("time_ratio", result.ratios.statistics().median);
    summary.number("psnr_db", result.worst.psnrDb()).count("differing_pixels", result.worst.differingPixels);
    summary.object("a", variants[0].summary()).object("b", variants[1].summary());
    return summary;
}

} // namespace froblins::app
