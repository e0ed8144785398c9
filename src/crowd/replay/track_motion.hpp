#pragma once

#include <memory>
#include <vector>

#include "content/coordinates.hpp"
#include "content/tracks/recording.hpp"
#include "shaders/common/agent.h"

namespace froblins::crowd {

/// Turns recorded positions into agents, with a heading and a gait taken from the motion. An agent depends only on the
/// time that is asked for, so a replay looks the same however it got there.
class TrackMotion {
public:
    TrackMotion(std::shared_ptr<const content::Recording> recording, const content::Coordinates& coordinates);

    /// On the ground, at a moment of the recording's clock, and with no id. It is marked as gone before its track
    /// starts, after it ends, and in a long gap.
    shared::Agent agentAt(std::size_t track, double seconds) const;

    const content::Recording& recording() const { return *recording_; }

private:
    /// What was worked out for one point of a track.
    struct Pose {
        float odometer = 0.0F;
        float heading = 0.0F;
        float secondsInAction = 0.0F;
        std::uint8_t action = shared::kActionIdle;
        std::uint8_t actionBefore = shared::kActionIdle;
        bool startsGap = false;
    };

    /// A moment between a point and the next.
    struct Moment {
        std::size_t point = 0;
        std::size_t next = 0;
        float share = 0.0F;
    };

    void workOutPoses(const content::Track& track);
    Moment momentAt(const content::Track& track, double seconds) const;
    vec2 positionAt(Moment moment) const;
    float headingAt(Moment moment) const;

    std::shared_ptr<const content::Recording> recording_;
    content::Coordinates coordinates_;
    std::vector<Pose> poses_;
};

} // namespace froblins::crowd
