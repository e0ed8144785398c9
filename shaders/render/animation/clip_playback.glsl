// Which clips an agent plays, and where it is in them.
#ifndef FROBLINS_CLIP_PLAYBACK_GLSL
#define FROBLINS_CLIP_PLAYBACK_GLSL

#include "shaders/render/models/agent_instance.glsl"

const float kTempoVariation = 0.12;

// How many times a clip has looped. A gait follows the distance walked, which keeps the feet planted.
float loopsOf(Agent agent, ActionClip clip) {
    vec4 own = traits(agent, 0u);
    float walked = agent.odometer - length(agent.velocity) * kStepSeconds * frame.stepsBehind;
    float loops = clip.loopsPerMetre > 0.0 ? walked * clip.loopsPerMetre / (scaleOf(agent) * buildOf(agent))
                                           : frame.seconds * clip.loopsPerSecond * (1.0 + kTempoVariation * own.y);
    // A select, since lavapipe may compile a shader anew at each bind if it branches on a uniform.
    return mix(loops + own.z, frame.forcedSeconds * clip.loopsPerSecond, frame.forcedAction < kActionCount);
}

// The place in its loop, from 0 to 1.
float phaseOf(Agent agent, ActionClip clip) {
    return fract(loopsOf(agent, clip));
}

// A place between two frames of a clip.
struct Playhead {
    ivec2 frameAndLayer;
    float between; // this frame and the next
};

Playhead playhead(Agent agent, uint action) {
    ActionClip clip = model.actions[action];
    float at = phaseOf(agent, clip) * float(clip.lastFrame);
    uint before = min(uint(at), clip.lastFrame - 1u);
    return Playhead(ivec2(before, clip.layer), at - float(before));
}

#endif
