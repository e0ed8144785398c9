// Contacts
#include "shaders/crowd/walls.glsl"

const float kContactSeconds = 0.15;
const float kMarginC = 0.02;
const float kInsistence = 0.5;
const float kEqualShare = 0.8;
const float kLeaderShare = 0.5;
const float kCrowding = 0.4;
const float kGive = 0.02;
const float kFade = 20.0;
const float kStiffness = 3.0;
const float kBlockerGap = 0.1;

struct Contacts {
    vec2 velocity;
    bool blocked;  // A neighbour who goes another way stands right in front of it
    bool overlaps;
};

Contacts resolveContacts(Body me, vec2 wanted) {
    float reach = me.radius + crowd.largestRadius + kMarginC;
    vec2 ahead = me.position + kContactSeconds * wanted;
    ivec2 low = binAt(min(me.position, ahead) - reach);
    ivec2 high = binAt(max(me.position, ahead) + reach);
    vec2 correction = vec2(0.0);
    float count = 0.0;
    vec2 push = vec2(0.0);
    float deepest = 0.0;
    float nearestBlocker = 1e3;
    for (int row = low.y; row <= high.y; ++row) {
        uvec2 slots = slotsOfRow(row, low.x, high.x);
        for (uint slot = slots.x; slot < slots.y; ++slot) {
            Body other = sortedBody(slot);
            vec2 offset = me.position - other.position;
            float apartSquared = dot(offset, offset);
            float nearness = inversesqrt(max(apartSquared, 1e-12));
            vec2 normal = offset * nearness;
            float gap = apartSquared * nearness - me.radius - other.radius;
            float excess = dot(other.velocity - wanted, normal) - (gap - kMarginC) / kContactSeconds;
            bool sameWay = goSameWay(me, other);
            float lead = leadOver(me, other);
            float share = lead > 0.0 ? (sameWay ? kLeaderShare : kInsistence) : lead < 0.0 ? 1.0 : kEqualShare;
            share = excess > 0.0 && apartSquared > 0.0 && !squeezeBy(me, other) ? share : 0.0;
            correction += share * excess * normal;
            count += share;
            float depth = share > 0.0 ? max(-gap / (me.radius + other.radius) - kGive, 0.0) : 0.0;
            push += depth * normal;
            deepest = max(deepest, depth);
            bool isBlocker = !sameWay && apartSquared > 0.0 && (dot(offset, me.preferredDirection) < 0.0 || gap < -0.05);
            nearestBlocker = min(nearestBlocker, isBlocker ? gap : 1e3);
        }
    }
    return Contacts((wanted + correction / max(1.0, kCrowding * count)) / (1.0 + kFade * deepest) + kStiffness * (me.radius / 0.2) * push, nearestBlocker < kBlockerGap, deepest > 0.2);
}
