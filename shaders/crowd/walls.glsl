// Keeps bodies out of blocked cells. Each cell lists the nearest blocked cell in each of four quadrants; a body
// treats those as boxes, and gives up whatever part of a move would bring it within its radius of one. The shader
// declares kWallMapBinding.
#include "shaders/crowd/agent_state.glsl"
#include "shaders/crowd/route.h"

layout(binding = kWallMapBinding, r32ui) uniform readonly uimage2D wallMap;
layout(constant_id = kIdHasBlockedCells) const bool kHasBlockedCells = true;

struct Walls {
    vec2 away[4]; // unit normals; zero for a quadrant with no wall
    vec4 gap;     // metres from the body's rim
    bool inside;  // An obstacle was put on top of it, and away[0] is the way out
};

const float kNoWall = 1e3;
const float kMostWallPush = 0.02; // metres a step, for a body that already overlaps a wall

uint wallBitsAt(ivec2 cell) {
    return imageLoad(wallMap, clamp(cell, ivec2(0), crowd.cells - 1)).x;
}

Walls edgesOfTheWorld(Body body) {
    Walls walls;
    walls.away[0] = vec2(-1.0, 0.0);
    walls.away[1] = vec2(0.0, -1.0);
    walls.away[2] = vec2(1.0, 0.0);
    walls.away[3] = vec2(0.0, 1.0);
    walls.gap = vec4(crowd.worldSize - body.position, body.position) - body.radius;
    walls.inside = false;
    return walls;
}

Walls wallsAround(Body body) {
    if (!kHasBlockedCells) {
        return edgesOfTheWorld(body);
    }
    vec2 cell = floor(body.position / crowd.cellSize);
    uint bits = wallBitsAt(ivec2(cell));
    Walls walls;
    walls.inside = (bits & 0xFFu) == kInsideWall;
    vec2 axis = vec2(1.0, 0.0);
    [[unroll]] for (int i = 0; i < 4; ++i) {
        vec2 across = vec2(-axis.y, axis.x);
        vec2 steps = vec2(ivec2(bits >> 8 * i & 15u, bits >> 8 * i + 4 & 15u));
        vec2 corner = (cell + steps.x * axis + steps.y * across) * crowd.cellSize;
        vec2 offset = body.position - clamp(body.position, corner, corner + crowd.cellSize) - 1e-5 * axis;
        bool present = steps.x > 0.0 && !walls.inside;
        float apart = length(offset);
        walls.away[i] = offset * (present ? 1.0 / (apart + 1e-12) : 0.0);
        walls.gap[i] = present ? apart - body.radius : kNoWall;
        axis = across;
    }
    if (walls.inside) {
        walls.away[0] = directionOf(float(bits >> 8u) * kRadiansPerHeadingByte);
    }
    return walls;
}

// Points away from the walls within `range` of the body's rim, and grows to unit length at a touch.
vec2 wallRepulsion(Walls walls, float range) {
    vec4 nearness = clamp(1.0 - walls.gap / range, 0.0, 1.0);
    return walls.away[0] * nearness.x + walls.away[1] * nearness.y + walls.away[2] * nearness.z +
           walls.away[3] * nearness.w;
}

// Slows the part of a velocity that would reach a wall within `seconds`.
vec2 brakeForWalls(Walls walls, vec2 velocity, float seconds) {
    [[unroll]] for (int i = 0; i < 4; ++i) {
        velocity += walls.away[i] * max(-walls.gap[i] * (1.0 / seconds) - dot(velocity, walls.away[i]), 0.0);
    }
    return velocity;
}

// Whether two walls that face each other leave no room beside the body for another of its size.
bool isTooNarrowForTwo(Walls walls, float radius) {
    bool narrow = false;
    [[unroll]] for (int i = 0; i < 4; ++i) {
        [[unroll]] for (int j = 0; j < i; ++j) {
            narrow = narrow || (dot(walls.away[i], walls.away[j]) < -0.8 && walls.gap[i] + walls.gap[j] < 2.0 * radius);
        }
    }
    return narrow;
}

// Where a body ends up that tries to move by `move`.
vec2 slideAlongWalls(Body body, Walls walls, vec2 move) {
    vec4 leastOutward = min(-walls.gap, kMostWallPush);
    [[unroll]] for (int pass = 0; pass < 2; ++pass) {
        [[unroll]] for (int i = 0; i < 4; ++i) {
            move += walls.away[i] * max(leastOutward[i] - dot(move, walls.away[i]), 0.0);
        }
    }
    vec2 margin = min(vec2(body.radius), 0.5 * crowd.worldSize);
    vec2 end = clamp(body.position + move, min(body.position, margin), max(body.position, crowd.worldSize - margin));

    if (!kHasBlockedCells) {
        return end;
    }

    // Between two walls, sliding off one may lead into the other. Whatever happens, the centre stays out.
    bool wedged = (wallBitsAt(ivec2(end / crowd.cellSize)) & 0xFFu) == kInsideWall && !walls.inside;
    [[unroll]] for (int i = 0; i < 4; ++i) {
        wedged = wedged || dot(move, walls.away[i]) < min(leastOutward[i], 0.0) - 0.02 * body.radius;
    }
    return wedged ? body.position : end;
}
