#include "tests/crowd/trial.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "content/flat_world.hpp"
#include "content/scene_file.hpp"
#include "gpu/blocking.hpp"
#include "shaders/crowd/behaviour.h"
#include "tests/support/files.hpp"

namespace froblins::test {
namespace {

constexpr std::int64_t kStepsPerSubmission = 15;

} // namespace

content::World worldOfScene(std::string_view name) {
    return content::flatWorld(content::readSceneFile(sourcePath(fmt::format("scenes/{}.toml", name))));
}

content::World worldOfText(std::string_view toml) {
    const TempFolder folder;
    return content::flatWorld(content::readSceneFile(folder.write("scene.toml", toml)));
}

void expectSolidBodies(const Measures& measures) {
    fmt::print("overlap {:.3f}%, deepest {:.0f}% of a diameter, jolts {:.4f}%\n", 100.0 * measures.overlapShare(),
               100.0F * (1.0F - measures.closestApproach), 100.0 * measures.joltShare());
    EXPECT_LT(measures.overlapShare(), 0.01);
    EXPECT_GT(measures.closestApproach, 0.5F);
    EXPECT_LT(measures.joltShare(), 0.001);
}

Trial::Trial(content::World world, std::uint32_t seed, gpu::Device& device)
    : world_(std::move(world)), crowd_(device, world_, seed), commands_(device) {
    for (const content::Group& group : world_.groups) {
        groupOfAgent_.insert(groupOfAgent_.end(), group.count, &group);
    }
    lastVelocities_.resize(groupOfAgent_.size());
}

void Trial::advance(double seconds, const Watcher& watcher) {
    const auto receive = [&](std::span<const std::byte> bytes) {
        std::vector<shared::Agent> present(crowd_.agentCount());
        std::memcpy(present.data(), bytes.data(), present.size() * sizeof(shared::Agent));
        remaining_ = std::ranges::count(present, shared::kStateWaiting, crowd::stateOf);
        std::erase_if(present, shared::agentIsGone);
        remaining_ += present.size();
        ++stepsSeen_;
        if (watcher) {
            watcher(present);
        }
    };
    for (std::int64_t toGo = std::lround(seconds / shared::kStepSeconds); toGo > 0 && remaining_ > 0;
         toGo -= kStepsPerSubmission) {
        commands_.begin();
        for (std::int64_t step = 0; step < std::min(toGo, kStepsPerSubmission); ++step) {
            crowd_.step(commands_);
            commands_.read(crowd_.agents(), receive);
        }
        commands_.submit();
        commands_.wait();
    }
}

void Trial::measure(double seconds, const Watcher& watcher) {
    advance(seconds, [&](std::span<const shared::Agent> present) {
        measureStep(present);
        measureOverlaps(present);
        if (watcher) {
            watcher(present);
        }
    });
}

void Trial::measureStep(std::span<const shared::Agent> present) {
    measures_.arrivals.resize(crowd_.agentCount() - remaining_, static_cast<double>(stepsSeen_) * shared::kStepSeconds);
    measures_.agentSteps += present.size();
    for (const shared::Agent& agent : present) {
        const float speed = glm::length(agent.velocity);
        if (!std::isfinite(agent.position.x + agent.position.y + speed + agent.odometer)) {
            ++measures_.stepsNotFinite;
            continue;
        }
        const std::optional<vec2> before = std::exchange(lastVelocities_[agent.id], agent.velocity);
        measures_.joltedAgentSteps += before && glm::distance(*before, agent.velocity) > 10.0F * shared::kStepSeconds;
        const ivec2 cell(glm::floor(agent.position / world_.cellSize));
        measures_.stepsInWalls += !world_.blocked.contains(cell.x, cell.y) || world_.blocked(cell.x, cell.y) != 0;
        measures_.topSpeedRatio = std::max(measures_.topSpeedRatio, speed / groupOfAgent_[agent.id]->speed);
    }
}

void Trial::measureOverlaps(std::span<const shared::Agent> present) {
    const float widest = 2.0F * std::ranges::max(world_.groups, {}, &content::Group::radius).radius;
    std::vector<vec3> discs;
    for (const shared::Agent& agent : present) {
        discs.emplace_back(agent.position, groupOfAgent_[agent.id]->radius);
    }
    std::ranges::sort(discs, {}, [](vec3 disc) { return disc.x; });
    std::vector<bool> overlaps(discs.size());
    for (std::size_t i = 0; i < discs.size(); ++i) {
        for (std::size_t j = i + 1; j < discs.size() && discs[j].x - discs[i].x < widest; ++j) {
            const float apart = glm::distance(vec2(discs[i]), vec2(discs[j])) / (discs[i].z + discs[j].z);
            measures_.closestApproach = std::min(measures_.closestApproach, apart);
            if (apart < 0.9F) {
                overlaps[i] = overlaps[j] = true;
            }
        }
    }
    measures_.overlappingAgentSteps += std::count(overlaps.begin(), overlaps.end(), true);
}

const crowd::Statistics& Trial::statistics() {
    gpu::runNow(commands_.device(), [&](gpu::Commands& commands) { crowd_.requestStatistics(commands); });
    return crowd_.statistics();
}

std::vector<shared::Agent> Trial::agents() const {
    std::vector<shared::Agent> all = gpu::download<shared::Agent>(commands_.device(), crowd_.agents());
    std::ranges::sort(all, {}, &shared::Agent::id);
    return all;
}

} // namespace froblins::test
