#pragma once

#include <deque>

#include "app/explain/relevance.hpp"
#include "app/explain/techniques.hpp"
#include "app/recording/frame_record.hpp"

namespace froblins::app {

/// The medians of some frames in a row.
struct FrameCost {
    double frameMs = 0.0;
    double gpuMs = 0.0;
    std::uint64_t triangles = 0;
    render::FrameCounts counts; ///< Of the last of them
};

/// A toggle, and what it did.
struct Change {
    std::string_view name;
    std::string from;
    std::string to;
    Explanation explanation;
    Settings settingsBefore;
    std::optional<FrameCost> before; ///< Nothing if no frame had settled since the change before
    std::optional<FrameCost> after;  ///< Nothing until it has been measured
    std::optional<Unaffected> unaffected;
};

/// Measures the frames on both sides of each change. It leaves out the first after it, which compile shaders.
class ChangeMeter {
public:
    /// `nextFrame` is the number of the first frame that will show it. Steps of one setting that follow each other too
    /// fast to be measured, as a slider's do, count as one change.
    void begin(Change change, std::uint64_t nextFrame);
    /// For anything else that makes the earlier frames no guide, such as a cut to another camera.
    void restart(std::uint64_t nextFrame);

    /// Takes each finished frame, and the present settings. Returns true once, when the change has been measured.
    bool observe(const FrameRecord& frame, const Settings& settings, bool isReplay);

    const std::optional<Change>& change() const { return change_; }
    bool isMeasuring() const { return change_ && !change_->after; }
    void dismiss() { change_.reset(); }

private:
    std::optional<FrameCost> recentCost() const;

    std::deque<FrameCost> recent_;
    std::uint64_t firstSettledFrame_ = 2;
    std::optional<Change> change_;
};

/// Both sides of a change that has been measured, as a line of the log.
std::string describeCosts(const Change& change);

} // namespace froblins::app
