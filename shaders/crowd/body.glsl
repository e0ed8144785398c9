// The part of an agent that its neighbours see: a moving disc. agent_state.h has the bit layout.
#include "shaders/crowd/agent_state.h"

struct Body {
    vec2 position;
    vec2 velocity;
    vec2 preferredDirection; // a unit vector, or zero if it wants to stand still
    float radius;
    uint route;     // modulo kNoRoute, which is for one that follows none
    int precedence; // Of two who meet, the higher has the right of way
    bool isAbsent;  // It has left, or is yet to enter
};

Body unpackBody(uvec4 bits) {
    vec2 direction = vec2(int(bits.w << 24u) >> 24, int(bits.w << 16u) >> 24) * (1.0 / kDirectionUnits);
    float radius = float(int(bits.w >> 16u & 0x7FFu)) * (1.0 / kRadiusUnitsPerMetre);
    vec2 velocity = vec2(int(bits.z << 19u) >> 19, int(bits.z << 6u) >> 19) * (1.0 / kBodyUnitsPerMetrePerSecond);
    return Body(uintBitsToFloat(bits.xy), velocity, direction, radius, bits.z >> 26u, int(bits.w >> 27u & 15u),
                bits.w >= kAbsentBit);
}

uvec4 packBody(Body body) {
    uvec2 direction = uvec2(ivec2(round(body.preferredDirection * kDirectionUnits))) & 0xFFu;
    uvec2 velocity = uvec2(ivec2(round(body.velocity * kBodyUnitsPerMetrePerSecond))) & 0x1FFFu;
    uint radius = uint(body.radius * kRadiusUnitsPerMetre + 0.5);
    return uvec4(floatBitsToUint(body.position), velocity.x | velocity.y << 13u | body.route << 26u,
                 direction.x | direction.y << 8u | radius << 16u | uint(body.precedence) << 27u |
                     uint(body.isAbsent) << 31u);
}

const float kPatience = 0.032; // In a queue, each step of precedence is worth half this many metres of lead

// Whether both are walking, and by the same route or within 60 degrees of the same way.
bool goSameWay(Body a, Body b) {
    return dot(a.preferredDirection, b.preferredDirection) > 0.5 || (a.route == b.route && a.route != kNoRoute);
}

// Positive if `a` has the right of way, and the opposite of leadOver(b, a). Of two who go the same way it is the one
// nearer to the goal, even if they close in on it from opposite sides.
float leadOver(Body a, Body b) {
    float ahead = dot(a.position - b.position, a.preferredDirection + b.preferredDirection);
    float waited = kPatience * float(a.precedence - b.precedence);
    return goSameWay(a, b) ? ahead + waited * (0.5 + 0.5 * dot(a.preferredDirection, b.preferredDirection)) : waited;
}

// The highest precedence is for a passage too narrow for two, where it lets an agent squeeze by oncoming ones.
const int kSqueezing = 15;

bool squeezeBy(Body a, Body b) {
    return max(a.precedence, b.precedence) == kSqueezing && !goSameWay(a, b);
}
