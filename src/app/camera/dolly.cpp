#include "app/camera/dolly.hpp"

#include <bit>

#include "app/camera/direction.hpp"
#include "app_shaders.hpp"

namespace froblins::app {
namespace {

/// From eye level, a Froblin this far ahead just fits the picture. One who is nearer than kUnderfootMetres is below it.
constexpr float kSubjectMetres = 2.8F;
constexpr float kUnderfootMetres = 1.4F;
constexpr float kSubjectsWidth = 0.8F; ///< The share of the picture's width in which a subject counts
constexpr float kTrackShare = 0.45F;   ///< Of the way to the target
constexpr float kSearchSeconds = 0.1F;
constexpr float kDollyLagSeconds = 0.45F;

struct GroundStrip {
    vec2 start;
    vec2 forward;
    float halfWidth;
    float length;
    float foresight;
    std::uint32_t agentCount;
};

} // namespace

Dolly::Dolly(gpu::Device& device, const content::Viewpoint& home)
    : home_(home), forward_(groundOf(directionOf({anglesOf(home.target - home.eye).x, 0.0F}))),
      trackMetres_(kTrackShare * glm::length(groundOf(home.target - home.eye))),
      nearest_(device, "nearest agent", sizeof(float)) {}

void Dolly::findNearest(gpu::Commands& commands, const crowd::AgentSource& crowd, float aspect) {
    const GroundStrip strip{.start = groundOf(home_.eye) + kUnderfootMetres * forward_,
                            .forward = forward_,
                            .halfWidth = kSubjectsWidth * kSubjectMetres * aspect *
                                         std::tan(0.5F * glm::radians(home_.fovDegrees)),
                            .length = trackMetres_ + kSubjectMetres - kUnderfootMetres,
                            .foresight = 2.0F * kDollyLagSeconds + kSearchSeconds,
                            .agentCount = crowd.agentCount()};
    commands.barrier(gpu::kAnything, gpu::kTransferWrite);
    commands.fill(nearest_, std::bit_cast<std::uint32_t>(strip.length));
    commands.barrier(gpu::kTransferWrite | gpu::kCompute, gpu::kCompute);
    commands.bind(shaders::app::nearest_ahead_comp, {}, {crowd.agents(), nearest_});
    commands.push(strip);
    commands.dispatch(strip.agentCount);
    commands.readValue<float>(nearest_, 0, [this](float metres) {
        wantedMetres_ = std::max(metres + kUnderfootMetres - kSubjectMetres, 0.0F);
    });
}

content::Viewpoint Dolly::update(gpu::Commands& commands, const crowd::AgentSource& crowd, float elapsed,
                                 float aspect) {
    secondsToSearch_ -= elapsed;
    if (secondsToSearch_ < 0.0F && crowd.agentCount() > 0) {
        findNearest(commands, crowd, aspect);
        secondsToSearch_ = kSearchSeconds;
    }
    // Two lags in a row, so that it starts as gently as it stops.
    const float share = 1.0F - std::exp(-elapsed / kDollyLagSeconds);
    easedMetres_ += share * (wantedMetres_ - easedMetres_);
    metres_ += share * (easedMetres_ - metres_);
    const vec3 move = metres_ * vec3(forward_.x, 0.0F, forward_.y);
    return {home_.eye + move, home_.target + move, home_.fovDegrees};
}

} // namespace froblins::app
