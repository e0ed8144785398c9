// DetourCrowd on the plain, for comparison: 16,000 agents, a 5 m range, and the low-quality sampling of its demo.
#include <DetourCrowd.h>
#include <DetourNavMesh.h>
#include <DetourNavMeshBuilder.h>

#include <array>
#include <cmath>

#include "bench/crowd/report.hpp"
#include "content/flat_world.hpp"
#include "core/random.hpp"
#include "shaders/common/agent.h"

namespace froblins::bench {
namespace {

constexpr int kAgents = 16000;
constexpr int kDetourWarmUpSteps = 8;

/// One square polygon.
bool buildFloor(dtNavMesh& mesh, float side) {
    constexpr unsigned short kNoNeighbour = 0xFFFF;
    const std::array<unsigned short, 12> corners = {0, 0, 0, 0, 0, 1, 1, 0, 1, 1, 0, 0};
    const std::array<unsigned short, 8> polygon = {0, 1, 2, 3, kNoNeighbour, kNoNeighbour, kNoNeighbour, kNoNeighbour};
    const unsigned short flags = 1;
    const unsigned char area = 0;
    dtNavMeshCreateParams floor{.verts = corners.data(),
                                .vertCount = 4,
                                .polys = polygon.data(),
                                .polyFlags = &flags,
                                .polyAreas = &area,
                                .polyCount = 1,
                                .nvp = 4,
                                .bmax = {side, 1.0F, side},
                                .walkableHeight = 1.0F,
                                .cs = side,
                                .ch = 1.0F};
    unsigned char* data = nullptr;
    int size = 0;
    return dtCreateNavMeshData(&floor, &data, &size) && dtStatusSucceed(mesh.init(data, size, DT_TILE_FREE_DATA));
}

/// On a jittered lattice, each with one of the four flows. They steer by velocity, which spares Detour any paths.
void addAgents(dtCrowd& crowd, float side, const content::Group& group) {
    const dtCrowdAgentParams kind{.radius = group.radius,
                                  .height = 1.0F,
                                  .maxAcceleration = 8.0F,
                                  .maxSpeed = group.speed,
                                  .collisionQueryRange = 5.0F,
                                  .updateFlags = DT_CROWD_OBSTACLE_AVOIDANCE};
    const int columns = static_cast<int>(std::ceil(std::sqrt(kAgents)));
    const std::array flows = {vec3(1, 0, 0), vec3(-1, 0, 0), vec3(0, 0, 1), vec3(0, 0, -1)};
    Random random(1);
    for (int i = 0; i < kAgents; ++i) {
        const vec3 jitter(random.uniform(0.3F, 0.7F), 0.0F, random.uniform(0.3F, 0.7F));
        const vec3 position = (vec3(i % columns, 0, i / columns) + jitter) * side / static_cast<float>(columns);
        const vec3 velocity = group.speed * flows[random.below(4)];
        crowd.requestMoveVelocity(crowd.addAgent(&position.x, &kind), &velocity.x);
    }
}

void detourStep(benchmark::State& state) {
    const content::Scene plain = content::plainScene(kAgents);
    dtNavMesh mesh;
    dtCrowd crowd;
    if (!buildFloor(mesh, plain.size.x) || !crowd.init(kAgents, plain.groups[0].radius, &mesh)) {
        state.SkipWithError("Detour refused the plain");
        return;
    }
    dtObstacleAvoidanceParams low = *crowd.getObstacleAvoidanceParams(0);
    low.velBias = 0.5F;
    low.adaptiveDivs = 5;
    low.adaptiveRings = 2;
    low.adaptiveDepth = 1;
    crowd.setObstacleAvoidanceParams(0, &low);
    addAgents(crowd, plain.size.x, plain.groups[0]);
    for (int i = 0; i < kDetourWarmUpSteps; ++i) {
        crowd.update(shared::kStepSeconds, nullptr);
    }
    while (state.KeepRunning()) {
        crowd.update(shared::kStepSeconds, nullptr);
    }
    reportTimePerAgent(state, kAgents);

    // Agents that failed to find the floor would stand still, and cost nothing.
    double speeds = 0.0;
    for (int i = 0; i < kAgents; ++i) {
        speeds += std::hypot(crowd.getAgent(i)->vel[0], crowd.getAgent(i)->vel[2]);
    }
    state.counters["speed"] = speeds / kAgents;
}

BENCHMARK(detourStep)->Name("DetourCrowdStep")->Iterations(20)->UseRealTime()->Unit(benchmark::kMillisecond);

} // namespace
} // namespace froblins::bench
