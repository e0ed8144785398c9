// Local avoidance. For each of a fixed fan of directions around its wish, an agent finds how soon it would hit a
// neighbour (the velocity obstacles of Fiorini and Shiller, 1998), and takes the one that promises most headway, at a
// speed that keeps a time gap. The same walk over its neighbours sums the push of those that it touches.

const int kDirectionCount = 9;
// Ahead, and to the right: 0, 13, 30, 55 and 85 degrees to either side.
const vec2 kDirections[kDirectionCount] = {vec2(1.0, 0.0),        vec2(0.9744, 0.2250), vec2(0.9744, -0.2250),
                                           vec2(0.8660, 0.5),     vec2(0.8660, -0.5),   vec2(0.5736, 0.8192),
                                           vec2(0.5736, -0.8192), vec2(0.0872, 0.9962), vec2(0.0872, -0.9962)};

const float kLookAhead = 2.4; // metres beyond touching
const float kLookAside = 1.1;
const float kSkin = 0.02;   // metres between bodies at which they start to push
const float kBerth = 0.04;  // metres that it leaves when it plans to pass somebody
const float kTimeGap = 0.8; // seconds to a collision below which it slows down
const float kHorizon = 2.0; // seconds to a collision beyond which a direction counts as free
const float kCreep = 0.25;  // of its speed: it always presses this much on those who oppose it
const float kQueueCreep = 0.01;
const float kSidestep = 0.15;
const float kKeepRight = 0.06;
const float kHabit = 0.12;
const float kShyness = 0.5;
const float kTrust = 0.0;
const float kStiffness = 0.4;
const uint kMostNeighboursInRow = 512u;

struct Surroundings {
    float urgency[kDirectionCount]; // one over the time to the first collision
    vec2 push;                      // metres
    float opposition;               // the greatest urgency straight ahead that is due to somebody not going its way
};

struct Avoidance {
    vec2 velocity;
    vec2 push;
};

vec2 rightOf(vec2 direction) {
    return vec2(-direction.y, direction.x);
}

vec2 inFrameOf(vec2 forward, vec2 vector) {
    return vec2(dot(vector, forward), dot(vector, rightOf(forward)));
}

void consider(inout Surroundings around, Body me, Intent intent, Body other) {
    vec2 offset = other.position - me.position;
    float distanceSquared = dot(offset, offset);
    float inverseDistance = inversesqrt(max(distanceSquared, 1e-12));
    float touching = (me.radius + other.radius) * (1.0 - max(me.squeeze, other.squeeze));
    around.push -= offset * max((touching + kSkin) * inverseDistance - 1.0, 0.0);

    vec2 place = inFrameOf(intent.direction, offset);
    vec2 velocity = inFrameOf(intent.direction, other.velocity);
    float agreement = dot(intent.direction, other.wish);

    // Of two who go the same way, the one behind gives way and the one in front takes no notice. Queues then neither
    // press nor arch. Nobody waits for an opponent or a bystander, or both might wait for ever.
    bool companion = agreement > 0.1;
    bool follows = dot(offset, intent.direction + other.wish) < 0.0;
    float mostUrgent = companion ? (follows ? 0.0 : 1.0 / (kQueueCreep * kTimeGap)) : 1.0 / (kCreep * kTimeGap);
    velocity.x = min(velocity.x, kTrust * velocity.x); // Whoever is ahead may stop

    float reach = touching + kBerth;
    float clearance = max(distanceSquared - reach * reach, 1e-4);
    float inverseClearance = 1.0 / clearance;
    [[unroll]] for (int i = 0; i < kDirectionCount; ++i) {
        vec2 closing = intent.speed * kDirections[i] - velocity;
        float approach = dot(closing, place);
        float discriminant = approach * abs(approach) - dot(closing, closing) * clearance;
        float urgency = min((approach + sqrt(max(discriminant, 0.0))) * inverseClearance, mostUrgent);
        urgency = discriminant > 0.0 ? urgency : 0.0;
        around.urgency[i] = max(around.urgency[i], urgency);
        if (i == 0) {
            around.opposition = max(around.opposition, companion ? 0.0 : urgency);
        }
    }
}

Surroundings lookAround(Body me, Intent intent) {
    Surroundings around;
    [[unroll]] for (int i = 0; i < kDirectionCount; ++i) { around.urgency[i] = 0.0; }
    around.push = vec2(0.0);
    around.opposition = 0.0;

    // The box around what it can touch and what it can see ahead.
    float touching = me.radius + crowd.largestRadius + kSkin;
    bool walking = intent.speed > 0.0;
    float sight = walking ? touching + kLookAside * 0.5 : touching;
    vec2 focus = me.position + (walking ? kLookAhead - kLookAside * 0.5 : 0.0) * intent.direction;
    ivec2 low = binAt(min(me.position - touching, focus - sight));
    ivec2 high = binAt(max(me.position + touching, focus + sight));
    high.y = me.radius > 0.0 ? high.y : -1;

    for (int row = low.y; row <= high.y; ++row) {
        uint slot = binStart(binNumber(ivec2(low.x, row)));
        uint end = min(binStart(binNumber(ivec2(high.x + 1, row))), slot + kMostNeighboursInRow);
        for (; slot < end; ++slot) {
            consider(around, me, intent, sortedBody(slot)); // Itself too, to no effect
        }
    }
    return around;
}

Avoidance avoid(Walker me, Intent intent, Walls walls) {
    Surroundings around = lookAround(me.body, intent);
    vec2 habit = inFrameOf(intent.direction, me.drive) / max(length(me.drive), 0.05 * me.speed + 1e-6);
    vec2 offWalls = inFrameOf(intent.direction, wallPressure(walls, 0.15));
    float opposed = min(around.opposition * kHorizon, 1.0);

    float bestScore = -1e9;
    vec2 best = vec2(0.0);
    [[unroll]] for (int i = 0; i < kDirectionCount; ++i) {
        vec2 direction = kDirections[i];
        float freedom = 1.0 / max(around.urgency[i] * kHorizon, 1.0);
        float score = freedom * (direction.x + opposed * (kSidestep + kKeepRight * sign(direction.y)) +
                                 kHabit * dot(direction, habit) + kShyness * min(dot(direction, offWalls), 0.0));
        if (score > bestScore) {
            bestScore = score;
            best = direction / max(around.urgency[i] * kTimeGap, 1.0);
        }
    }
    return Avoidance(intent.speed * (best.x * intent.direction + best.y * rightOf(intent.direction)),
                     kStiffness * around.push);
}
