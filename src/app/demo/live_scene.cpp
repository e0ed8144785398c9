#include "app/demo/live_scene.hpp"

#include <algorithm>

#include "app/demo/capacity.hpp"
#include "app/options/parse.hpp"
#include "content/props/scenery.hpp"
#include "core/log.hpp"
#include "render/frame/raster_limits.hpp"

namespace froblins::app {
namespace {

constexpr std::uint64_t kStepsBetweenCensuses = 10;

std::optional<crowd::Overlay> overlayOf(render::View view) {
    switch (view) {
    case render::View::Field:
        return crowd::Overlay::Field;
    case render::View::Density:
        return crowd::Overlay::Density;
    case render::View::Bins:
        return crowd::Overlay::Bins;
    default:
        return std::nullopt;
    }
}

std::unique_ptr<crowd::AgentSource> makeCrowd(gpu::Device& device, const content::World& world,
                                              const content::WorldRequest& request) {
    if (request.recording) {
        return std::make_unique<crowd::Replay>(device, world, request.recording);
    }
    return std::make_unique<crowd::Crowd>(device, world, request.seed);
}

} // namespace

content::World loadWorldFor(const gpu::Adapter& adapter, const DrawingOptions& options) {
    checkDeviceLimits(adapter, options, options.world.agents.value_or(0));
    content::World world = content::loadCachedWorld(options.world);
    checkDeviceLimits(adapter, options, content::agentsIn(world.groups));
    resolveCamera(world, options.camera);
    return world;
}

Content loadContent(const gpu::Adapter& adapter, const DrawingOptions& options) {
    log::beginJob("Building the world");
    Content loaded{.world = loadWorldFor(adapter, options)};
    log::beginJob("Loading the characters");
    const bool showsCarrying = (options.pose && options.pose->action == shared::kActionCarry) ||
                               (options.world.recording && options.world.recording->isOfFroblins);
    loaded.models = content::loadSceneModels(loaded.world, showsCarrying);
    content::castCrowd(loaded.world, loaded.models);
    if (!adapter.hasTessellation()) {
        log::info("{} has no tessellation shaders, so tessellation falls back to instanced patterns.", adapter.name);
    }
    if (!render::supportsHybridRaster(adapter)) {
        log::info(
            "{} lacks what the hybrid rasteriser needs, such as 64-bit atomics, so raster falls back to hardware.",
            adapter.name);
    }
    return loaded;
}

LiveScene::LiveScene(gpu::Device& device, content::World world, const content::SceneModels& models,
                     const DrawingOptions& options)
    : split(options.split), world_(std::move(world)), crowd_(makeCrowd(device, world_, options.world)),
      camera_(device, world_, models.characters, *crowd_, options), pose_(options.pose) {}

render::Frame LiveScene::advance(gpu::Commands& commands, FrameSteps by, uvec2 size) {
    crowd_->advance(commands, by.steps);
    if (simulation() != nullptr && crowd_->stepCount() >= nextCensusStep_) {
        simulation()->requestStatistics(commands);
        nextCensusStep_ = crowd_->stepCount() + kStepsBetweenCensuses;
    }
    camera_.update(commands, secondsAt(by.fraction), static_cast<float>(size.x) / static_cast<float>(size.y));
    return still(by.fraction);
}

double LiveScene::secondsAt(float stepFraction) const {
    return std::max(static_cast<double>(crowd_->stepCount()) - 1.0 + stepFraction, 0.0) * shared::kStepSeconds;
}

render::Frame LiveScene::still(float stepFraction) {
    return {.camera = camera_.view(),
            .seconds = secondsAt(stepFraction),
            .stepFraction = stepFraction,
            .agents = &crowd_->agents(),
            .agentCount = crowd_->agentCount(),
            .hazards = crowd_->hazards(),
            .propGrowth = content::props::heapGrowth(world_.props, goldDelivered()),
            .pose = pose_,
            .split = split ? std::optional(0.5F) : std::nullopt,
            .frozenCamera = frozenCamera};
}

void LiveScene::applySettings(gpu::Commands& commands, render::Frame& frame, const render::Settings& settings) {
    frame.settings = settings;
    if (const std::optional<crowd::Overlay> overlay = overlayOf(settings.view); overlay && simulation() != nullptr) {
        frame.groundOverlay = &simulation()->drawOverlay(commands, *overlay, fieldGoal);
    }
}

content::PlaceUndo LiveScene::addPlace(const content::Place& place) {
    content::PlaceUndo undo = content::addPlace(world_, place);
    simulation()->updateWorld(world_);
    return undo;
}

void LiveScene::removePlace(const content::PlaceUndo& undo) {
    content::removePlace(world_, undo);
    simulation()->updateWorld(world_);
}

Summary describeDrawing(const gpu::Device& device, const DrawingOptions& options, const FrameDescription& frame) {
    Summary summary = Summary::forDevice(device.adapter());
    summary.text("scene", options.world.scene).count("seed", options.world.seed);
    if (!options.world.replay.empty()) {
        summary.text("replay", options.world.replay.string());
    }
    if (const std::vector<Path>& characters = options.world.characters; !characters.empty()) {
        summary.text("character", characters.back().string());
        summary.texts("characters", std::vector<std::string>(characters.begin(), characters.end()));
    }
    summary.count("agents", frame.agents).text("camera", frame.camera);
    summary.count("width", frame.size.x).count("height", frame.size.y).count("gpu_memory_bytes", frame.memoryBytes);
    summary.number("start", options.startSeconds).count("supersample", options.supersample);
    return summary;
}

Summary describeSettings(const Settings& settings) {
    Summary summary;
    for (const Setting& setting : settingsTable()) {
        const std::string text = setting.text(settings);
        const std::optional<double> number = parseNumber(text);
        if (!number) {
            summary.text(setting.name, text);
        } else if (setting.range.whole || !setting.choices.empty()) {
            summary.count(setting.name, static_cast<std::uint64_t>(*number));
        } else {
            summary.number(setting.name, number);
        }
    }
    return summary;
}

} // namespace froblins::app
