// Contacts, as position-based constraints (Weiss, Litteneker, Jiang and Terzopoulos, 2017) on where the bodies would be
// a moment from now. Looking ahead lets a body brake over several steps, as one with mass must. Whoever has the right
// of way takes less than its share of each correction, and so parts a jam with a bounded push instead of passing
// through.
#include "shaders/crowd/agent_state.glsl"
#include "shaders/crowd/candidates.glsl"

const float kContactSeconds = 0.1;

// The share of a correction that a body takes. One that gives way takes all of it.
const float kShareWithPrecedence = 0.65;
const float kShareOfLeader = 0.1;
const float kShareOfEquals = 0.8;
const float kRelaxation = 0.7; // A body with many contacts would overshoot if it obeyed them all in full

// Overlap, in its own diameters. Past kGive it pushes the bodies apart, and takes the force out of their walking.
const float kGive = 0.02;
const float kStiffness = 16.0; // 1/s
const float kFading = 16.5;

const float kBlockingGap = 0.05; // metres

struct Contacts {
    vec2 velocity;  // the nearest to the wanted one that keeps it clear
    float overlap;  // the deepest, in diameters
    bool isBlocked; // by a body that goes another way
};

struct ContactSums {
    vec2 correction;
    vec2 push;
    float shares;
    float deepest; // metres
    float gapToOthers;
};

// True of every body that addContact() would heed, and needs no square root.
bool mayTouch(Body me, vec2 wanted, Body other) {
    vec2 offset = me.position - other.position;
    float reach = me.radius + crowd.largestRadius + kBlockingGap;
    return !other.isAbsent && dot(offset, offset + 2.0 * kContactSeconds * (wanted - other.velocity)) < reach * reach;
}

void addContact(inout ContactSums sums, Body me, vec2 wanted, Body other) {
    vec2 offset = me.position - other.position;
    float apart = sqrt(dot(offset, offset) + 1e-12);
    vec2 normal = offset * (1.0 / apart);
    float gap = apart - (me.radius + other.radius);
    float excess = dot(other.velocity - wanted, normal) - (gap - kContactMargin) * (1.0 / kContactSeconds);

    bool sameWay = goSameWay(me, other);
    float lead = leadOver(me, other);
    float share = lead > 0.0 ? (sameWay ? kShareOfLeader : kShareWithPrecedence) : lead < 0.0 ? 1.0 : kShareOfEquals;
    bool collides = excess > 0.0 && !squeezeBy(me, other);
    share = collides ? share : 0.0;
    sums.correction += share * excess * normal;
    sums.shares += share;

    float depth = -gap - kGive * 2.0 * me.radius;
    depth = collides && depth > 0.0 ? depth : 0.0;
    sums.push += depth * normal;
    sums.deepest = depth > sums.deepest ? depth : sums.deepest;
    sums.gapToOthers = !sameWay && gap < sums.gapToOthers ? gap : sums.gapToOthers;
}

Contacts resolveContacts(uint ownSlot, Body me, vec2 wanted) {
    // Everyone looks ahead along their own velocity, as far as keeps the search within two rows of bins.
    float reach = me.radius + crowd.largestRadius + kContactMargin;
    float farthest = crowd.binSize.y - 2.0 * (reach + crowd.drift);
    vec2 ahead = me.position + clamp(kContactSeconds * wanted, -farthest, farthest);
    Candidates list = candidatesIn(min(me.position, ahead) - reach, max(me.position, ahead) + reach, 2);

    ContactSums sums = ContactSums(vec2(0.0), vec2(0.0), 0.0, 0.0, 1e3);
    for (uint first = 0u; first < list.count; first += 32u) {
        uint near = 0u;
        for (uint i = 0u; i < min(list.count - first, 32u); ++i) {
            uint slot = slotOf(list, first + i);
            near |= uint(slot != ownSlot && mayTouch(me, wanted, sortedBody(slot))) << i;
        }
        while (near != 0u) {
            addContact(sums, me, wanted, sortedBody(slotOf(list, first + takeLowest(near))));
        }
    }
    float overlap = sums.deepest / (2.0 * me.radius);
    vec2 kept = (wanted + sums.correction / max(1.0, kRelaxation * sums.shares)) / (1.0 + kFading * overlap);
    return Contacts(kept + kStiffness * sums.push, overlap, sums.gapToOthers < kBlockingGap);
}
