// Experiments with real people, run again from their own tracks and measured in the same way.
#include <gmock/gmock.h>

#include <algorithm>

#include "content/flat_world.hpp"
#include "content/scene_file.hpp"
#include "content/tracks/track_file.hpp"
#include "tests/crowd/trial.hpp"
#include "tests/support/files.hpp"

namespace froblins::test {
namespace {

/// Each point is x, y and seconds.
using Paths = std::vector<std::vector<vec3>>;

struct Figures {
    float flow = 0.0F;    ///< People a second over the line
    float density = 0.0F; ///< People a square metre in the area
    float speed = 0.0F;   ///< Their mean, over 0.4 s
};

struct Experiment {
    std::string tracks;
    std::string plan;
    std::string goals; ///< "a", and "b" if people go both ways
    content::TrackOptions options;
    int axis = 0; ///< The line is where this coordinate is 0
    content::Rect area;
    std::optional<vec2> steadySeconds; ///< Otherwise from the 20% crossing to the 80% one
    Figures published;
};

std::vector<float> crossingTimes(const Paths& paths, int axis) {
    std::vector<float> times;
    for (const std::vector<vec3>& path : paths) {
        const auto crossing =
            std::ranges::adjacent_find(path, [&](vec3 a, vec3 b) { return (a[axis] < 0.0F) != (b[axis] < 0.0F); });
        if (crossing != path.end()) {
            times.push_back(crossing[1].z);
        }
    }
    std::ranges::sort(times);
    return times;
}

Figures figuresOf(const Paths& paths, const Experiment& experiment) {
    const std::vector<float> crossings = crossingTimes(paths, experiment.axis);
    const vec2 steady = experiment.steadySeconds.value_or(
        vec2(crossings.at(crossings.size() / 5), crossings.at(crossings.size() * 4 / 5)));
    const auto isSteady = [&](float seconds) { return seconds > steady.x && seconds <= steady.y; };
    double personSeconds = 0.0;
    double metres = 0.0;
    for (const std::vector<vec3>& path : paths) {
        const float interval = path.at(1).z - path.at(0).z;
        const auto reach = static_cast<std::size_t>(std::lround(0.2F / interval));
        for (std::size_t i = 0; i < path.size(); ++i) {
            if (isSteady(path[i].z) &&
                vec2(path[i]) == glm::clamp(vec2(path[i]), experiment.area.min, experiment.area.max)) {
                const vec3 move = path[std::min(i + reach, path.size() - 1)] - path[std::max(i, reach) - reach];
                personSeconds += interval;
                metres += interval * glm::length(vec2(move)) / move.z;
            }
        }
    }
    const vec2 size = experiment.area.max - experiment.area.min;
    return {static_cast<float>(std::ranges::count_if(crossings, isSteady)) / (steady.y - steady.x),
            static_cast<float>(personSeconds) / (steady.y - steady.x) / (size.x * size.y),
            static_cast<float>(metres / personSeconds)};
}

Paths recordedPaths(const Experiment& experiment) {
    const content::Recording recording =
        content::readTrackFile(dataPath("pedestrians") / experiment.tracks, experiment.options);
    Paths paths;
    for (const content::Track& track : recording.tracks) {
        std::ranges::transform(
            recording.pointsOf(track), std::back_inserter(paths.emplace_back()),
            [&](const content::TrackPoint& point) { return vec3(recording.positionOf(point), point.seconds); });
    }
    return paths;
}

Paths simulatedPaths(const Experiment& experiment, std::uint32_t seed) {
    const TempFolder folder;
    const Path scene =
        folder.write("scene.toml", fmt::format("goal = [{}]\ngroup = {{tracks = '{}', goal = {}, radius = 0.155}}",
                                               experiment.goals, (dataPath("pedestrians") / experiment.tracks).string(),
                                               experiment.axis == 0 ? "['a', 'b']" : "'a'"));
    Trial trial(content::flatWorld(
                    content::readSceneFile(scene, {dataPath("pedestrians") / experiment.plan, experiment.options})),
                seed);
    Paths paths(trial.crowd().agentCount());
    float steps = 0.0F;
    trial.measure(200.0, [&](std::span<const shared::Agent> agents) {
        steps += 1.0F;
        for (const shared::Agent& agent : agents) {
            paths[agent.id].emplace_back(trial.world().coordinates.fromGround(agent.position), steps / 30.0F);
        }
    });
    EXPECT_EQ(trial.measures().arrivals.size(), paths.size());
    EXPECT_EQ(trial.measures().stepsInWalls, 0U);
    return paths;
}

void expectNear(Figures figures, Figures wanted, float flowShare, float otherShare) {
    fmt::print("{:.2f} a second, {:.2f} a square metre, {:.3f} m/s\n", figures.flow, figures.density, figures.speed);
    EXPECT_NEAR(figures.flow / wanted.flow, 1.0F, flowShare);
    EXPECT_NEAR(figures.density / wanted.density, 1.0F, otherShare);
    EXPECT_NEAR(figures.speed / wanted.speed, 1.0F, otherShare);
}

/// The recording itself must give the published figures, which checks the reader and the measure.
void expectToMatch(const Experiment& experiment) {
    expectNear(figuresOf(recordedPaths(experiment), experiment), experiment.published, 0.01F, 0.04F);
    for (const std::uint32_t seed : {1U, 2U}) {
        expectNear(figuresOf(simulatedPaths(experiment, seed), experiment), experiment.published, 0.06F, 0.2F);
    }
}

TEST(Experiments, AHalfMetreGate) {
    SKIP_WITHOUT_TEST_DATA();
    expectToMatch({.tracks = "040_c_56_h-.txt",
                   .plan = "040_c_56_h-.wkt",
                   .goals = "{name = 'a', rect = [-3.5, -2, 3.5, -1.6]}",
                   .axis = 1,
                   .area = {{-0.4F, 0.5F}, {0.4F, 1.3F}},
                   .published = {1.16F, 7.83F, 0.12F}});
}

TEST(Experiments, TwoWaysInACorridor) {
    SKIP_WITHOUT_TEST_DATA();
    expectToMatch({.tracks = "bi_corr_400_b_03.txt",
                   .plan = "bi_corr_400_b_03.wkt",
                   .goals = "{name = 'a', rect = [-6.5, 0, -6, 4.1]}, {name = 'b', rect = [5, 0, 5.5, 4.1]}",
                   .axis = 0,
                   .area = {{-2.0F, 0.0F}, {2.0F, 4.0F}},
                   .published = {4.03F, 0.99F, 1.02F}});
}

TEST(Experiments, OneWayInACorridor) {
    SKIP_WITHOUT_TEST_DATA();
    expectToMatch({.tracks = "uo-145-180-180.txt",
                   .plan = "uo.wkt",
                   .goals = "{name = 'a', rect = [-1, -6.5, 2.8, -6]}",
                   .options = {0.01, 16.0},
                   .axis = 1,
                   .area = {{0.0F, -2.0F}, {1.8F, 0.0F}},
                   .steadySeconds = vec2(300.0F, 1097.0F) / 16.0F,
                   .published = {2.79F, 1.56F, 0.99F}});
}

} // namespace
} // namespace froblins::test
