// The part of an agent that its neighbours see: a moving disc. agent_state.h has the bit layout.
#include "shaders/crowd/agent_state.h"

struct Body {
    vec2 position;
    vec2 velocity;
    vec2 preferredDirection; // a unit vector, or zero if it wants to stand still
    float radius;
    float squeeze; // 0 to 1: how far it lets others into its disc, to get out of a deadlock
};

vec2 unpackVelocity(uint bits) {
    return vec2(int(bits << 16u) >> 16, int(bits) >> 16) * (1.0 / kUnitsPerMetrePerSecond);
}

uint packVelocity(vec2 velocity) {
    uvec2 units = uvec2(ivec2(round(velocity * kUnitsPerMetrePerSecond)));
    return (units.x & 0xFFFFu) | units.y << 16u;
}

Body unpackBody(uvec4 bits) {
    vec2 direction = vec2(int(bits.w << 24u) >> 24, int(bits.w << 16u) >> 24) * (1.0 / kDirectionUnits);
    float radius = float(int(bits.w >> 16u & 0xFFFu)) * (1.0 / kRadiusUnitsPerMetre);
    return Body(uintBitsToFloat(bits.xy), unpackVelocity(bits.z), direction, radius,
                float(int(bits.w >> 28u)) * (1.0 / 15.0));
}

uvec4 packBody(Body body) {
    uvec2 direction = uvec2(ivec2(round(body.preferredDirection * kDirectionUnits))) & 0xFFu;
    uint size = uint(body.radius * kRadiusUnitsPerMetre + 0.5) | uint(body.squeeze * 15.0 + 0.5) << 12u;
    return uvec4(floatBitsToUint(body.position), packVelocity(body.velocity),
                 direction.x | direction.y << 8u | size << 16u);
}

// Whether they want to go within 60 degrees of the same way.
bool goSameWay(Body a, Body b) {
    return dot(a.preferredDirection, b.preferredDirection) > 0.5;
}

// A squeeze up to this applies only to agents who go different ways: letting a queue close up would gain nothing.
const float kCrossingSqueeze = 0.45;

// The distance between centres at which two bodies touch: the sum of their radii, less any squeeze.
float touchingDistance(Body a, Body b) {
    float firmness = 1.0 - max(a.squeeze, b.squeeze);
    return (a.radius + b.radius) * (goSameWay(a, b) ? min(firmness / (1.0 - kCrossingSqueeze), 1.0) : firmness);
}
