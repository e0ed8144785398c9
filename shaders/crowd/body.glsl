// What agents can see of each other. shaders/crowd/mind.h has the bit layout.
#include "shaders/crowd/crowd.h"
#include "shaders/crowd/mind.h"

layout(set = 1, binding = 1, rgba32ui) uniform uimage2DArray walkers;

struct Body {
    vec2 position;
    vec2 velocity;
    vec2 wish; // the unit direction that it wants to go in; zero if it wants to stay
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
    vec2 wish = vec2(int(bits.w << 24u) >> 24, int(bits.w << 16u) >> 24) * (1.0 / kWishUnits);
    float radius = float(int(bits.w >> 16u & 0xFFFu)) * (1.0 / kRadiusUnitsPerMetre);
    return Body(uintBitsToFloat(bits.xy), unpackVelocity(bits.z), wish, radius,
                float(int(bits.w >> 28u)) * (1.0 / 15.0));
}

uvec4 packBody(Body body) {
    uvec2 wish = uvec2(ivec2(round(body.wish * kWishUnits))) & 0xFFu;
    uint size = uint(body.radius * kRadiusUnitsPerMetre + 0.5) | uint(body.squeeze * 15.0 + 0.5) << 12u;
    return uvec4(floatBitsToUint(body.position), packVelocity(body.velocity), wish.x | wish.y << 8u | size << 16u);
}

// Whether they want to go within 60 degrees of the same way.
bool areCompanions(Body a, Body b) {
    return dot(a.wish, b.wish) > 0.5;
}

// Up to this much, a squeeze only lets by those who go another way: if it let a queue close up, it would gain nothing.
const float kSidlingSqueeze = 0.45;

float touchingDistance(Body a, Body b) {
    float firmness = 1.0 - max(a.squeeze, b.squeeze);
    return (a.radius + b.radius) * (areCompanions(a, b) ? min(firmness / (1.0 - kSidlingSqueeze), 1.0) : firmness);
}

Body sortedBody(uint slot) {
    return unpackBody(imageLoad(walkers, listTexel(slot, kSortedBodyLayer)));
}
