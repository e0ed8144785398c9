#include "app/cli/command_line.hpp"

#include <csignal>
#include <new>
#include <vector>

#include "app/cli/flags.hpp"
#include "app/commands/bake.hpp"
#include "app/commands/benchmark.hpp"
#include "app/commands/compare.hpp"
#include "app/commands/devices.hpp"
#include "app/commands/field.hpp"
#include "app/commands/fix_seams.hpp"
#include "app/commands/inspect.hpp"
#include "app/commands/report.hpp"
#include "app/commands/run_demo.hpp"
#include "app/commands/simulate.hpp"
#include "app/controls/keys.hpp"
#include "app/explain/guide_stops.hpp"
#include "content/model/drawn_surface.hpp"
#include "core/draft.hpp"
#include "core/log.hpp"
#include "core/standard_output.hpp"

namespace froblins::app {
namespace {

constexpr int kFailure = 1;
constexpr int kBadInput = 2;

void addHeadlessNoOp(const CommandParser& command) {
    command.flag("--headless", "Changes nothing: this command never opens a window", [] {});
}

void addScreenshotFlag(const CommandParser& command, const std::string& help, Path& path) {
    command.option("--screenshot", "FILE.png", help, [&path](const std::string& text) {
        path = text;
        if (path.has_extension() && extensionOf(path) != ".png") {
            throw InputError("{}: a screenshot is a PNG file; end its name with .png", text);
        }
    });
}

std::string keysFooter() {
    std::string text;
    for (const KeySection& section : keyHelp()) {
        text += fmt::format("{}Keys: {}\n", text.empty() ? "" : "\n", section.title);
        for (const KeyHelp& row : section.rows) {
            text += fmt::format("  {:<12}{}\n", row.keys, row.help);
        }
    }
    return text + "\nAn output file may be -, for standard output. A count may end in k or M, as in 65k.\n"
                  "Exit status: 0 done; 2 bad arguments or input; 1 any other failure.";
}

void addDemo(const CommandParser& command) {
    DemoOptions& options = command.runs(runDemo);
    addDrawingFlags(command, options.drawing);
    const CommandParser run = command.group("Run");
    run.flag("--headless", "Open no window; draws 30 frames unless --frames says", [&] { options.headless = true; });
    run.flag("--panel", "Draw the panel, even when headless", [&] { options.panel = true; });
    run.flag("--no-panel", "Start with the panel hidden", [&] { options.panel = false; });
    run.number("--panel-scale", "FACTOR", "The panel's size, if not the screen's own", options.panelScale, 0.5, 4);
    run.flag("--annotate", "Draw legends, markers and explanations even without the panel",
             [&] { options.annotates = true; });
    run.count("--guide", "Start at this stop of the guided tour, from 1", options.guideStop, 1, count32(guideStops()));
    run.value("--freeze-culling", "CAMERA", "Cull for this still camera, and paint the crowd by the verdicts",
              options.frozenCamera);

    const CommandParser output = command.group("Output");
    addScreenshotFlag(output, "The last frame", options.screenshot);
    output.value("--video", "FILE", "The recorded frames: .mp4, .webm or .gif, or numbered as frames/%04d.png",
                 options.video);
    output.count("--video-fps", "Frames for each second of the scene, where the step is fixed (default 30)",
                 options.framesPerSecond, 1, 240);
    output.count("--supersample", "Draw N times as wide and as high, and scale down (default 1)",
                 options.drawing.supersample, 1, 4);
    output.value("--timings", "FILE.csv", "A row of times and counts for each frame", options.recording.timings);
    output.value("--summary", "FILE.json", "Their statistics", options.recording.summary);
    output.value("--trace", "FILE.json", "A timeline for Perfetto", options.recording.trace);
    command.footer(keysFooter());
}

void addCompare(const CommandParser& command) {
    CompareOptions& options = command.runs(runCompare);
    command.argument("A", "Settings, such as tess=fixed,tess-level=8; or default", options.lists[0]);
    command.argument("B", "The settings to compare them with", options.lists[1]);
    addDrawingFlags(command, options.drawing);
    addHeadlessNoOp(command);
    const CommandParser output = command.group("Output");
    output.value("--summary", "FILE.json", "Both sides' times, their ratio and the difference", options.summary);
    addScreenshotFlag(output, "The last frame: A, B and their difference", options.screenshot);
}

void addBenchmark(const CommandParser& command) {
    BenchmarkOptions& options = command.runs(runBenchmark);
    command.flag("--quick", "A smaller suite, drawn once; its score is not comparable with the full one's",
                 [&] { options.isQuick = true; });
    command.count("--loops", "Run the suite this many times, and report its stability", options.loops, 1, 1000);
    addHeadlessNoOp(command);
    const CommandParser output = command.group("Output");
    output.value("--summary", "FILE.json", "The score, and each scene's figures", options.summary);
    output.value("--report", "FILE.html", "The same as a page", options.report);
    addDeviceFlags(command.group("Device"), options.device);

    const CommandParser custom = command.group("Custom runs, whose scores are marked as such");
    custom.repeatedOption("--only", "SCENE", "close-up, crowd, tour, horde or simulation; it may be repeated",
                          [&](const std::string& text) { options.custom.only.push_back(text); });
    custom.count("--agents", "The size of every crowd", options.custom.agents, 1, content::kMaxAgents);
    custom.option("--size", "WxH", "The picture in pixels",
                  [&](const std::string& text) { options.custom.size = parseSize(text); });
    addSettingFlags(custom, options.custom.settings);
}

void addReport(const CommandParser& command) {
    ReportOptions& options = command.runs(runReport);
    command.required().repeatedArgument("RUN", "Timings, summaries or benchmark results; the first is the baseline",
                                        [&](const std::string& text) { options.runs.emplace_back(text); });
    command.required().value("-o,--output", "FILE.html", "One page that needs no other file", options.output);
}

void addSimulate(const CommandParser& command) {
    SimulateOptions& options = command.runs(runSimulate);
    addWorldFlags(command.group("Scene"), options.world);
    addDeviceFlags(command.group("Device"), options.device);
    command.count("--steps", "Steps of 1/30 s; it ends early once everyone has left", options.steps, 0, kMaxFrames);
    addHeadlessNoOp(command);
    const CommandParser output = command.group("Output");
    output.value("--trajectories", "FILE.csv|FILE.txt", "Each agent's position, velocity and state; or PedPy's text",
                 options.trajectories);
    output.count("--every", "Steps between the rows of one agent (default 1)", options.every, 1, kMaxFrames);
    output.value("--summary", "FILE.json", "Who arrived, who is stuck, and the time of a step", options.summary);
}

void addField(const CommandParser& command) {
    FieldOptions& options = command.runs(runField);
    command.argument("MAP", "A Moving AI .map or an image", options.map);
    command.required().option("--goal", "COL,ROW", "The cell that times are measured to",
                              [&](const std::string& text) { options.goal = parseCell(text); });
    command.required().value("-o,--output", "FILE", "The field as .npy, or its contours as .png", options.output);
    command.option("--format", "npy|png", "For an output with no such ending; a stream gets npy by default",
                   [&](const std::string& text) { options.format = parseFieldFormat(text); });
    command.value("--summary", "FILE.json", "The time of the solve", options.summary);
    addDeviceFlags(command.group("Device"), options.device);
}

void addInspect(const CommandParser& command) {
    InspectOptions& options = command.runs(runInspect);
    command.argument("MODEL", "Any file that Assimp reads", options.character.model);
    command.value("--displacement", "IMAGE", "The model's displacement map", options.character.displacement);
    command.value("--pose", "CLIP@SECONDS", "The pose to write", options.pose);
    command.count("--displace", "Write the surface as it is drawn at this tessellation level; 0 is the bare cage",
                  options.level, 0, content::kMaxTessellationLevel);
    command.value("-o,--output", "FILE.obj", "The skinned mesh, in the file's own units and axes", options.output);
}

void addBake(const CommandParser& command) {
    BakeOptions& options = command.runs(runBake);
    command.argument("SCULPT", "A dense mesh, with or without UVs or a rig", options.sculpt);
    command.required().value("-o,--output", "FILE.gltf", "The cage; its maps and its sheet go beside it",
                             options.output);
    command.count("--triangles", "Of the cage (default 5000)", options.settings.triangles,
                  content::kLeastBakedTriangles, content::kMaxCageTriangles);
    command.count("--map-size", "Texels along a side of each map (default 2048)", options.settings.mapSize,
                  content::kLeastBakedMapSize, content::kMostBakedMapSize);
    command.value("--summary", "FILE.json", "The error, the sizes and the time", options.summary);
}

void addFixSeams(const CommandParser& command) {
    FixSeamsOptions& options = command.runs(runFixSeams);
    command.argument("MODEL", "The model whose UVs the map follows", options.model);
    command.argument("MAP", "Its displacement map", options.map);
    command.required().value("-o,--output", "FILE.png", "The repaired map, at 16 bits", options.output);
    command.flag("--no-flip", "Follow the UVs even if the map looks upside down on them",
                 [&] { options.noFlip = true; });
}

int fail(int status, std::string_view message) {
    log::info("froblins: {}", message);
    return status;
}

} // namespace

CommandParser froblinsCommand() {
    CommandParser program("froblins",
                          "Froblins: a GPU crowd of tessellated frog goblins. With no command, runs the demo.");
    addDemo(program);
    addCompare(program.subcommand("compare", "Draw the same frames under two lists of settings, in alternation"));
    addBenchmark(program.subcommand("benchmark", "Run the fixed suite for about three minutes, and print a score"));
    addReport(program.subcommand("report", "Turn recordings into a page of charts and tables"));
    addSimulate(program.subcommand("simulate", "Run the crowd without drawing it"));
    addField(program.subcommand("field", "Solve one travel-time field on the GPU"));
    addInspect(program.subcommand("inspect", "Show what the importer finds in a model, and what it assumes"));
    addBake(program.subcommand("bake", "Turn a dense sculpt into a cage with displacement and other maps"));
    addFixSeams(program.subcommand("fix-seams", "Repair a displacement map's UV borders"));
    program.subcommand("devices", "List the Vulkan devices, and what each would lack").does(runDevices);
    return program;
}

int runProgram(const CommandParser& program, int argc, char** argv) {
    reserveStandardDescriptors();
    // A write to a closed pipe or past the file size limit must not kill a run that has other files to finish.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    removeDraftsOnSignals();
    try {
        program.parse(std::vector<std::string>(argv + 1, argv + argc))();
        if (const std::uint32_t messages = gpu::validationMessageCount(); messages > 0) {
            throw Error("validation gave {} message{}", messages, messages == 1 ? "" : "s");
        }
        finishResults();
        return 0;
    } catch (const InputError& error) {
        return fail(kBadInput, error.what());
    } catch (const std::bad_alloc&) {
        return fail(kFailure, "out of memory; try fewer agents or a smaller picture");
    } catch (const std::exception& error) {
        return fail(kFailure, error.what());
    }
}

} // namespace froblins::app
