#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/grid.hpp"
#include "crowd/images.hpp"
#include "shaders/crowd/route.h"

namespace froblins::crowd {

/// Ground on which every open cell costs 1, and one cell is the goal.
Grid<std::uint8_t> unitGround(const Grid<std::uint8_t>& blocked, ivec2 goal);

/// Solves the eikonal equation for any number of routes, four at a time, by the tiled Fast Iterative Method.
/// Reads each route's ground and the congestion; writes flows().
class FieldSolver {
public:
    /// Every node starts blocked. `congestion` must outlive the solver.
    FieldSolver(gpu::Device& device, ivec2 nodes, float cellSize, std::uint32_t routeCount,
                const gpu::Image& congestion);

    /// `ground` holds the bytes of shaders/crowd/route.h. Call solveAll() before the next advance().
    void setGround(std::uint32_t route, const Grid<std::uint8_t>& ground);

    /// Solves and publishes every route afresh, in short submissions, and waits for it.
    void solveAll();

    /// Does a step's share of the endless round of solves that keeps the flows up with the congestion.
    void advance(gpu::Commands& commands) const { record(commands, 0); }

    /// Right after solveAll(), the travel times in cells of one of the last four routes; infinite where there is none.
    Grid<float> downloadTimes(std::uint32_t route) const;
    /// Each route's flow, in the words of shaders/crowd/route.h.
    std::vector<Grid<std::uint16_t>> downloadFlows() const;

    const gpu::Image& flows() const { return flows_; }

    static std::uint64_t bytesNeeded(ivec2 nodes, std::uint32_t routeCount);

private:
    void record(gpu::Commands& commands, std::uint32_t mostSolves) const;

    gpu::Device& device_;
    const gpu::Image& congestion_;
    shared::SolverConstants constants_;
    gpu::Buffer state_;
    gpu::Buffer dispatches_;
    gpu::Buffer queues_;
    gpu::Image times_;
    gpu::Image ground_;
    gpu::Image costs_;
    gpu::Image flows_;
    gpu::Pipeline plan_;
    std::array<gpu::Pipeline, shared::kPhaseCount> phases_;
};

} // namespace froblins::crowd
