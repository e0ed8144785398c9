#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/grid.hpp"
#include "crowd/congestion.hpp"
#include "shaders/crowd/eikonal.h"

namespace froblins::crowd {

/// Static costs in which every open cell costs 1, and one cell is the goal.
Grid<std::uint8_t> unitCosts(const Grid<std::uint8_t>& blocked, ivec2 goal);

/// Every route's latest flow field, a layer each, in the format of shaders/crowd/route.h.
struct FlowFields {
    const gpu::Image& image;
};

/// Solves the eikonal equation for any number of routes, four at a time, by the block Fast Iterative Method, and turns
/// the travel times into flow fields. shaders/crowd/eikonal_relax.comp describes the method.
class FieldSolver {
public:
    /// Every node starts blocked.
    FieldSolver(gpu::Device& device, ivec2 nodes, float cellSize, std::uint32_t routeCount)
        : FieldSolver(device, nodes, cellSize, routeCount, device.adapter().kernelShape()) {}
    FieldSolver(gpu::Device& device, ivec2 nodes, float cellSize, std::uint32_t routeCount, gpu::KernelShape shape);

    /// Sets a route's static costs, in the bytes of shaders/crowd/route.h. Call solveAll() before the next record().
    void setStaticCosts(std::uint32_t route, const Grid<std::uint8_t>& staticCosts);

    /// Solves every route afresh, in short submissions, and waits for it.
    void solveAll(const CongestionMap& congestion);

    /// Does one step's part of the solves, which go round the routes without end so that they follow the congestion.
    FlowFields record(gpu::Commands& commands, const CongestionMap& congestion) const;

    FlowFields latest() const { return {flows_}; }

    /// Right after solveAll(), the travel times in cells of one of the last four routes; infinite where there is none.
    Grid<float> downloadTimes(std::uint32_t route) const;
    /// Each route's flow field.
    std::vector<Grid<std::uint16_t>> downloadFlows() const;

    static std::uint64_t bytesNeeded(ivec2 nodes, std::uint32_t routeCount);
    /// The part of that which downloadFlows() reads back.
    static std::uint64_t flowBytes(ivec2 nodes, std::uint32_t routeCount);

private:
    void recordRounds(gpu::Commands& commands, const CongestionMap& congestion, std::uint32_t mostSolves) const;

    gpu::Device& device_;
    shared::SolverConstants constants_;
    gpu::Buffer state_;
    gpu::Buffer dispatches_;
    gpu::Buffer activeLists_;
    gpu::Image times_;
    gpu::Image staticCosts_;
    gpu::Image costs_;
    gpu::Image flows_;
    gpu::Pipeline schedule_;
    std::array<gpu::Pipeline, shared::kPhaseCount> phases_;
};

} // namespace froblins::crowd
