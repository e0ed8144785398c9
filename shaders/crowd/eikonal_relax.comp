#version 460
#extension GL_GOOGLE_include_directive : require
// One round of the block Fast Iterative Method (Jeong and Whitaker, 2008). A workgroup takes a tile from the active
// list and loads it into shared memory, an invocation for each node. It repeats Jacobi updates until no node changes,
// then activates the neighbours that it can improve. Tiles are coloured like a chessboard and a round takes one colour,
// so no tile reads what another is writing, and the result does not depend on the order of the list or the invocations.
//
// Reads:  this colour's active list, the costs, and the travel times of its tiles and of the nodes around them.
// Writes: the travel times of its tiles, and the other colour's active list.
// Paper:  Oat and Tatarchuk (2008), "Parallel Eikonal Solver".

#include "shaders/crowd/eikonal_relax.glsl"

layout(local_size_x = kTileSide, local_size_y = kTileSide) in;

// Each iteration makes at least one more node final, and a path through the tile has at most this many.
const uint kMostIterations = uint(kTileSide * kTileSide);

shared ActiveTile taken;
shared float time[kSpan][kSpan];
shared uint lastChange;    // the last iteration in which a node changed, counted from 1
shared uint improvedSides; // a bit for each of kSides

// `node` is relative to the tile's first, and may lie in the halo.
float loadTime(ivec3 firstTexel, ivec2 node) {
    return timesAt(firstTexel + ivec3(node.x >> 2, node.y, 0))[node.x & 3];
}

float timeOf(ivec2 node) {
    return time[node.y + 1][node.x + 1];
}

void setTime(ivec2 node, float value) {
    time[node.y + 1][node.x + 1] = value;
}

// The invocations of the first four rows load one side each.
void loadHalo(ivec3 firstTexel, ivec2 node) {
    if (node.y < 4) {
        int edge = node.y % 2 == 0 ? -1 : kTileSide;
        ivec2 halo = node.y < 2 ? ivec2(edge, node.x) : ivec2(node.x, edge);
        setTime(halo, loadTime(firstTexel, halo));
    }
}

// Returns the node's final time. All read between one pair of barriers, and all write between the next.
float solveTile(ivec2 node, float current, float cost) {
    for (uint iteration = 1u; iteration <= kMostIterations; ++iteration) {
        float updated = upwindTime(min(timeOf(node + kSides[0]), timeOf(node + kSides[1])),
                                   min(timeOf(node + kSides[2]), timeOf(node + kSides[3])), cost);
        barrier();
        if (updated < current) {
            current = updated;
            setTime(node, current);
            atomicMax(lastChange, iteration);
        }
        barrier();
        if (lastChange < iteration) {
            break;
        }
    }
    return current;
}

// A bit for each side of the tile across which this node can improve its neighbour.
uint sidesImprovedBy(ivec2 node, float before, float after) {
    uint sides = 0u;
    for (int side = 0; side < 4; ++side) {
        ivec2 across = node + kSides[side];
        bool inHalo = across != clamp(across, 0, kTileSide - 1);
        if (inHalo && activationThreshold(timeOf(across), before, taken.isSeed) - after > kTolerance) {
            sides |= 1u << side;
        }
    }
    return sides;
}

void main() {
    // The dispatch has several rows when there are more active tiles than one dimension may hold.
    uint entry = gl_WorkGroupID.y * gl_NumWorkGroups.x + gl_WorkGroupID.x;
    if (entry >= state.count) {
        return;
    }
    uint lane = gl_LocalInvocationIndex;
    if (lane == 0u) {
        taken = takeActiveTile(entry);
        lastChange = 0u;
        improvedSides = 0u;
    }
    barrier();

    ivec2 node = ivec2(gl_LocalInvocationID.xy);
    ivec3 firstTexel = firstTexelOf(taken.tile);
    ivec3 texel = firstTexel + ivec3(node.x / 4, node.y, 0);
    float cost = costsAt(texel)[node.x % 4];
    float before = loadTime(firstTexel, node);
    setTime(node, before);
    loadHalo(firstTexel, node);
    memoryBarrierImage(); // Four invocations load the texel that one of them will store
    barrier();

    float after = solveTile(node, before, cost);
    if (node.x % 4 == 0) {
        imageStore(times, texel,
                   vec4(after, timeOf(node + ivec2(1, 0)), timeOf(node + ivec2(2, 0)), timeOf(node + ivec2(3, 0))));
    }

    uint sides = sidesImprovedBy(node, before, after);
    if (sides != 0u) {
        atomicOr(improvedSides, sides);
    }
    barrier();
    if (lane < 4u && (improvedSides >> lane & 1u) != 0u) {
        activateNeighbour(taken.tile, kSides[lane]);
    }
}
