// What the two kernels that relax tiles have in common: all but the order in which they update a tile's nodes.
#include "shaders/crowd/eikonal.glsl"

const float kTolerance = 0.004;  // in cells: a smaller gain activates no neighbour
const float kBlockedCost = 1e18; // above kUnreached, yet its square is finite

const int kSpan = kTileSide + 2; // a tile with a halo from its four neighbours

// Left, right, top and bottom.
const ivec2 kSides[4] = {ivec2(-1, 0), ivec2(1, 0), ivec2(0, -1), ivec2(0, 1)};

struct ActiveTile {
    ivec3 tile;
    bool isSeed;
};

// Takes one of this round's tiles off the active list.
ActiveTile takeActiveTile(uint entry) {
    uint index = activeLists[state.first + entry];
    return ActiveTile(tileOfIndex(index), atomicExchange(activeLists[index], kInactive) == kActiveSeed);
}

vec4 costsAt(ivec3 texel) {
    ivec4 code = ivec4(imageLoad(costs, texel));
    vec4 root = vec4(code) * (1.0 / kCostCodeScale);
    return mix(1.0 + root * root, vec4(kBlockedCost), equal(code, ivec4(kBlockedCostCode)));
}

// Godunov's first-order upwind solution of |grad T| = cost at a node, from the earlier of its neighbours on each axis.
// Clamping the difference covers the case in which only one axis is upwind.
float upwindTime(float alongX, float alongY, float cost) {
    float difference = min(abs(alongX - alongY), cost);
    return min(alongX, alongY) + 0.5 * (difference + sqrt(2.0 * cost * cost - difference * difference));
}

// An edge node that ends below this time can improve the node across the edge: it is earlier than that node, and
// earlier than it was when the neighbour last read it. No neighbour has read a seed's times yet.
float activationThreshold(float across, float before, bool isSeed) {
    return isSeed ? across : min(across, before);
}

void activateNeighbour(ivec3 tile, ivec2 side) {
    ivec3 neighbour = tile + ivec3(side, 0);
    if (neighbour.xy == clamp(neighbour.xy, ivec2(0), solver.tiles - 1)) {
        activate(neighbour, kActive);
    }
}
