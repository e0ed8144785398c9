// The slots of the bins under a box, as one list. Lanes that each walk one list stay together better than lanes that
// walk row by row, and better still if a cheap test first sifts each 32 candidates into a mask.
#include "shaders/crowd/bins.glsl"

struct Candidates {
    uint count;
    uvec4 ends;   // of each row, in the list
    uvec4 shifts; // from a place in the list to its slot, for each row
};

// The box, widened by the drift, must lie within `rowCount` rows of bins, which is 2 to 4.
Candidates candidatesIn(vec2 lowCorner, vec2 highCorner, const int rowCount) {
    ivec2 low = binAt(lowCorner - crowd.drift);
    ivec2 high = binAt(highCorner + crowd.drift);
    Candidates list = Candidates(0u, uvec4(~0u), uvec4(0u));
    [[unroll]] for (int i = 0; i < rowCount; ++i) {
        uvec2 slots = slotsOfRow(min(low.y + i, high.y), low.x, high.x);
        list.shifts[i] = slots.x - list.count;
        list.count += low.y + i <= high.y ? slots.y - slots.x : 0u;
        list.ends[i] = i + 1 < rowCount ? list.count : ~0u;
    }
    return list;
}

uint slotOf(Candidates list, uint place) {
    return place + (place < list.ends.x   ? list.shifts.x
                    : place < list.ends.y ? list.shifts.y
                    : place < list.ends.z ? list.shifts.z
                                          : list.shifts.w);
}

// Takes the lowest bit off a mask, and returns its place.
uint takeLowest(inout uint mask) {
    uint place = uint(findLSB(mask));
    mask &= mask - 1u;
    return place;
}
