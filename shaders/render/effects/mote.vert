#version 460
#extension GL_GOOGLE_include_directive : require
// Dust from feet on bare earth, and sparks from a pick. A mote keeps no state: its flight follows from its character's
// place in its clip. Each is one triangle that faces the eye.
//
// Reads:  the frustum's lists of meshes, the agents, and the ground's lit map.
// Writes: vertices for mote.frag.

#define LISTS_BINDING 0
#include "shaders/gpu/lists.glsl"
#include "shaders/render/animation/clip_playback.glsl"
#include "shaders/render/models/character_instance.glsl"
#include "shaders/render/terrain/materials.glsl"
#include "shaders/render/visibility/frustum.glsl"

layout(push_constant) uniform Push {
    float leastPixels; // the height of the smallest character that is listed
};

layout(binding = 1) uniform sampler2D litMap;

layout(location = 0) out vec2 offset; // it is a disc of radius 1
layout(location = 1) flat out vec4 color;

const float kSparkSeconds = 0.42;
const float kDustMetres = 1.5; // walked while one puff lasts
// At low detail only a run raises dust.
const uint kDustPuffs = kWorldDetail == 0 ? 2u : 3u;

struct Mote {
    vec3 position;
    vec3 streak; // half of its length, along its flight
    float radius;
    vec4 color; // premultiplied
};

Mote spark(Agent agent, vec3 feet, uint index) {
    ActionClip clip = model.actions[kActionMine];
    float loops = loopsOf(agent, clip) - model.strike.w;
    vec4 random = unpackSnorm4x8(hash32(agent.id * 977u + uint(int(floor(loops))) * kMotesPerCharacter + index));
    float seconds = fract(loops) / clip.loopsPerSecond;
    float life = max(1.0 - seconds / (kSparkSeconds * (0.75 + 0.25 * random.w)), 0.0) * float(model.strike.w >= 0.0);
    vec3 launch = vec3(1.7 * random.x, 2.1 + 1.0 * random.y, -0.7 + 0.9 * random.z);
    vec3 velocity = launch - vec3(0.0, 9.0 * seconds, 0.0);
    vec3 local = scaleOf(agent) * model.strike.xyz + 0.5 * (launch + velocity) * seconds;
    return Mote(feet + rotateY(facingOf(agent), local), rotateY(facingOf(agent), 0.018 * velocity),
                0.011 * min(4.0 * life, 1.0), vec4(mix(vec3(5.0, 1.2, 0.15), vec3(14.0, 8.0, 2.5), life), 0.0));
}

// It stays where it was raised, as long as its character walks straight on.
Mote dust(Agent agent, vec3 feet, uint index) {
    float speed = length(agent.velocity);
    float walked =
        (agent.odometer - speed * kStepSeconds * frame.stepsBehind) / kDustMetres + float(index) / float(kDustPuffs);
    float age = fract(walked);
    vec4 random = unpackSnorm4x8(hash32(agent.id * 977u + uint(int(floor(walked))) * kMotesPerCharacter + index));
    vec3 position = feet + rotateY(facingOf(agent), vec3(0.16 * random.x, 0.07 + 0.2 * age, -0.9 * kDustMetres * age));
    vec4 ground = textureLod(litMap, uvOfSample(sampleOfGround(frame.grid, position.xz)), 0.0);
    bool isRunning = actionOf(agent) == kActionRun;
    float raised = max(earthShare(ground.a), 0.5 * float(isRunning)) * smoothstep(0.5, 1.1, speed) *
                   float(index < kDustPuffs && (kWorldDetail > 0 || isRunning));
    float opacity = (isRunning ? 0.5 : 0.2) * raised * min(6.0 * age, 1.0) * (1.0 - age);
    vec3 lit =
        1.25 * kEarth *
        (0.6 * frame.air.horizon + 0.4 * kSunlight * coarseShadow(position + vec3(0.0, 0.4, 0.0), kSunDirection));
    return Mote(position, vec3(0.0), opacity > 0.02 ? mix(0.09, 0.24, age) * (1.0 + 0.25 * random.y) : 0.0,
                opacity * vec4(lit, 1.0));
}

void main() {
    Agent agent = loadAgent(listItems[gl_InstanceIndex]);
    vec3 feet = positionOf(agent);
    uint index = uint(gl_VertexIndex) / 3u;
    Mote mote = actionOf(agent) == kActionMine ? spark(agent, feet, index) : dust(agent, feet, index);

    // Those outside the frustum are listed only with culling off.
    float range = distance(mote.position, frame.eye);
    float pixels = scaleOf(agent) * model.height * frame.pixelsPerMetre / range;
    float shown = smoothstep(1.0, 1.4, pixels / leastPixels) * smoothstep(0.8, 2.0, range) *
                  float(touchesFrustum(boundingSphere(agent)));
    // Under a pixel wide it would flicker, so it is spread and dimmed.
    float radius = mote.radius > 0.0 && shown > 0.0 ? max(mote.radius, range / frame.pixelsPerMetre) : 0.0;
    color = mote.color * shown * mote.radius / max(radius, 1e-6);

    uint corner = uint(gl_VertexIndex) % 3u;
    offset = corner == 0u ? vec2(0.0, 2.0) : vec2(corner == 1u ? -1.732 : 1.732, -1.0);
    vec3 toEye = (frame.eye - mote.position) / range;
    vec3 right = normalize(cross(mote.streak + vec3(0.0, 1e-4, 1e-6), toEye));
    vec3 up = radius * cross(toEye, right) + (radius > 0.0 ? mote.streak : vec3(0.0));
    gl_Position = frame.clipFromWorld * vec4(mote.position + offset.x * radius * right + offset.y * up, 1.0);
}
