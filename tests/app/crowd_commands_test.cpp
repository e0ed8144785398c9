#include <gmock/gmock.h>
#include <nlohmann/json.hpp>
#include <sys/stat.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <cstring>

#include "core/files.hpp"
#include "tests/app/harness/program.hpp"

namespace froblins::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class CrowdCommands : public ProgramTest {
protected:
    std::string contents(const std::string& name) const { return readFile(folder_ / name, 64 * kMebibyte); }
    static Words simulate(const std::string& scene) {
        return {"simulate", "--scene", sourcePath("scenes/" + scene + ".toml").string()};
    }
};

TEST_F(CrowdCommands, SimulateEndsEarlyAndWritesNoRowForThoseWhoHaveLeft) {
    succeed(simulate("head-on") +
            Words{"--steps", "9000", "--every", "30", "--trajectories", "t.csv", "--summary", "s.json"});
    const std::string rows = contents("t.csv");
    EXPECT_THAT(rows, StartsWith("step,time_s,id,x,y,vx,vy,state\n0,0.0000,0,4,2,"));
    EXPECT_THAT(rows, HasSubstr("\n330,11.0000,1,"));
    EXPECT_EQ(std::ranges::count(rows, '\n'), 1 + 2 * (json("s.json").at("steps").get<int>() / 30 + 1));
    EXPECT_THAT(contents("s.json"), testing::AllOf(testing::ContainsRegex("\"steps\": 3[0-9][0-9],"),
                                                   HasSubstr("\"arrived\": 2,"), HasSubstr("\"step_ms\"")));
}

TEST_F(CrowdCommands, SimulateKeepsThreeStepsInFlight) {
    folder_.write("trace-queue", "");
    const Words calls = vulkanReports(
        succeed(simulate("head-on") + Words{"--steps", "5", "--trajectories", "t.csv", "--validate"}, faultyVulkan())
            .log);
    const std::string step = "submit shaders";
    ASSERT_GE(calls.size(), 10U);
    EXPECT_THAT(Words(calls.end() - 10, calls.end()),
                testing::ElementsAre(step, step, step, "wait", step, "wait", step, "wait", "wait", "wait"));
}

TEST_F(CrowdCommands, SimulateEndsAtTheVeryStepInWhichTheLastAgentLeaves) {
    succeed(simulate("head-on") + Words{"--trajectories", "t.csv", "--summary", "s.json"});
    const int steps = json("s.json").at("steps");
    EXPECT_EQ(json("s.json").at("arrived"), 2);
    succeed(simulate("head-on") +
            Words{"--steps", std::to_string(steps - 1), "--trajectories", "short.csv", "--summary", "s.json"});
    EXPECT_LT(json("s.json").at("arrived"), 2);
    EXPECT_TRUE(contents("t.csv") == contents("short.csv"));
}

TEST_F(CrowdCommands, AnInterruptedOrFailedSimulationEqualsAShorterOne) {
    const Words plain = {"simulate", "--scene", "plain", "--agents", "200"};
    for (const bool losesDevice : {false, true}) {
        const std::unique_ptr<Process> process = start(
            plain + Words{"--steps", "100000000", "--trajectories", "t.csv", "--summary", "s.json"}, faultyVulkan());
        process->waitUntil("some steps", [&] { return draftRows("t.csv") > 2000; });
        if (losesDevice) {
            folder_.write("lose-device", "");
        } else {
            process->signal(SIGINT);
        }
        EXPECT_EQ(process->finish(), losesDevice ? 1 : 0) << process->log();
        const nlohmann::json cut = json("s.json");
        succeed(plain + Words{"--steps", cut.at("steps").dump(), "--trajectories", "whole.csv", "--summary", "s.json"});
        EXPECT_TRUE(contents("t.csv") == contents("whole.csv"));
        EXPECT_EQ(cut.value("states", nlohmann::json()), losesDevice ? nlohmann::json() : json("s.json").at("states"));
    }
}

TEST_F(CrowdCommands, SimulateNamesAndCountsAWalledGoal) {
    EXPECT_THAT(succeed(simulate("walled-goal") + Words{"--steps", "5", "--summary", "s.json", "--validate"}).log,
                HasSubstr("cannot reach goal \"out\""));
    EXPECT_THAT(contents("s.json"), HasSubstr("\"unreachable\": 20,"));
}

TEST_F(CrowdCommands, SimulateSaysWhoIsStuckAndEnds) {
    folder_.write("haunted.toml", R"(
        world = {size = [16, 3]}
        goal = {name = "out", rect = [15, 0, 16, 3]}
        group = [{count = 1, rect = [14, 1, 14, 2], goal = "out"}, {count = 2, rect = [1, 1, 3, 2], goal = "out"}]
        ghost = {position = [9, 1.5], radius = 3})");
    const Result result = succeed({"simulate", "--scene", "haunted.toml", "--summary", "s.json"});
    EXPECT_THAT(result.log, testing::ContainsRegex(
                                "2 agents are stuck: .*\n  2 of group 2, bound for \"out\": id 1 at \\(.*, id 2 at"));
    EXPECT_THAT(result.output, HasSubstr("1 arrived, 0 unreachable, 2 stuck"));
    EXPECT_EQ(json("s.json").at("stuck_ids"), nlohmann::json({1, 2}));
    EXPECT_LT(json("s.json").at("steps"), 9000);
}

