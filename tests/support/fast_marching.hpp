#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>
#include <span>
#include <tuple>
#include <vector>

#include "core/grid.hpp"

namespace froblins::test {

/// Sethian's first-order fast marching, serial and in double precision: the reference for the GPU's solver.
/// An infinite cost blocks a cell.
inline Grid<double> fastMarch(const Grid<float>& costs, std::span<const ivec2> goals) {
    Grid<double> known(costs.width(), costs.height(), HUGE_VAL);
    Grid<double> tentative = known;
    const auto at = [&](int x, int y) { return known.contains(x, y) ? known(x, y) : HUGE_VAL; };
    using Candidate = std::tuple<double, int, int>;
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> front;
    for (const ivec2 goal : goals) {
        front.emplace(0.0, goal.x, goal.y);
    }
    while (!front.empty()) {
        const auto [time, x, y] = front.top();
        front.pop();
        if (std::isfinite(known(x, y))) {
            continue;
        }
        known(x, y) = time;
        for (const ivec2 next : {ivec2(x + 1, y), ivec2(x - 1, y), ivec2(x, y + 1), ivec2(x, y - 1)}) {
            if (!known.contains(next.x, next.y) || std::isfinite(known(next.x, next.y))) {
                continue;
            }
            const double a = std::min(at(next.x - 1, next.y), at(next.x + 1, next.y));
            const double b = std::min(at(next.x, next.y - 1), at(next.x, next.y + 1));
            const double cost = costs(next.x, next.y);
            const double arrival = std::abs(a - b) >= cost
                                       ? std::min(a, b) + cost
                                       : (a + b + std::sqrt(2.0 * cost * cost - (a - b) * (a - b))) / 2.0;
            if (arrival < tentative(next.x, next.y)) {
                tentative(next.x, next.y) = arrival;
                front.emplace(arrival, next.x, next.y);
            }
        }
    }
    return known;
}

} // namespace froblins::test
