#include "app/demo/demo.hpp"

#include <algorithm>

#include "app/demo/capacity.hpp"

namespace froblins::app {

Demo::Demo(gpu::Device& device, Content content, DrawingOptions options,
           std::function<void(const FrameRecord&)> finished)
    : quality(options.settings.quality.value_or(automaticQuality(device.adapter()))),
      settings(resolveSettings(options.settings, device.adapter())), device_(device), options_(std::move(options)),
      models_(std::move(content.models)), frames_(device, std::move(finished)) {
    scene_ = std::make_unique<LiveScene>(device_, std::move(content.world), models_, options_);
    buildRenderer();
}

void Demo::buildRenderer() {
    renderer_ = std::make_unique<render::Renderer>(device_, scene_->world(), models_);
    frames_.skipIdleTime();
}

gpu::Commands& Demo::record(FrameSteps by, uvec2 size) {
    FrameQueue::Slot& slot = frames_.begin();
    gpu::Commands& commands = slot.commands;
    FrameRecord& record = slot.record;
    render::Frame frame = scene_->advance(commands, by, size);
    scene_->applySettings(commands, frame, settings);
    renderer_->record(commands, frame, size);

    lastFrame_ = {size, frame.agentCount, scene_->camera().name(), device_.memoryInUse()};
    record.steps = by.steps;
    record.agents = frame.agentCount;
    renderer_->readCounts(commands, [counts = &record.counts](const render::FrameCounts& drawn) { *counts = drawn; });
    return commands;
}

void Demo::addPlace(const content::Place& place) {
    frames_.drain();
    scene_->addPlace(place);
    renderer_->updateWorld(scene_->world());
    addedPlaces_.push_back(place);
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
    fitDrawingMemory(
        device_, wanted, world, models_,
        {.renderers = {settings}, .size = lastFrame_.size, .readsPicture = true, .replacedWorld = &scene_->world()});

    const bool isSameGround = world.size == scene_->world().size;
    if (isSameGround) {
        world.hazards = scene_->crowd().hazards();
        for (const content::Place& place : addedPlaces_) {
            content::addPlace(world, place);
        }
    }
    const content::Viewpoint view = scene_->camera().view();

    // The old crowd is kept in case the new one cannot be placed. Freeing the renderer leaves memory for both.
    frames_.drain();
    renderer_.reset();
    scene_ = std::make_unique<LiveScene>(device_, std::move(world), models_, wanted);
    options_ = std::move(wanted);
    if (!isSameGround) {
        addedPlaces_.clear();
    } else if (!isNamedCamera) {
        scene_->camera().hold(view);
    }
}

} // namespace froblins::app
