#include "app/commands/compare.hpp"

#include "app/comparison.hpp"
#include "app/first_failure.hpp"
#include "app/interrupt.hpp"
#include "app/optional_output.hpp"
#include "core/output_file.hpp"

namespace froblins::app {
namespace {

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
    auto [world, character] = loadContent(device.adapter(), shot);
    checkNotAnInput(summaryFile);
    checkNotAnInput(screenshot);
    Stage stage(device, std::move(world), character, shot);
    std::array<Side, 2> sides = {Side(device, stage, character, requests[0], options.lists[0]),
                                 Side(device, stage, character, requests[1], options.lists[1])};
    Verdict verdict;
    FirstFailure failure;
    const bool isWhole = failure.attempt([&] { alternate(device, stage, sides, shot, verdict); });
    if (verdict.ratios.count() == 0) {
        failure.rethrow();
    }

    fmt::print("A {}\nB {}\n", sides[0].row(), sides[1].row());
    printVerdict(verdict);
    if (summaryFile) {
        failure.attempt([&] {
            summaryFile->write(describeComparison(device, shot, stage, sides, verdict).json());
            summaryFile->commit();
        });
    }
    if (screenshot && isWhole) {
        failure.attempt([&] {
            screenshot->write(content::encodePng(sideBySide(sides[0].picture(), sides[1].picture())));
            screenshot->commit();
        });
    }
    failure.rethrow();
}

} // namespace froblins::app