TEST_F(CrowdCommands, ALongSimulationShowsItsProgress) {
    const std::unique_ptr<Process> process =
        start({"simulate", "--scene", "plain", "--agents", "200", "--steps", "100000000"});
    EXPECT_THAT(process->waitForLog("simulating: "), testing::MatchesRegex("0%, [0-9]+ s"));
    process->signal(SIGINT);
    EXPECT_EQ(process->finish(), 0);
}

TEST_F(CrowdCommands, SimulateKeepsItsStepsWhenTheDeviceIsLost) {
    const std::unique_ptr<Process> process =
        start({"simulate", "--scene", "plain", "--agents", "200", "--steps", "100000000", "--every", "1",
               "--trajectories", "t.csv", "--summary", "s.json"},
              faultyVulkan());
    process->waitUntil("three steps", [&] { return draftRows("t.csv") > 800; });
    folder_.write("lose-device", "");
    EXPECT_EQ(process->finish(), 1);
    EXPECT_THAT(process->log(), HasSubstr("froblins: the Vulkan device was lost"));

    const std::string rows = contents("t.csv");
    EXPECT_THAT(rows, testing::EndsWith("\n"));
    EXPECT_GT(std::ranges::count(rows, '\n'), 800);
    EXPECT_EQ(std::ranges::count(rows, '\n') % 200, 1);
    EXPECT_THAT(contents("s.json"), testing::AllOf(HasSubstr("\"step_ms\""), testing::Not(HasSubstr("\"arrived\""))));
}

TEST_F(CrowdCommands, SimulateDropsTrajectoriesThatMeetAFullDiskAndKeepsTheSummary) {
    const Result result =
        run({"simulate", "--scene", "yard.toml", "--every", "1", "--trajectories", "/dev/full", "--summary", "s.json"});
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.log, HasSubstr("froblins: /dev/full: writing failed: No space left"));
    EXPECT_THAT(contents("s.json"), HasSubstr("\"arrived\": 0,"));
}

TEST_F(CrowdCommands, TrajectoriesAreTheSameBytesOnOneThreadAndTwo) {
    const Words plain = {"simulate", "--scene", "plain", "--agents", "1500", "--steps", "120", "--every", "20"};
    succeed(plain + Words{"--trajectories", "one.csv"}, {"LP_NUM_THREADS=1"});
    succeed(plain + Words{"--trajectories", "two.csv"}, {"LP_NUM_THREADS=2"});
    const std::string one = contents("one.csv");
    EXPECT_EQ(std::ranges::count(one, '\n'), 1 + 7 * 1500);
    EXPECT_TRUE(one == contents("two.csv"));
}

TEST_F(CrowdCommands, FieldWritesRowsByColumnsWithInfinityWhereThereIsNoWay) {
    folder_.write("a.map", "type octile\nheight 2\nwidth 4\nmap\n..@.\n..@.\n");
    succeed({"field", "a.map", "--goal", "1,0", "-o", "a.npy", "--summary", "s.json"});
    const std::string bytes = contents("a.npy");
    std::array<float, 8> times{};
    ASSERT_EQ(bytes.size(), 128 + sizeof(times));
    EXPECT_THAT(bytes.substr(10, 118), StartsWith("{'descr': '<f4', 'fortran_order': False, 'shape': (2, 4), }"));
    std::memcpy(times.data(), bytes.data() + 128, sizeof(times));
    EXPECT_THAT(times, testing::Pointwise(testing::FloatEq(), {1.0F, 0.0F, kInfinity, kInfinity, 1.0F + std::sqrt(0.5F),
                                                               1.0F, kInfinity, kInfinity}));
    EXPECT_THAT(contents("s.json"), HasSubstr("\"solve_ms\""));

    succeed({"field", "a.map", "--goal", "1,0", "-o", "a.png"});
    const content::ColorImage contours = picture("a.png");
    EXPECT_GT(contours(contours.width() * 3 / 8, 0).r, 128);
    EXPECT_LT(contours(contours.width() * 5 / 8, 0).r, 32);
}

TEST_F(CrowdCommands, AnInterruptedFieldLeavesTheFolderAsItWas) {
    folder_.write("a.map", "type octile\nheight 1\nwidth 2\nmap\n..\n");
    folder_.write("a.npy", "an earlier field");
    // Opening a pipe that nobody reads holds the run still, just after it has begun its first file.
    ASSERT_EQ(mkfifo((folder_ / "pipe").c_str(), S_IRWXU), 0);
    const Words before = files();
    const std::unique_ptr<Process> process =
        start({"field", "a.map", "--goal", "0,0", "-o", "a.npy", "--summary", "pipe"});
    process->waitUntil("a draft", [&] { return files() != before; });
    process->signal(SIGTERM);
    EXPECT_EQ(process->finish(), -SIGTERM);
    EXPECT_EQ(files(), before);
    EXPECT_EQ(contents("a.npy"), "an earlier field");
}

TEST_F(CrowdCommands, FieldRefusesAGoalOffTheOpenGround) {
    folder_.write("a.map", "type octile\nheight 1\nwidth 2\nmap\n.@\n");
    for (const auto& [goal, cause] : {std::pair("1,0", "is a blocked cell"), std::pair("0,1", "outside the map")}) {
        const Result result = run({"field", "a.map", "--goal", goal, "-o", "a.npy"});
        EXPECT_EQ(result.status, 2);
        EXPECT_THAT(result.log, HasSubstr(cause));
    }
}

} // namespace
} // namespace froblins::test
