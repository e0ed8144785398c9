#include "app/benchmark/suite.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::app {
namespace {

/// The `high` preset as it was at this version of the suite, so that a change to the preset does not change the work.
constexpr std::string_view kSettings =
    "quality=high,tess=adaptive,tess-level=17,tess-pixels=3.55,triangle-budget=3M,skinning=compressed,seams=exact,"
    "displacement-mips=on,lod=auto,lod-detail=1,culling=occlusion,raster=hybrid,view=shaded,shadows=on,"
    "ambient-occlusion=on,bloom=on,msaa=4,render-scale=1,world-detail=high,vsync=off";

DrawingOptions view(std::string scene, std::optional<std::uint32_t> agents, std::string camera, ivec2 size,
                    std::string_view settings = "") {
    DrawingOptions options{
        .world = {.scene = std::move(scene), .agents = agents}, .camera = std::move(camera), .size = size};
    options.settings.assignList(fmt::format("{},{}", kSettings, settings));
    return options;
}

std::vector<BenchmarkScene> fullSuite() {
    constexpr ivec2 kSize{1920, 1080};
    return {{"close-up", view("studio", {}, "portrait", kSize, "tess=fixed"), {0.0F, 1.0F, 2.0F}, 6, 4.0F},
            {"crowd", view("valley", 3000, "crowd", kSize), {0.0F, 10.0F}, 5},
            {"tour", view("valley", 3000, "tour", kSize), {4.0F, 13.0F, 22.0F, 31.0F, 40.0F, 55.0F}, 2},
            {"horde", view("horde", 262'144, "crowd", kSize), {0.0F}, 8},
            {"simulation", view("valley", 262'144, "", kSize), {}, 240}};
}

std::vector<BenchmarkScene> quickSuite() {
    constexpr ivec2 kSize{640, 360};
    return {{"close-up", view("studio", {}, "portrait", kSize, "tess=fixed"), {0.0F}, 6, 4.0F},
            {"crowd", view("valley", 3000, "crowd", kSize), {0.0F}, 6},
            {"tour", view("valley", 3000, "tour", kSize), {4.0F, 13.0F}, 3},
            {"horde", view("horde", 16'384, "crowd", kSize), {0.0F}, 4},
            {"simulation", view("valley", 16'384, "", kSize), {}, 120}};
}

} // namespace

std::vector<BenchmarkScene> benchmarkSuite(bool isQuick, const SuiteChanges& changes,
                                           const gpu::DeviceOptions& device) {
    std::vector<BenchmarkScene> suite = isQuick ? quickSuite() : fullSuite();
    std::vector<std::string> names(suite.size());
    std::ranges::transform(suite, names.begin(), [](const BenchmarkScene& scene) { return std::string(scene.name); });
    for (const std::string& name : changes.only) {
        if (std::ranges::count(names, name) == 0) {
            throw InputError("the benchmark has no scene \"{}\"; its scenes are {}", name, quotedList(names));
        }
    }
    std::erase_if(suite, [&](const BenchmarkScene& scene) {
        return !changes.only.empty() && std::ranges::count(changes.only, scene.name) == 0;
    });
    for (BenchmarkScene& scene : suite) {
        DrawingOptions& drawing = scene.drawing;
        drawing.device = device;
        drawing.size = changes.size.value_or(*drawing.size);
        drawing.world.agents = drawing.world.agents && changes.agents ? changes.agents : drawing.world.agents;
        std::vector<SettingsRequest::Assignment>& assignments = drawing.settings.assignments;
        if (changes.settings.quality) { // a preset replaces all that presets set
            drawing.settings.quality = changes.settings.quality;
            std::erase_if(assignments, [](const auto& each) { return each.setting->name != "tess"; });
        }
        assignments.insert(assignments.end(), changes.settings.assignments.begin(), changes.settings.assignments.end());
    }
    return suite;
}

std::vector<std::string> departuresOf(const SuiteChanges& changes) {
    std::vector<std::string> departures;
    if (!changes.only.empty()) {
        departures.push_back(fmt::format("only {}", fmt::join(changes.only, ", ")));
    }
    if (changes.agents) {
        departures.push_back(fmt::format("agents={}", *changes.agents));
    }
    if (changes.size) {
        departures.push_back(fmt::format("size={}x{}", changes.size->x, changes.size->y));
    }
    if (changes.settings.quality) {
        departures.push_back(fmt::format("quality={}", qualityName(*changes.settings.quality)));
    }
    Settings settings;
    changes.settings.applyTo(settings);
    for (const SettingsRequest::Assignment& assignment : changes.settings.assignments) {
        departures.push_back(fmt::format("{}={}", assignment.setting->name, assignment.setting->text(settings)));
    }
    return departures;
}

double scoreOf(std::span<const double> rates) {
    double logSum = 0.0;
    for (const double rate : rates) {
        logSum += std::log(rate);
    }
    return 100.0 * std::exp(logSum / static_cast<double>(rates.size()));
}

} // namespace froblins::app
