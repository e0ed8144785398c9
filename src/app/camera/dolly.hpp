#pragma once

#include "content/scene.hpp"
#include "content/world.hpp"
#include "crowd/agent_source.hpp"
#include "gpu/commands.hpp"

namespace froblins::app {

/// Rolls a camera forward along its line of sight whenever nobody is close to it, and back when someone is, so that a
/// character large enough to be tessellated stays in view. The crowd is read back a frame or two late, as for
/// AgentTracker.
class Dolly {
public:
    Dolly(gpu::Device& device, const content::Viewpoint& home);

    /// The view, `elapsed` seconds after the last call. The dolly must outlive `commands`' submission.
    content::Viewpoint update(gpu::Commands& commands, const crowd::AgentSource& crowd, float elapsed, float aspect);

private:
    void findNearest(gpu::Commands& commands, const crowd::AgentSource& crowd, float aspect);

    content::Viewpoint home_;
    vec2 forward_;
    float trackMetres_;
    gpu::Buffer nearest_;
    float secondsToSearch_ = 0.0F;
    float wantedMetres_ = 0.0F;
    float easedMetres_ = 0.0F;
    float metres_ = 0.0F;
};

} // namespace froblins::app
