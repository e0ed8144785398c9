#include "app/comparison.hpp"

#include <chrono>

#include "app/interrupt.hpp"
#include "app/screenshot.hpp"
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

Side::Side(gpu::Device& device, const Stage& stage, const content::Character& character, const SettingsRequest& request,
           std::string name)
    : name_(std::move(name)), settings_(request.resolve(automaticQuality(device.adapter()))),
      renderer_(device, stage.world(), character), commands_(device) {}

void Side::draw(Stage& stage, render::Frame frame, uvec2 size) {
    commands_.begin();
    stage.dress(commands_, frame, settings_);
    renderer_.record(commands_, frame, size);
    renderer_.readCounts(commands_, [this](const render::FrameCounts& counts) { latest_.counts = counts; });
    latest_.frameMs = submitAndTime(commands_);
    latest_.passes = commands_.passTimes();
}

double Side::keep() {
    ms_.add(latest_.frameMs);
    triangles_.add(static_cast<double>(latest_.counts.triangles));
    const std::vector<double> totals = latest_.passTotals();
    for (std::size_t pass = 0; pass < totals.size(); ++pass) {
        passMs_[pass].add(totals[pass]);
    }
    return latest_.frameMs;
}

content::ColorImage Side::picture() const {
    return readPicture(renderer_.output());
}

Summary Side::summary() const {
    Summary summary;
    summary.text("name", name_).object("settings", describeSettings(settings_));
    summary.number("triangles", triangles_.statistics().median).statistics("gpu_ms", ms_.statistics());
    for (std::size_t pass = 0; pass < passMs_.size(); ++pass) {
        summary.statistics(passHeading(passNames()[pass]), passMs_[pass].statistics());
    }
    return summary;
}

std::string Side::row() const {
    return fmt::format("{:>10.2f} ms {:>10.0f} triangles  {}", ms_.statistics().median, triangles_.statistics().median,
                       name_);
}

Verdict alternate(gpu::Device& device, Stage& stage, std::array<Side, 2>& sides, const ShotOptions& shot) {
    Verdict verdict;
    alternate(device, stage, sides, shot, verdict);
    return verdict;
}

void alternate(gpu::Device& device, Stage& stage, std::array<Side, 2>& sides, const ShotOptions& shot,
               Verdict& verdict) {
    const uvec2 size(shot.size.value_or(kDefaultSize));
    const std::uint32_t warmup = shot.warmup.value_or(0);
    const std::uint32_t total = warmup + shot.frames.value_or(kDefaultFrames);
    for (std::uint32_t number = 0; number < total && !interrupted(); ++number) {
        render::Frame frame;
        gpu::runNow(device, [&](gpu::Commands& commands) { frame = stage.advance(commands, {}, size); });
        // The first frame is drawn twice, so that no time includes compiling shaders.
        for (std::uint32_t turn = 0; turn < (number == 0 ? 4U : 2U); ++turn) {
            sides[(number + turn) % 2].draw(stage, frame, size);
        }
        if (number >= warmup) {
            const ImageDifference difference = differenceOf(sides[0].picture(), sides[1].picture());
            const double firstMs = sides[0].keep();
            verdict.ratios.add(firstMs / sides[1].keep());
            if (difference.meanSquaredError > verdict.worst.meanSquaredError) {
                verdict.worst = difference;
            }
        }
        log::progress("comparing", number + 1, total);
    }
    if (verdict.ratios.count() == 0) {
        throw Error("interrupted before the first frame was compared");
    }
}

Summary describeComparison(const gpu::Device& device, const ShotOptions& shot, Stage& stage,
                           const std::array<Side, 2>& sides, const Verdict& verdict) {
    const Shown shown{shot.size.value_or(kDefaultSize), stage.crowd().agentCount(), stage.director().name(),
                      device.memoryInUse()};
    Summary summary = describeShot(device, shot, shown);
    summary.count("frames", verdict.ratios.count()).number("time_ratio", verdict.ratios.statistics().median);
    summary.number("psnr_db", verdict.worst.psnrDb()).count("differing_pixels", verdict.worst.differingPixels);
    summary.object("a", sides[0].summary()).object("b", sides[1].summary());
    return summary;
}

} // namespace froblins::app
