#include "app/commands/compare.hpp"

#include <chrono>

#include "app/image_difference.hpp"
#include "app/interrupt.hpp"
#include "app/optional_output.hpp"
#include "app/recording/frame_record.hpp"
#include "app/screenshot.hpp"
#include "app/stage.hpp"
#include "core/log.hpp"
#include "core/output_file.hpp"
#include "gpu/blocking.hpp"
#include "render/renderer.hpp"

namespace froblins::app {
namespace {

constexpr std::uint32_t kDefaultFrames = 20;
constexpr std::array<std::string_view, 2> kSideNames = {"a", "b"};

/// One list of settings. It has a renderer to itself, so that neither side inherits the other's LODs or targets.
class Side {
public:
    Side(gpu::Device& device, const Stage& stage, const content::Character& character, const SettingsRequest& request)
        : settings_(request.resolve(automaticQuality(device.adapter()))), renderer_(device, stage.world(), character),
          commands_(device) {}

    /// Draws a frame and waits for it.
    void draw(Stage& stage, render::Frame frame, uvec2 size) {
        commands_.begin();
        stage.dress(commands_, frame, settings_);
        renderer_.record(commands_, frame, size);
        renderer_.readCounts(commands_, [this](const render::FrameCounts& counts) { latest_.counts = counts; });
        const auto start = std::chrono::steady_clock::now();
        commands_.submit();
        commands_.wait();
        latest_.frameMs = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
        latest_.passes = commands_.passTimes();
    }

    /// Counts the last frame drawn and returns its time: the GPU's own, where it has a clock.
    double keep() {
        const double ms = latest_.gpuMs() > 0.0 ? latest_.gpuMs() : latest_.frameMs;
        ms_.add(ms);
        triangles_.add(static_cast<double>(latest_.counts.triangles));
        const std::vector<double> totals = latest_.passTotals();
        for (std::size_t pass = 0; pass < totals.size(); ++pass) {
            passMs_[pass].add(totals[pass]);
        }
        return ms;
    }

    content::ColorImage picture() const { return readPicture(renderer_.output()); }

    Summary summary(std::string_view list) const {
        Summary summary;
        summary.text("list", list).object("settings", describeSettings(settings_));
        summary.number("triangles", triangles_.statistics().median).statistics("gpu_ms", ms_.statistics());
        for (std::size_t pass = 0; pass < passMs_.size(); ++pass) {
            if (const Statistics ms = passMs_[pass].statistics(); ms.max > 0.0) {
                summary.statistics(passHeading(passNames()[pass]), ms);
            }
        }
        return summary;
    }

    std::string row(std::string_view list) const {
        return fmt::format("{:>10.2f} ms {:>10.0f} triangles  {}", ms_.statistics().median,
                           triangles_.statistics().median, list);
    }

private:
    Settings settings_;
    render::Renderer renderer_;
    gpu::Commands commands_;
    FrameRecord latest_;
    Series ms_;
    Series triangles_;
    std::vector<Series> passMs_{passNames().size()};
};

struct Verdict {
    Series ratios;
    ImageDifference worst; ///< Of the frame with the largest error
};

Verdict alternate(gpu::Device& device, Stage& stage, std::array<Side, 2>& sides, const ShotOptions& shot) {
    const uvec2 size(shot.size.value_or(kDefaultSize));
    const std::uint32_t warmup = shot.warmup.value_or(0);
    const std::uint32_t total = warmup + shot.frames.value_or(kDefaultFrames);
    Verdict verdict;
    for (std::uint32_t number = 0; number < total && !interrupted(); ++number) {
        render::Frame frame;
        gpu::runNow(device, [&](gpu::Commands& commands) { frame = stage.advance(commands, {}, size); });
        // The first frame is drawn twice, so that no time includes compiling shaders. Sides take turns to go first.
        for (std::uint32_t turn = 0; turn < (number == 0 ? 4U : 2U); ++turn) {
            sides[(number + turn) % 2].draw(stage, frame, size);
        }
        if (number >= warmup) {
            const double aMs = sides[0].keep();
            verdict.ratios.add(aMs / sides[1].keep());
            const ImageDifference difference = differenceOf(sides[0].picture(), sides[1].picture());
            if (difference.meanSquaredError > verdict.worst.meanSquaredError) {
                verdict.worst = difference;
            }
        }
        log::progress("comparing", number + 1, total);
    }
    if (verdict.ratios.count() == 0) {
        throw Error("interrupted before the first frame was compared");
    }
    return verdict;
}

void printVerdict(const Verdict& verdict) {
    const double ratio = verdict.ratios.statistics().median;
    fmt::print("time ratio A/B: {:.3f} over {} frames; {} is {:.2f} times as fast\n", ratio, verdict.ratios.count(),
               ratio >= 1.0 ? "B" : "A", std::max(ratio, 1.0 / ratio));
    if (const std::optional<double> psnr = verdict.worst.psnrDb()) {
        fmt::print("difference: {:.1f} dB PSNR, {} pixels, in the worst frame\n", *psnr, verdict.worst.differingPixels);
    } else {
        fmt::print("difference: none\n");
    }
}

} // namespace

void runCompare(const CompareOptions& options) {
    const ShotOptions& shot = options.shot;
    std::array<SettingsRequest, 2> requests = {shot.settings, shot.settings};
    requests[0].assignList(options.lists[0]);
    requests[1].assignList(options.lists[1]);
    catchInterrupts();
    std::optional<OutputFile> summaryFile;
    std::optional<OutputFile> screenshot;
    openIfNamed(summaryFile, options.summary);
    openIfNamed(screenshot, options.screenshot);

    gpu::Device device(shot.device);
    content::World world = loadWorldFor(device.adapter(), shot);
    const content::Character character = loadCharacterFor(world, shot);
    checkNotAnInput(summaryFile);
    checkNotAnInput(screenshot);
    noteFallbacks(device.adapter());
    Stage stage(device, std::move(world), character, shot);
    std::array<Side, 2> sides = {Side(device, stage, character, requests[0]),
                                 Side(device, stage, character, requests[1])};
    const Verdict verdict = alternate(device, stage, sides, shot);

    fmt::print("A {}\nB {}\n", sides[0].row(options.lists[0]), sides[1].row(options.lists[1]));
    printVerdict(verdict);
    if (summaryFile) {
        Summary summary = describeShot(device, shot,
                                       {shot.size.value_or(kDefaultSize), stage.crowd().agentCount(),
                                        stage.director().name(), device.memoryInUse()});
        summary.count("frames", verdict.ratios.count()).number("time_ratio", verdict.ratios.statistics().median);
        summary.number("psnr_db", verdict.worst.psnrDb()).count("differing_pixels", verdict.worst.differingPixels);
        for (std::size_t side = 0; side < sides.size(); ++side) {
            summary.object(kSideNames[side], sides[side].summary(options.lists[side]));
        }
        summaryFile->write(summary.json());
        summaryFile->commit();
    }
    if (screenshot) {
        screenshot->write(content::encodePng(sideBySide(sides[0].picture(), sides[1].picture())));
        screenshot->commit();
    }
}

} // namespace froblins::app
