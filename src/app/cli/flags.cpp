#include "app/cli/flags.hpp"

#include "content/tracks/track_file.hpp"
#include "core/error.hpp"

namespace froblins::app {
namespace {

constexpr std::uint32_t kMaxWord = ~0U;
constexpr double kMaxStartSeconds = 86'400.0;

} // namespace

void addSettingFlags(const CommandParser& command, SettingsRequest& settings) {
    command.option("--quality", "auto|low|medium|high|ultra", "A preset of the settings below; auto picks by device",
                   [&](const std::string& text) { settings.assign("quality", text); });
    for (const Setting& setting : settingsTable()) {
        command.option(fmt::format("--{}", setting.name), setting.allowed(), std::string(setting.help),
                       [&](const std::string& text) { settings.assign(setting.name, text); });
    }
}

void addWorldFlags(const CommandParser& command, content::WorldRequest& world) {
    command.option("--scene", "NAME|FILE.toml", "valley (default), horde, plain, studio, or a scene file",
                   [&](const std::string& text) {
                       world.scene = text;
                       world.isSceneGiven = true;
                   });
    command.count("--agents", "The crowd's size; a built-in world grows to hold it", world.agents, 1,
                  content::kMaxAgents);
    command.count("--seed", "The random seed (default 1)", world.seed, 0, kMaxWord);
    command.value("--heightmap", "FILE", "Your own terrain: an image, a GeoTIFF, .asc, .raw or .hgt", world.heightmap);
    command.value("--map", "FILE", "Your own obstacles: a Moving AI .map, an image, or a .wkt floor plan", world.map);
    command.repeatedOption("--character", "MODEL",
                           "Your own character: glTF, FBX and more, or froblin; repeat it for a mixed crowd",
                           [&](const std::string& text) { world.characters.emplace_back(text); });
    command.option("--replay-unit", "m|cm|mm", "The unit of a file of tracks that does not give it",
                   [&](const std::string& text) {
                       world.tracks.metresPerUnit = content::metresInUnit(text);
                       if (!world.tracks.metresPerUnit) {
                           throw InputError("--replay-unit takes m, cm or mm, not \"{}\"", text);
                       }
                   });
    command.option("--replay-fps", "N", "The frame rate of a file of tracks that does not give it",
                   [&](const std::string& text) {
                       world.tracks.framesPerSecond =
                           parseNumberWithin("--replay-fps", text, content::kLeastFrameRate, content::kMostFrameRate);
                   });
}

void addDeviceFlags(const CommandParser& command, gpu::DeviceOptions& device) {
    command.value("--device", "N|NAME", "A number from `froblins devices`, or part of a name", device.choice);
    command.flag("--validate", "Turn on core and synchronization validation", [&] { device.validate = true; });
    command.flag("--assume-gpu", "Take the code paths and defaults of a discrete GPU, whatever the device",
                 [&] { device.assumeGpu = true; });
    command.option("--memory-limit", "MIB", "Use no more device memory than this",
                   [&](const std::string& text) { device.memoryLimit = parseMemorySize("--memory-limit", text); });
}

void addDrawingFlags(const CommandParser& command, DrawingOptions& drawing) {
    const CommandParser scene = command.group("Scene");
    addWorldFlags(scene, drawing.world);
    scene.value("--replay", "FILE",
                "Draw recorded tracks in place of the simulation: our CSV, or PeTrack or PedPy text",
                drawing.world.replay);
    scene.value("--displacement", "IMAGE", "The character's displacement map", drawing.world.displacement);
    scene.option("--pose", "ACTION@SECONDS", "Hold everyone in one pose, such as mine@0.4",
                 [&](const std::string& text) { drawing.pose = parsePose(text); });

    const CommandParser camera = command.group("Camera");
    camera.value("--camera", "NAME|X,Y,Z:X,Y,Z",
                 "portrait, crowd, ridge, overview, tour, a scene's own camera or path; or an eye and its target",
                 drawing.camera);
    camera.number("--turn", "DEGREES", "Orbit the portrait camera around the character", drawing.turnDegrees, -3600,
                  3600);
    camera.flag("--split", "Tessellation off in the left half of the picture", [&] { drawing.split = true; });
    camera.option("--size", "WxH", "The picture in pixels (default 1280x720)",
                  [&](const std::string& text) { drawing.size = parseSize(text); });

    addSettingFlags(command.group("Settings"), drawing.settings);
    addDeviceFlags(command.group("Device"), drawing.device);

    const CommandParser run = command.group("Run");
    run.count("--frames", "Record this many frames, each one step of 1/30 s", drawing.frames, 1, kMaxFrames);
    run.count("--warmup", "Frames to draw before recording (default 0)", drawing.warmup, 0, kMaxFrames);
    run.number("--start", "SECONDS", "Advance the crowd and the camera this far first, without drawing",
               drawing.startSeconds, 0, kMaxStartSeconds);
}

} // namespace froblins::app
