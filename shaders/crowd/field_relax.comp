#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

// One round of the tiled Fast Iterative Method (Jeong and Whitaker, 2008). An invocation takes a queued tile, solves
// it in registers by Gauss-Seidel sweeps, and queues the neighbours that it has given a shorter way. Tiles are
// coloured like a chessboard and a round takes one colour, so none reads what another is writing: the result does not
// depend on the order of the queue.
#include "shaders/crowd/solver.glsl"

layout(local_size_x = kSolverGroupSize) in;

layout(binding = 4, rgba16f) uniform readonly image2D surcharges;

const float kTolerance = 0.004;       // in cells: a smaller gain wakes nobody
const float kBlockedCost = 1e18;      // above kUnreached, yet its square is finite
const float kCrowdedSiteMetres = 6.0; // A unit of surcharge on a site is worth a walk this long to an emptier one
const int kMostSweeps = 4 * kTileSide * kTileSide;

const int kLast = kTileSide - 1;
const int kSpan = kTileSide + 2;

float time[kSpan][kSpan]; // with a border from the four neighbours
float cost[kTileSide][kTileSide];
float worthWaking[4][kTileSide]; // for the left, right, top and bottom edges: a time below this is news

#define FOR_EACH(i, count) [[unroll]] for (int i = 0; i < (count); ++i)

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

void loadTile(ivec3 first) {
    ivec3 batch = batchOffset();
    float crowdedSiteCells = kCrowdedSiteMetres / solver.cellSize;
    float before[kTileSide][kTileSide];
    FOR_EACH(y, kTileSide) {
        FOR_EACH(x, kTileTexels) {
            ivec3 texel = first + ivec3(x, y, 0);
            vec4 stored = imageLoad(times, texel);
            uvec4 kind = imageLoad(ground, texel + batch);
            vec4 surcharge = imageLoad(surcharges, texel.xy);
            FOR_EACH(i, 4) {
                float base = kind[i] < kGroundExit ? float(kind[i]) / float(kGroundUnitCost) : 1.0;
                float seed = kind[i] == kGroundExit ? 0.0 : crowdedSiteCells * surcharge[i];
                before[y][4 * x + i] = stored[i];
                time[y + 1][4 * x + i + 1] = kind[i] < kGroundExit ? stored[i] : min(stored[i], seed);
                cost[y][4 * x + i] = kind[i] == kGroundBlocked ? kBlockedCost : base + surcharge[i];
            }
        }
    }
    FOR_EACH(i, kTileSide) {
        worthWaking[0][i] = min(before[i][0], time[i + 1][0]);
        worthWaking[1][i] = min(before[i][kLast], time[i + 1][kSpan - 1]);
        worthWaking[2][i] = min(before[0][i], time[0][i + 1]);
        worthWaking[3][i] = min(before[kLast][i], time[kSpan - 1][i + 1]);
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
        vec4 edges = vec4(time[i + 1][1], time[i + 1][kTileSide], time[1][i + 1], time[kTileSide][i + 1]);
        gain = max(gain, vec4(worthWaking[0][i], worthWaking[1][i], worthWaking[2][i], worthWaking[3][i]) - edges);
    }
    const ivec2 kSides[4] = {ivec2(-1, 0), ivec2(1, 0), ivec2(0, -1), ivec2(0, 1)};
    FOR_EACH(side, 4) {
        ivec3 neighbour = tile + ivec3(kSides[side], 0);
        bool exists = neighbour.xy == clamp(neighbour.xy, ivec2(0), solver.tiles - 1);
        if (exists && gain[side] > kTolerance && atomicExchange(queues[jobOfTile(neighbour)], 1u) == 0u) {
            enqueue(neighbour);
        }
    }
}

void main() {
    if (gl_GlobalInvocationID.x >= state.count) {
        return;
    }
    uint job = queues[state.first + gl_GlobalInvocationID.x];
    queues[job] = 0u;
    ivec3 tile = tileOfJob(job);
    ivec3 first = firstTexelOf(tile);

    loadBorder(first);
    loadTile(first);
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
