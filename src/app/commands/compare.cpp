#include "app/commands/compare.hpp"

#include "app/commands/comparison.hpp"
#include "app/commands/interrupt.hpp"
#include "app/demo/capacity.hpp"
#include "app/recording/first_failure.hpp"
#include "app/recording/optional_output.hpp"
#include "core/output_file.hpp"
#include "core/standard_output.hpp"

namespace froblins::app {
namespace {

void printComparison(const ComparisonResult& result) {
    const double ratio = result.ratios.statistics().median;
    printResult("time ratio A/B: {:.3f} over {} frames; {} is {:.2f} times as fast\n", ratio, result.ratios.count(),
                ratio >= 1.0 ? "B" : "A", std::max(ratio, 1.0 / ratio));
    if (const std::optional<double> psnr = result.worst.psnrDb()) {
        printResult("difference: {:.1f} dB PSNR, {} pixels, in the worst frame\n", *psnr, result.worst.differingPixels);
    } else {
        printResult("difference: none\n");
    }
}

} // namespace

void runCompare(const CompareOptions& options) {
    DrawingOptions drawing = options.drawing;
    std::array<SettingsRequest, 2> requests = {drawing.settings, drawing.settings};
    requests[0].assignList(options.lists[0]);
    requests[1].assignList(options.lists[1]);
    catchInterrupts();
    content::loadRecording(drawing.world);
    std::optional<OutputFile> summaryFile;
    std::optional<OutputFile> screenshot;
    openIfNamed(summaryFile, options.summary);
    openIfNamed(screenshot, options.screenshot, OutputKind::Binary);

    gpu::Device device(drawing.device);
    auto [world, models] = loadContent(device.adapter(), drawing);
    checkNotAnInput(summaryFile);
    checkNotAnInput(screenshot);
    fitDrawingMemory(
        device, drawing, world, models,
        {.renderers = {resolveSettings(requests[0], device.adapter()), resolveSettings(requests[1], device.adapter())},
         .size = drawing.pictureSize(),
         .readsPicture = true});
    LiveScene scene(device, std::move(world), models, drawing);
    std::array<Variant, 2> variants = {Variant(device, scene, models, requests[0], options.lists[0]),
                                       Variant(device, scene, models, requests[1], options.lists[1])};
    ComparisonResult result;
    FirstFailure failure;
    const bool completed = failure.attempt([&] { compareInterleaved(device, scene, variants, drawing, result); });
    if (result.ratios.count() == 0) {
        failure.rethrow();
    }

    printResult("A {}\nB {}\n", variants[0].row(), variants[1].row());
    printComparison(result);
    if (summaryFile) {
        failure.attempt([&] {
            summaryFile->write(describeComparison(device, drawing, scene, variants, result).json());
            summaryFile->commit();
        });
    }
    if (screenshot && completed) {
        failure.attempt([&] {
            screenshot->write(content::encodePng(sideBySide(variants[0].picture(), variants[1].picture())));
            screenshot->commit();
        });
    }
    failure.rethrow();
}

} // namespace froblins::app
