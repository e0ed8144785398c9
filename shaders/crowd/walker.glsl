// One agent's whole state, unpacked. shaders/crowd/mind.h has the bit layout.
#include "shaders/common/random.glsl"
#include "shaders/crowd/bins.glsl"

const float kTurnUnitsPerRadian = 40.0;
const float kPanicSpeedRatio = 1.7;
const float kLadenSpeedRatio = 0.9;

// How an agent departs from its wish, to get past others.
struct Course {
    float turn; // radians to the right
    float pace; // the share of the speed that it wants
};

struct Walker {
    Body body;
    Course course;
    vec2 drive;       // the velocity that its legs try for
    uint timer;       // steps: of work or panic to go, or spent held up on an errand
    uint frustration; // grows while it pushes and gets nowhere
    uint route;
    uint otherRoute;
    uint stepsToHunger;
    uint stepsToSleep;
    float speed;
    bool onCorners; // whether its routes' nodes are the cells' corners rather than their centres

    uint id;
    uint facing;
    float odometer;
    uint status;
    uint state;
};

Walker loadWalker(uint slot) {
    uint before = indexAt(slot, kOrderLayer);
    uvec4 mind = imageLoad(walkers, listTexel(before, kMindLayers + crowd.front));
    uvec4 looks = imageLoad(walkers, listTexel(before, kLooksLayers + crowd.front));
    Walker me;
    me.body = sortedBody(slot);
    me.drive = unpackVelocity(mind.x);
    me.timer = mind.y & 0xFFFFu;
    me.frustration = mind.y >> 16u & 0xFFu;
    me.route = mind.y >> 24u;
    me.stepsToHunger = mind.z & 0xFFFFu;
    me.stepsToSleep = mind.z >> 16u;
    me.speed = unpackVelocity(mind.w).x;
    me.otherRoute = mind.w >> 16u & 0xFFu;
    me.onCorners = mind.w >> 24u != 0u;
    me.id = looks.x;
    me.facing = looks.y;
    me.odometer = uintBitsToFloat(looks.z);
    me.status = looks.w & (((1u << kStateShift) - 1u) | kCarryingBit | kFroblinBit);
    me.course = Course(float(int(looks.w << 7u) >> 25) / kTurnUnitsPerRadian, 1.0 - float(looks.w >> 25u) / 127.0);
    me.state = looks.w >> kStateShift & 15u;
    return me;
}

Agent agentOf(Walker me) {
    uint turn = uint(int(round(me.course.turn * kTurnUnitsPerRadian))) & 127u;
    uint slowing = uint((1.0 - me.course.pace) * 127.0 + 0.5);
    uint status = me.status | me.state << kStateShift | turn << 18u | slowing << 25u;
    return Agent(me.body.position, me.body.velocity, me.id, me.facing, me.odometer, status);
}

uvec4 looksOf(Walker me) {
    return uvec4(me.id, me.facing, floatBitsToUint(me.odometer), agentOf(me).status);
}

// Amends the current state, in place.
void storeCourse(uint slot, Walker me) {
    imageStore(walkers, listTexel(indexAt(slot, kOrderLayer), kLooksLayers + crowd.front), looksOf(me));
}

void storeWalker(uint slot, Walker me) {
    uvec4 mind = uvec4(packVelocity(me.drive), me.timer | me.frustration << 16u | me.route << 24u,
                       me.stepsToHunger | me.stepsToSleep << 16u,
                       packVelocity(vec2(me.speed, 0.0)) | me.otherRoute << 16u | uint(me.onCorners) << 24u);
    imageStore(walkers, listTexel(slot, kBodyLayer), packBody(me.body));
    imageStore(walkers, listTexel(slot, kMindLayers + 1 - crowd.front), mind);
    imageStore(walkers, listTexel(slot, kLooksLayers + 1 - crowd.front), looksOf(me));
}

bool hasFlag(Walker me, uint bit) {
    return (me.status & bit) != 0u;
}

vec2 directionOf(float heading) {
    return vec2(sin(heading), cos(heading));
}

float wantedSpeed(Walker me) {
    return me.speed * (me.state == kStateFlee ? kPanicSpeedRatio : hasFlag(me, kCarryingBit) ? kLadenSpeedRatio : 1.0);
}

vec2 rightOf(vec2 direction) {
    return vec2(-direction.y, direction.x);
}

// A vector's parts ahead and to the right.
vec2 inFrameOf(vec2 forward, vec2 vector) {
    return vec2(dot(vector, forward), dot(vector, rightOf(forward)));
}

vec2 unitOrZero(vec2 vector) {
    return vector * inversesqrt(max(dot(vector, vector), 1e-12));
}
