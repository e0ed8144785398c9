#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/grid.hpp"
#include "core/random.hpp"

namespace froblins::test {

/// Long winding corridors, one cell wide, that join every cell whose column and row are even. 1 is blocked.
inline Grid<std::uint8_t> makeMaze(int side, std::uint32_t seed) {
    Grid<std::uint8_t> blocked(side, side, 1);
    Random random(seed);
    blocked(0, 0) = 0;
    std::vector<ivec2> trail = {ivec2(0)};
    while (!trail.empty()) {
        const ivec2 at = trail.back();
        std::vector<ivec2> ways;
        for (const ivec2 way : std::array{ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1)}) {
            if (const ivec2 next = at + 2 * way; blocked.contains(next.x, next.y) && blocked(next.x, next.y) != 0) {
                ways.push_back(way);
            }
        }
        if (ways.empty()) {
            trail.pop_back();
            continue;
        }
        const ivec2 way = ways[random.below(count32(ways))];
        blocked(at.x + way.x, at.y + way.y) = blocked(at.x + 2 * way.x, at.y + 2 * way.y) = 0;
        trail.push_back(at + 2 * way);
    }
    return blocked;
}

} // namespace froblins::test
