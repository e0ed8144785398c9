#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

// One round of the tiled Fast Iterative Method (Jeong and Whitaker, 2008). An invocation takes a queued tile, solves
// it in registers by Gauss-Seidel sweeps, and queues the neighbours that it has given a shorter way. Tiles are
// coloured like a chessboard and a round takes one colour, so none reads what another is writing: the result does not
// depend on the order of the queue.
#include "shaders/crowd/solver.glsl"

layout(local_size_x = kSolverGroupSize) in;

const float kTolerance = 0.004;  // in cells: a smaller gain wakes nobody
const float kBlockedCost = 1e18; // above kUnreached, yet its square is finite
const int kMostSweeps = 4 * kTileSide * kTileSide;

const int kSpan = kTileSide + 2;

float time[kSpan][kSpan]; // with a border from the four neighbours
float cost[kTileSide][kTileSide];
vec4 worthWaking[kTileSide]; // along the edges: a time below this is news to the neighbour

#define FOR_EACH(i, count) [[unroll]] for (int i = 0; i < (count); ++i)

// Along the left, right, top and bottom edges.
vec4 edgeTimes(int i) {
    return vec4(time[i + 1][1], time[i + 1][kTileSide], time[1][i + 1], time[kTileSide][i + 1]);
}

void loadBorder(ivec3 first) {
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

void loadTile(ivec3 first, bool isFirstVisit) {
    FOR_EACH(y, kTileSide) {
        FOR_EACH(x, kTileTexels) {
            vec4 stored = imageLoad(times, first + ivec3(x, y, 0));
            ivec4 code = ivec4(imageLoad(costs, first + ivec3(x, y, 0)));
            vec4 root = vec4(code) * (1.0 / kCostCodeScale);
            FOR_EACH(i, 4) {
                time[y + 1][4 * x + i + 1] = stored[i];
                cost[y][4 * x + i] = code[i] == kBlockedCostCode ? kBlockedCost : 1.0 + root[i] * root[i];
            }
        }
    }
    FOR_EACH(i, kTileSide) {
        vec4 across = vec4(time[i + 1][0], time[i + 1][kSpan - 1], time[0][i + 1], time[kSpan - 1][i + 1]);
        worthWaking[i] = isFirstVisit ? across : min(across, edgeTimes(i));
    }
}

// Applies the first-order upwind update from the top left to the bottom right. Returns the largest gain.
float sweep() {
    float gain = 0.0;
    FOR_EACH(y, kTileSide) {
        FOR_EACH(x, kTileSide) {
            float across = min(time[y + 1][x], time[y + 1][x + 2]);
            float along = min(time[y][x + 1], time[y + 2][x + 1]);
            float crossing = cost[y][x];
            float difference = min(abs(across - along), crossing);
            float arrival =
                min(across, along) + 0.5 * (difference + sqrt(2.0 * crossing * crossing - difference * difference));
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

void wakeNeighbours(ivec3 tile) {
    vec4 gain = vec4(0.0);
    FOR_EACH(i, kTileSide) {
        gain = max(gain, worthWaking[i] - edgeTimes(i));
    }
    const ivec2 kSides[4] = {ivec2(-1, 0), ivec2(1, 0), ivec2(0, -1), ivec2(0, 1)};
    FOR_EACH(side, 4) {
        ivec3 neighbour = tile + ivec3(kSides[side], 0);
        bool exists = neighbour.xy == clamp(neighbour.xy, ivec2(0), solver.tiles - 1);
        if (exists && gain[side] > kTolerance && atomicMax(queues[jobOfTile(neighbour)], kQueued) == kNotQueued) {
            enqueue(neighbour);
        }
    }
}

void main() {
    if (gl_GlobalInvocationID.x >= state.count) {
        return;
    }
    uint job = queues[state.first + gl_GlobalInvocationID.x];
    bool isFirstVisit = atomicExchange(queues[job], kNotQueued) == kQueuedFirst;
    ivec3 tile = tileOfJob(job);
    ivec3 first = firstTexelOf(tile);

    loadBorder(first);
    loadTile(first, isFirstVisit);
    solveTile();
    FOR_EACH(y, kTileSide) {
        FOR_EACH(x, kTileTexels) {
            vec4 row =
                vec4(time[y + 1][4 * x + 1], time[y + 1][4 * x + 2], time[y + 1][4 * x + 3], time[y + 1][4 * x + 4]);
            imageStore(times, first + ivec3(x, y, 0), row);
        }
    }
    wakeNeighbours(tile);
}
