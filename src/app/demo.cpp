#include "app/demo.hpp"

#include <algorithm>

namespace froblins::app {

Demo::Demo(gpu::Device& device, Content content, ShotOptions options, std::function<void(const FrameRecord&)> finished)
    : quality(options.settings.quality.value_or(automaticQuality(device.adapter()))),
      settings(options.settings.resolve(quality)), device_(device), options_(std::move(options)),
      character_(std::move(content.character)), frames_(device, std::move(finished)) {
    if (settings.tess == render::TessMode::Adaptive && !device.adapter().hasTessellation()) {
        settings.tess = render::TessMode::Instanced;
    }
    stage_ = std::make_unique<Stage>(device_, std::move(content.world), character_, options_);
    buildRenderer();
}

void Demo::buildRenderer() {
    renderer_ = std::make_unique<render::Renderer>(device_, stage_->world(), character_);
    frames_.skipIdleTime();
}

gpu::Commands& Demo::record(Advance by, uvec2 size) {
    auto& [commands, record] = frames_.begin();
    render::Frame frame = stage_->advance(commands, by, size);
    stage_->dress(commands, frame, settings);
    renderer_->record(commands, frame, size);

    shown_ = {size, frame.agentCount, stage_->director().name(), device_.memoryInUse()};
    record.steps = by.steps;
    record.agents = frame.agentCount;
    renderer_->readCounts(commands, [counts = &record.counts](const render::FrameCounts& drawn) { *counts = drawn; });
    return commands;
}

void Demo::addPlace(const content::Place& place) {
    frames_.drain();
    stage_->addPlace(place);
    renderer_->updateWorld(stage_->world());
    addedPlaces_.push_back(place);
}

std::optional<std::string> Demo::resizeCrowd(std::uint32_t agents) {
    std::optional<std::string> refusal;
    try {
        replaceStage(agents);
    } catch (const InputError& error) {
        refusal = error.what();
    }
    if (!renderer_) {
        buildRenderer();
    }
    return refusal;
}

void Demo::replaceStage(std::uint32_t agents) {
    ShotOptions wanted = options_;
    wanted.world.agents = agents;
    wanted.split = stage_->split;
    const std::vector<std::string> names = cameraNames(stage_->world());
    const bool isNamedCamera = std::ranges::find(names, stage_->director().name()) != names.end();
    wanted.camera = isNamedCamera ? stage_->director().name() : "";
    content::World world = loadWorldFor(device_.adapter(), wanted);

    const bool isSameGround = world.size == stage_->world().size;
    if (isSameGround) {
        world.hazards = stage_->crowd().hazards();
        for (const content::Place& place : addedPlaces_) {
            content::addPlace(world, place);
        }
    }
    const content::Viewpoint view = stage_->director().view();

    // The old crowd stays until the new one has found room to stand. The renderer's memory makes way for both.
    frames_.drain();
    renderer_.reset();
    stage_ = std::make_unique<Stage>(device_, std::move(world), character_, wanted);
    options_ = std::move(wanted);
    if (!isSameGround) {
        addedPlaces_.clear();
    } else if (!isNamedCamera) {
        stage_->director().hold(view);
    }
}

} // namespace froblins::app
