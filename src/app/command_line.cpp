// Every command's flags. The parser behind Command is in command.cpp.
#include "app/command_line.hpp"

#include "app/command.hpp"
#include "app/commands/compare.hpp"
#include "app/commands/devices.hpp"
#include "app/commands/field.hpp"
#include "app/commands/fix_seams.hpp"
#include "app/commands/inspect.hpp"
#include "app/commands/run_demo.hpp"
#include "app/commands/simulate.hpp"
#include "app/parse.hpp"
#include "app/play/keys.hpp"

namespace froblins::app {
namespace {

constexpr std::uint32_t kMaxFrames = 1'000'000'000;
constexpr std::uint32_t kMaxWord = ~0U;

void addWorldFlags(const Command& command, content::WorldRequest& world) {
    command.value("--scene", "NAME|FILE.toml", "valley (default), plain, studio, or a scene file", world.scene);
    command.count("--agents", "The crowd's size; a built-in world grows to hold it", world.agents, 1,
                  content::kMaxAgents);
    command.count("--seed", "The random seed (default 1)", world.seed, 0, kMaxWord);
    command.value("--heightmap", "FILE", "Your own terrain: an image, .r16, .raw or .hgt", world.heightmap);
    command.value("--map", "FILE", "Your own obstacles: a Moving AI .map or an image", world.map);
}

void addDeviceFlags(const Command& command, gpu::DeviceOptions& device) {
    command.value("--device", "N|NAME", "A number from `froblins devices`, or part of a name", device.choice);
    command.flag("--validate", "Turn on core and synchronization validation", [&] { device.validate = true; });
    command.option("--memory-limit", "MIB", "Use no more device memory than this", [&](const std::string& text) {
        device.memoryLimit = parseCount("--memory-limit", text, 1, kMaxWord) * kMebibyte;
    });
}

void addSettingFlags(const Command& command, SettingsRequest& settings) {
    command.option("--quality", "auto|low|medium|high", "A preset of the settings below; auto picks by device",
                   [&](const std::string& text) { settings.assign("quality", text); });
    for (const Setting& setting : settingsTable()) {
        command.option(fmt::format("--{}", setting.name), setting.allowed(), std::string(setting.help),
                       [&](const std::string& text) { settings.assign(setting.name, text); });
    }
}

void addShotFlags(const Command& command, ShotOptions& shot) {
    const Command scene = command.group("Scene");
    addWorldFlags(scene, shot.world);
    scene.value("--character", "MODEL", "Your own character: glTF, FBX, Collada and more", shot.character);
    scene.value("--displacement", "IMAGE", "The character's displacement map", shot.displacement);
    scene.option("--pose", "ACTION@SECONDS", "Hold everyone in one pose, such as mine@0.4",
                 [&](const std::string& text) { shot.pose = parsePose(text); });

    const Command camera = command.group("Camera");
    camera.value("--camera", "NAME|X,Y,Z:X,Y,Z",
                 "portrait, crowd, ridge, overview, tour, a scene's own; or an eye and its target", shot.camera);
    camera.number("--turn", "DEGREES", "Carry the portrait camera round the character", shot.turnDegrees, -3600, 3600);
    camera.flag("--split", "Tessellation off in the left half of the picture", [&] { shot.split = true; });
    camera.option("--size", "WxH", "The picture in pixels (default 1280x720)",
                  [&](const std::string& text) { shot.size = parseSize(text); });

    addSettingFlags(command.group("Settings"), shot.settings);
    addDeviceFlags(command.group("Device"), shot.device);

    const Command run = command.group("Run");
    run.count("--frames", "Record this many frames, each one step of 1/30 s", shot.frames, 1, kMaxFrames);
    run.count("--warmup", "Frames to draw before recording (default 0)", shot.warmup, 0, kMaxFrames);
}

void addHeadlessNoOp(const Command& command) {
    command.flag("--headless", "Changes nothing: this command never opens a window", [] {});
}

std::string keysFooter() {
    std::string text;
    for (const KeySection& section : keyHelp()) {
        text += fmt::format("{}Keys: {}\n", text.empty() ? "" : "\n", section.title);
        for (const KeyHelp& row : section.rows) {
            text += fmt::format("  {:<12}{}\n", row.keys, row.help);
        }
    }
    return text + "\nExit status: 0 done; 2 bad arguments or input; 1 any other failure.";
}

void addDemo(const Command& command) {
    DemoOptions& options = command.runs(runDemo);
    addShotFlags(command, options.shot);
    const Command run = command.group("Run");
    run.flag("--headless", "Open no window; draws 30 frames unless --frames says", [&] { options.headless = true; });
    run.flag("--panel", "Draw the panel, even when headless", [&] { options.panel = true; });
    run.flag("--no-panel", "Start with the panel hidden", [&] { options.panel = false; });
    run.number("--panel-scale", "FACTOR", "The panel's size, if not the screen's own", options.panelScale, 0.5, 4);

    const Command output = command.group("Output");
    output.value("--screenshot", "FILE.png", "The last frame", options.screenshot);
    output.value("--timings", "FILE.csv", "A row of times and counts for each frame", options.recording.timings);
    output.value("--summary", "FILE.json", "Their statistics", options.recording.summary);
    output.value("--trace", "FILE.json", "A timeline for Perfetto", options.recording.trace);
    command.footer(keysFooter());
}

void addCompare(const Command& command) {
    CompareOptions& options = command.runs(runCompare);
    command.argument("A", "Settings, such as tess=fixed,tess-level=8; or default", options.lists[0]);
    command.argument("B", "The settings to compare them with", options.lists[1]);
    addShotFlags(command, options.shot);
    addHeadlessNoOp(command);
    const Command output = command.group("Output");
    output.value("--summary", "FILE.json", "Both sides' times, their ratio and the difference", options.summary);
    output.value("--screenshot", "FILE.png", "The last frame: A, B and their difference", options.screenshot);
}

void addSimulate(const Command& command) {
    SimulateOptions& options = command.runs(runSimulate);
    addWorldFlags(command.group("Scene"), options.world);
    addDeviceFlags(command.group("Device"), options.device);
    command.count("--steps", "Steps of 1/30 s; it ends early once everyone has left", options.steps, 0, kMaxFrames);
    addHeadlessNoOp(command);
    const Command output = command.group("Output");
    output.value("--trajectories", "FILE.csv", "Each agent's position, velocity and state", options.trajectories);
    output.count("--every", "Steps between the rows of one agent (default 1)", options.every, 1, kMaxFrames);
    output.value("--summary", "FILE.json", "Who arrived, and the time of a step", options.summary);
}

void addField(const Command& command) {
    FieldOptions& options = command.runs(runField);
    command.argument("MAP", "A Moving AI .map or an image", options.map);
    command.required().option("--goal", "COL,ROW", "The cell that times are measured to",
                              [&](const std::string& text) { options.goal = parseCell(text); });
    command.required().value("-o,--output", "FILE", "The field as .npy, or its contours as .png", options.output);
    command.value("--summary", "FILE.json", "The time of the solve", options.summary);
    addDeviceFlags(command.group("Device"), options.device);
}

void addInspect(const Command& command) {
    InspectOptions& options = command.runs(runInspect);
    command.argument("MODEL", "Any file that Assimp reads", options.character.model);
    command.value("--displacement", "IMAGE", "The model's displacement map", options.character.displacement);
    command.value("--pose", "CLIP@SECONDS", "The pose to write", options.pose);
    command.value("-o,--output", "FILE.obj", "The skinned mesh, in the file's own units and axes", options.output);
}

void addFixSeams(const Command& command) {
    FixSeamsOptions& options = command.runs(runFixSeams);
    command.argument("MODEL", "The model whose UVs the map follows", options.model);
    command.argument("MAP", "Its displacement map", options.map);
    command.required().value("-o,--output", "FILE.png", "The repaired map, at 16 bits", options.output);
}

} // namespace

std::function<void()> parseCommandLine(std::span<const std::string> arguments) {
    const Command program("froblins",
                          "Froblins: a GPU crowd of tessellated frog goblins. With no command, runs the demo.");
    addDemo(program);
    addCompare(program.subcommand("compare", "Draw the same frames under two lists of settings, in alternation"));
    addSimulate(program.subcommand("simulate", "Run the crowd without drawing it"));
    addField(program.subcommand("field", "Solve one travel-time field on the GPU"));
    addInspect(program.subcommand("inspect", "Show what the importer finds in a model, and what it assumes"));
    addFixSeams(program.subcommand("fix-seams", "Repair a displacement map's UV borders"));
    program.subcommand("devices", "List the Vulkan devices, and what each would lack").does(runDevices);
    return program.parse(arguments, fmt::format("froblins {}", programVersion()));
}

} // namespace froblins::app
