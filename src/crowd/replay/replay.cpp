#include "crowd/replay/replay.hpp"

#include <algorithm>
#include <numeric>

#include "content/patrol.hpp"
#include "core/parallel.hpp"
#include "core/random.hpp"
#include "crowd/agent_states.hpp"
#include "gpu/blocking.hpp"

namespace froblins::crowd {
namespace {

using shared::kStepsPerSecond;

constexpr double kSecondsBeforeLooping = 1.0;
constexpr int kRoutePoints = 300;
constexpr double kSecondsPerRoutePoint = 0.2;

/// Characters are cast by id. Our own ids keep theirs; others tend to follow the order of entry, and are shuffled so
/// that the characters mix.
std::vector<std::uint32_t> castTracks(const content::World& world, const content::Recording& recording) {
    std::vector<std::uint32_t> tracks(recording.tracks.size());
    std::iota(tracks.begin(), tracks.end(), 0);
    if (world.characters.size() > 1 && recording.actions.empty()) {
        std::ranges::sort(tracks, {}, hash32);
    }
    return tracks;
}

} // namespace

Replay::Replay(gpu::Device& device, const content::World& world, std::shared_ptr<const content::Recording> recording)
    : motion_(std::move(recording), world.coordinates), trackOfId_(castTracks(world, motion_.recording())),
      agents_(trackOfId_.size()), buffer_(makeAgentBuffer(device, count32(agents_))) {
    std::ranges::transform(world.hazards, std::back_inserter(firstHazards_), content::withClosedPatrol);
    gpu::runNow(device, [&](gpu::Commands& commands) { show(commands); });
}

void Replay::advance(gpu::Commands& commands, std::uint32_t steps) {
    stepCount_ += steps;
    playhead_ += steps;
    if (loops && seconds() > recording().lastSecond + kSecondsBeforeLooping) {
        playhead_ = 0;
    }
    if (playhead_ != shown_) {
        show(commands);
    }
}

void Replay::show(gpu::Commands& commands) {
    shown_ = playhead_;
    parallelForRuns(agents_.size(), [&, now = seconds()](std::size_t id) {
        agents_[id] = motion_.agentAt(trackOfId_[id], now);
        agents_[id].id = static_cast<std::uint32_t>(id);
    });
    commands.barrier(gpu::kAnything, gpu::kTransferWrite);
    commands.update(buffer_, gpu::bytesOf(agents_));
    commands.barrier(gpu::kTransferWrite, gpu::kCompute | gpu::kShaderRead | gpu::kVertexInput);

    hazards_ = firstHazards_;
    for (content::Hazard& hazard : hazards_) {
        content::patrol(hazard, static_cast<float>(seconds() - recording().firstSecond));
    }
}

void Replay::readAgent(gpu::Commands& /*commands*/, std::uint32_t id, std::function<void(const shared::Agent&)> done) {
    done(agents_.at(id));
}

void Replay::readRoute(gpu::Commands& /*commands*/, std::uint32_t id, RouteReceiver done) {
    std::vector<vec2> points;
    for (int point = 0; point < kRoutePoints; ++point) {
        const shared::Agent agent = motion_.agentAt(trackOfId_.at(id), seconds() + point * kSecondsPerRoutePoint);
        if (shared::agentIsGone(agent)) {
            break;
        }
        points.push_back(agent.position);
    }
    done(std::move(points));
}

void Replay::seek(double seconds) {
    const content::Recording& played = recording();
    const double steps = (seconds - played.firstSecond) * kStepsPerSecond + 0.5;
    const double lastStep = (played.lastSecond - played.firstSecond) * kStepsPerSecond + 1e-3;
    playhead_ = static_cast<std::uint64_t>(std::clamp(steps, 0.0, lastStep));
}

double Replay::seconds() const {
    return recording().firstSecond + static_cast<double>(playhead_) / kStepsPerSecond;
}

std::uint32_t Replay::presentCount() const {
    return agentCount() - static_cast<std::uint32_t>(std::ranges::count_if(agents_, shared::agentIsGone));
}

} // namespace froblins::crowd
