#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require
// eikonal_relax.comp for a CPU driver, on which barriers are slow. One invocation takes a whole tile, and solves it in
// private arrays by Gauss-Seidel sweeps from each corner in turn. That takes too many registers for a GPU.
//
// Reads and writes the same as eikonal_relax.comp.

#include "shaders/crowd/eikonal_relax.glsl"

layout(local_size_x = kSerialRelaxGroupSize) in;

const int kMostSweeps = 4 * kTileSide * kTileSide;

float time[kSpan][kSpan];
float cost[kTileSide][kTileSide];
vec4 thresholds[kTileSide]; // activationThreshold() along the four edges

#define FOR_EACH(i, count) [[unroll]] for (int i = 0; i < (count); ++i)

// Along the left, right, top and bottom edges.
vec4 edgeTimes(int i) {
    return vec4(time[i + 1][1], time[i + 1][kTileSide], time[1][i + 1], time[kTileSide][i + 1]);
}

void loadHalo(ivec3 first) {
    FOR_EACH(y, kTileSide) {
        time[y + 1][0] = timesAt(first + ivec3(-1, y, 0)).w;
        time[y + 1][kSpan - 1] = timesAt(first + ivec3(kTileTexels, y, 0)).x;
    }
    FOR_EACH(x, kTileTexels) {
        vec4 above = timesAt(first + ivec3(x, -1, 0));
        vec4 below = timesAt(first + ivec3(x, kTileSide, 0));
        FOR_EACH(i, 4) {
            time[0][4 * x + i + 1] = above[i];
            time[kSpan - 1][4 * x + i + 1] = below[i];
        }
    }
}

void loadTile(ivec3 first, bool isSeed) {
    FOR_EACH(y, kTileSide) {
        FOR_EACH(x, kTileTexels) {
            vec4 stored = imageLoad(times, first + ivec3(x, y, 0));
            vec4 texelCosts = costsAt(first + ivec3(x, y, 0));
            FOR_EACH(i, 4) {
                time[y + 1][4 * x + i + 1] = stored[i];
                cost[y][4 * x + i] = texelCosts[i];
            }
        }
    }
    FOR_EACH(i, kTileSide) {
        vec4 across = vec4(time[i + 1][0], time[i + 1][kSpan - 1], time[0][i + 1], time[kSpan - 1][i + 1]);
        vec4 before = edgeTimes(i);
        FOR_EACH(side, 4) {
            thresholds[i][side] = activationThreshold(across[side], before[side], isSeed);
        }
    }
}

// Applies the first-order upwind update from the top left to the bottom right. Returns the largest gain.
float sweep() {
    float gain = 0.0;
    FOR_EACH(y, kTileSide) {
        FOR_EACH(x, kTileSide) {
            float arrival = upwindTime(min(time[y + 1][x], time[y + 1][x + 2]), min(time[y][x + 1], time[y + 2][x + 1]),
                                       cost[y][x]);
            gain = max(gain, time[y + 1][x + 1] - arrival);
            time[y + 1][x + 1] = min(time[y + 1][x + 1], arrival);
        }
    }
    return gain;
}

// Turning the tile a quarter lets one unrolled sweep serve all four directions.
#define TURN(grid, side)                                                                                               \
    FOR_EACH(y, side / 2) {                                                                                            \
        FOR_EACH(x, side / 2) {                                                                                        \
            float held = grid[y][x];                                                                                   \
            grid[y][x] = grid[side - 1 - x][y];                                                                        \
            grid[side - 1 - x][y] = grid[side - 1 - y][side - 1 - x];                                                  \
            grid[side - 1 - y][side - 1 - x] = grid[x][side - 1 - y];                                                  \
            grid[x][side - 1 - y] = held;                                                                              \
        }                                                                                                              \
    }

void solveTile() {
    int turns = 0;
    for (float gain = kUnreached; gain > kTolerance && turns < kMostSweeps; ++turns) {
        gain = sweep();
        TURN(time, kSpan)
        TURN(cost, kTileSide)
    }
    for (; turns % 4 != 0; ++turns) {
        TURN(time, kSpan)
    }
}

void activateNeighbours(ivec3 tile) {
    vec4 gain = vec4(0.0);
    FOR_EACH(i, kTileSide) {
        gain = max(gain, thresholds[i] - edgeTimes(i));
    }
    FOR_EACH(side, 4) {
        if (gain[side] > kTolerance) {
            activateNeighbour(tile, kSides[side]);
        }
    }
}

void main() {
    if (gl_GlobalInvocationID.x >= state.count) {
        return;
    }
    ActiveTile taken = takeActiveTile(gl_GlobalInvocationID.x);
    ivec3 first = firstTexelOf(taken.tile);

    loadHalo(first);
    loadTile(first, taken.isSeed);
    solveTile();
    FOR_EACH(y, kTileSide) {
        FOR_EACH(x, kTileTexels) {
            vec4 row =
                vec4(time[y + 1][4 * x + 1], time[y + 1][4 * x + 2], time[y + 1][4 * x + 3], time[y + 1][4 * x + 4]);
            imageStore(times, first + ivec3(x, y, 0), row);
        }
    }
    activateNeighbours(taken.tile);
}
