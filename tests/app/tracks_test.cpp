// Tracks in and out of the real program.
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "app/recording/image_difference.hpp"
#include "content/tracks/track_file.hpp"
#include "tests/app/harness/program.hpp"

namespace froblins::test {
namespace {

using testing::HasSubstr;

class Tracks : public ProgramTest {
protected:
    Tracks() {
        folder_.write("plan.wkt", "POLYGON ((-8 100, 4 100, 4 104, -8 104, -8 100))");
        folder_.write("plan.toml", "goal = {name = 'out', rect = [3, 103, 4, 104]}\n"
                                   "group = {count = 1, rect = [-7, 101, -7, 101], goal = 'out'}");
    }

    const Words onPlan_ = {"--scene", "plan.toml", "--map", "plan.wkt"};
    const Words small_ = {"--headless", "--quality", "low", "--size", "160x90", "--validate"};
};

TEST_F(Tracks, BothFormatsHoldThePlansOwnCoordinates) {
    succeed(Words{"simulate", "--every", "4", "--trajectories", "t.csv"} + onPlan_);
    succeed(Words{"simulate", "--every", "4", "--trajectories", "t.txt"} + onPlan_);
    EXPECT_THAT(
        readFile(folder_ / "t.txt", kMebibyte),
        testing::MatchesRegex("# framerate: 7.5 fps\n# id frame x/m y/m z/m\n0 0 -7.00000 101.00000 0.000\n0 1 .*"));
    EXPECT_THAT(readFile(folder_ / "t.csv", kMebibyte),
                testing::ContainsRegex("\n120,4.0000,0,-2\\.[0-9]+,10[12]\\.[0-9]+,1\\.[0-9]+,0\\."));
    const content::Recording csv = content::readTrackFile(folder_ / "t.csv");
    const content::Recording text = content::readTrackFile(folder_ / "t.txt");
    ASSERT_EQ(csv.points.size(), text.points.size());
    EXPECT_DOUBLE_EQ(csv.lastSecond, text.lastSecond);
    EXPECT_LT(glm::distance(csv.points.back().offset, text.points.back().offset), 1e-4F);
    EXPECT_GT(csv.points.back().offset.y, 102.8F);
}

TEST_F(Tracks, AReplayOfOurOwnRunShowsTheCrowdWhereItWas) {
    const Words scene = {"--scene", sourcePath("scenes/corner.toml").string()};
    const Words view = small_ + Words{"--frames", "60", "--camera", "5,7,15:5,0,11", "--pose", "idle"};
    succeed(Words{"simulate", "--steps", "60", "--trajectories", "t.csv"} + scene);
    succeed(scene + view + Words{"--screenshot", "live.png"});
    succeed(scene + view + Words{"--screenshot", "replay.png", "--replay", "t.csv", "--summary", "s.json"});
    succeed(scene + view + Words{"--screenshot", "other.png", "--seed", "2"});
    const auto changesFromLive = [&](const std::string& name) {
        return app::differenceOf(picture("live.png"), picture(name)).meanSquaredError;
    };
    EXPECT_LT(changesFromLive("replay.png"), 0.4 * changesFromLive("other.png"));
    EXPECT_EQ(json("s.json").at("replay"), "t.csv");
    EXPECT_EQ(json("s.json").at("agents"), 20);
}

TEST_F(Tracks, AReplayAloneGetsALawnAndPeopleComeAndGo) {
    folder_.write("run.txt", "1 100 -300 0\n1 110 -200 0\n2 104 100 50\n2 106 80 50\n");
    const Words replay =
        small_ + Words{"--replay", "run.txt", "--camera", "overview", "--frames", "36", "--timings", "t.csv"};
    const Result refused = run(replay);
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.log, HasSubstr("add --replay-unit m|cm and --replay-fps N"));

    succeed(replay + Words{"--replay-unit", "cm", "--replay-fps", "10"});
    const std::vector<double> visible = table("t.csv").at("visible");
    EXPECT_THAT((std::array{visible.at(5), visible.at(14), visible.at(25), visible.at(35)}),
                testing::ElementsAre(1, 2, 1, 0));
}

TEST_F(Tracks, NoOutputReplacesTheTracksThatWereRead) {
    const std::string rows = "# framerate: 10\n# id frame x/m y/m\n1 0 -5 102\n";
    folder_.write("run.txt", rows);
    folder_.write("plan.toml",
                  "goal = {name = 'out', rect = [3, 103, 4, 104]}\ngroup = {tracks = 'run.txt', goal = 'out'}");
    EXPECT_EQ(run(Words{"simulate", "--trajectories", "run.txt"} + onPlan_).status, 2);
    EXPECT_EQ(run(small_ + Words{"--replay", "run.txt", "--timings", "run.txt"}).status, 2);
    EXPECT_EQ(readFile(folder_ / "run.txt", kMebibyte), rows);
}

} // namespace
} // namespace froblins::test
