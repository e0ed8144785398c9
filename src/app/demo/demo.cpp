#include "app/demo/demo.hpp"

#include <algorithm>

#include "app/demo/capacity.hpp"
#include "app/options/parse.hpp"
#include "core/log.hpp"
#include "gpu/blocking.hpp"

namespace froblins::app {

Demo::Demo(gpu::Device& device, Content content, DrawingOptions options,
           std::function<void(const FrameRecord&)> finished)
    : quality(options.settings.quality.value_or(automaticQuality(device.adapter()))),
      settings(resolveSettings(options.settings, device.adapter())), device_(device), options_(std::move(options)),
      models_(std::move(content.models)), frames_(device, std::move(finished)) {
    log::beginJob("Placing the crowd");
    scene_ = std::make_unique<LiveScene>(device_, std::move(content.world), models_, options_);
    log::beginJob("Preparing the scenery");
    buildRenderer();
}

void Demo::buildRenderer() {
    renderer_ = std::make_unique<render::Renderer>(device_, scene_->world(), models_);
    frames_.skipIdleTime();
}

// A window may grow past the size that was checked at the start.
uvec2 Demo::sceneSize(uvec2 size) const {
    const std::uint32_t most = std::min<std::uint32_t>(device_.adapter().limits.maxImageDimension2D, kMaxOutputSide);
    return size * std::max(std::min(options_.supersample, most / std::max(size.x, size.y)), 1U);
}

void Demo::draw(gpu::Commands& commands, render::Frame frame, uvec2 size) {
    scene_->applySettings(commands, frame, settings);
    renderer_->record(commands, frame, sceneSize(size));
    const gpu::Image& output = renderer_->output();
    picture_ = output.size() == size ? &output : &downsampled_.record(commands, output, size);
    lastFrame_ = {size, frame.agentCount, scene_->camera().name(), device_.memoryInUse()};
}

gpu::Commands& Demo::record(FrameSteps by, uvec2 size) {
    FrameQueue::Slot& slot = frames_.begin();
    gpu::Commands& commands = slot.commands;
    const render::Frame frame = scene_->advance(commands, by, size);
    draw(commands, frame, size);

    FrameRecord& record = slot.record;
    record.steps = by.steps;
    record.agents = frame.agentCount;
    record.camera = toUserView(frame.camera, scene_->world().coordinates);
    record.simSeconds = std::max(frame.seconds - shared::kStepSeconds, 0.0);
    renderer_->readCounts(commands, [counts = &record.counts](const render::FrameCounts& drawn) { *counts = drawn; });
    return commands;
}

void Demo::skipFrame(uvec2 size) {
    gpu::Commands& commands = frames_.beginSkipped();
    render::Frame frame = scene_->advance(commands, {}, size);
    frame.settings = settings;
    renderer_->skip(commands, frame, sceneSize(size));
    frames_.submit();
}

render::FrameCounts Demo::rehearse(std::uint32_t steps, uvec2 size) {
    render::FrameCounts counts;
    gpu::runNow(device_, [&](gpu::Commands& commands) {
        draw(commands, steps > 0 ? scene_->advance(commands, {.steps = steps}, size) : scene_->still(), size);
        renderer_->readCounts(commands, [&](const render::FrameCounts& drawn) { counts = drawn; });
        renderer_->forgetLods(commands);
    });
    return counts;
}

void Demo::addPlace(std::string_view name, const content::Place& place) {
    frames_.drain();
    edits_.addPlace(*scene_, name, place);
    renderer_->updateWorld(scene_->world());
}

void Demo::setHazards(std::string_view name, std::vector<content::Hazard> hazards, bool continues) {
    edits_.setHazards(*scene_, name, std::move(hazards), continues);
}

std::optional<std::string_view> Demo::undo() {
    if (edits().empty()) {
        return std::nullopt;
    }
    frames_.drain();
    const EditHistory::Edit edit = edits_.undo(*scene_);
    if (edit.place) {
        renderer_->updateWorld(scene_->world());
    }
    return edit.name;
}

Summary Demo::describe() const {
    Summary summary = describeDrawing(device_, options_, lastFrame_);
    summary.text("quality", qualityName(quality)).object("settings", describeSettings(settings));
    return summary;
}

std::optional<std::string> Demo::resizeCrowd(std::uint32_t agents) {
    std::optional<std::string> refusal;
    try {
        replaceScene(agents);
    } catch (const InputError& error) {
        refusal = error.what();
    }
    if (!renderer_) {
        buildRenderer();
    }
    return refusal;
}

void Demo::replaceScene(std::uint32_t agents) {
    DrawingOptions wanted = options_;
    wanted.world.agents = agents;
    wanted.split = scene_->split;
    const std::vector<std::string> names = cameraNames(scene_->world());
    const bool isNamedCamera = std::ranges::find(names, scene_->camera().name()) != names.end();
    wanted.camera = isNamedCamera ? scene_->camera().name() : "";
    content::World world = loadWorldFor(device_.adapter(), wanted);
    content::castCrowd(world, models_);
    fitDrawingMemory(device_, wanted, world, models_,
                     {.renderers = {settings},
                      .size = sceneSize(glm::max(lastFrame_.size, 1U)),
                      .readsPicture = true,
                      .replacedWorld = &scene_->world()});

    const bool isSameGround = world.size == scene_->world().size;
    EditHistory edits = isSameGround ? edits_.carriedOver(*scene_, world) : EditHistory();
    const content::Viewpoint view = scene_->camera().view();
    const std::optional<content::Viewpoint> frozenCamera = scene_->frozenCamera;

    // The old crowd is kept in case the new one cannot be placed. Freeing the renderer leaves memory for both.
    frames_.drain();
    renderer_.reset();
    scene_ = std::make_unique<LiveScene>(device_, std::move(world), models_, wanted);
    options_ = std::move(wanted);
    edits_ = std::move(edits);
    scene_->frozenCamera = isSameGround ? frozenCamera : std::nullopt;
    if (isSameGround && !isNamedCamera) {
        scene_->camera().hold(view);
    }
}

} // namespace froblins::app
