#include "app/explain/change_meter.hpp"

#include <algorithm>

#include "app/recording/series.hpp"
#include "core/text.hpp"

namespace froblins::app {
namespace {

constexpr std::uint64_t kSettlingFrames = 2;
constexpr std::size_t kLeastFrames = 5;
constexpr double kMeasuringMs = 400.0;

bool isEnough(const std::deque<FrameCost>& frames, std::size_t leftOut = 0) {
    double ms = 0.0;
    std::for_each(frames.begin() + static_cast<std::ptrdiff_t>(leftOut), frames.end(),
                  [&](const FrameCost& frame) { ms += frame.frameMs; });
    return frames.size() >= kLeastFrames + leftOut && ms >= kMeasuringMs;
}

} // namespace

void ChangeMeter::begin(Change change, std::uint64_t nextFrame) {
    change.before = recentCost();
    if (isMeasuring() && change_->name == change.name && !change.before) {
        change.from = change_->from;
        change.settingsBefore = change_->settingsBefore;
        change.before = change_->before;
    }
    change_.reset();
    restart(nextFrame);
    change_ = std::move(change);
}

void ChangeMeter::restart(std::uint64_t nextFrame) {
    recent_.clear();
    firstSettledFrame_ = nextFrame + kSettlingFrames;
    if (isMeasuring()) {
        change_->before.reset();
    }
}

bool ChangeMeter::observe(const FrameRecord& frame, const Settings& settings, bool isReplay) {
    if (frame.number < firstSettledFrame_) {
        return false;
    }
    recent_.push_back({frame.frameMs, frame.gpuMs(), frame.counts.triangles, frame.counts});
    while (isEnough(recent_, 1)) {
        recent_.pop_front();
    }
    if (!isMeasuring() || !isEnough(recent_)) {
        return false;
    }
    change_->after = recentCost();
    const render::FrameCounts before = change_->before ? change_->before->counts : render::FrameCounts();
    change_->unaffected =
        whyUnaffected(change_->name, {change_->settingsBefore, before}, {settings, frame.counts}, isReplay);
    return true;
}

std::optional<FrameCost> ChangeMeter::recentCost() const {
    if (recent_.empty()) {
        return std::nullopt;
    }
    const auto median = [&](auto figure) {
        std::vector<double> values(recent_.size());
        std::ranges::transform(recent_, values.begin(), figure);
        return medianOf(std::move(values));
    };
    return FrameCost{median(&FrameCost::frameMs), median(&FrameCost::gpuMs),
                     static_cast<std::uint64_t>(median(&FrameCost::triangles)), recent_.back().counts};
}

std::string describeCosts(const Change& change) {
    const auto describe = [](std::string_view value, const FrameCost& cost) {
        return fmt::format("{} triangles and {:.1f} ms a frame ({:.1f} on the GPU) at {}", grouped(cost.triangles),
                           cost.frameMs, cost.gpuMs, value);
    };
    return (change.before ? describe(change.from, *change.before) + "; " : "") + describe(change.to, *change.after);
}

} // namespace froblins::app
