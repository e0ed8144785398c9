#include "content/tracks/track_file.hpp"

#include <gmock/gmock.h>

#include "content/tracks/spacing.hpp"
#include "shaders/common/actions.h"
#include "tests/support/files.hpp"

namespace froblins::test {
namespace {

using content::Recording;
using content::TrackOptions;

const std::string kHeader = "# framerate: 25 fps\n# id frame x/m y/m z/m\n";

Recording readTracks(std::string_view text, const TrackOptions& options = {}) {
    const TempFolder folder;
    return content::readTrackFile(folder.write("run.txt", text), options);
}

/// As "person@seconds:x,y".
std::string describe(const Recording& recording) {
    std::string text;
    for (const content::Track& track : recording.tracks) {
        for (const content::TrackPoint& point : recording.pointsOf(track)) {
            const dvec2 at = recording.positionOf(point);
            text += fmt::format("{}@{:.2f}:{:.3f},{:.3f} ", track.person, point.seconds, at.x, at.y);
        }
    }
    return text;
}

TEST(TrackFile, ReadsOneRunHoweverItWasWritten) {
    std::string wide = "\xFF\xFE";
    for (const char letter : kHeader + "3 0 1.5 -2 1.7\r\n3 25 2.5 -2 1.7\r\n10 5 0 0.25 1.8\r\n") {
        wide += {letter, '\0'};
    }
    for (const std::string& text : {
             kHeader + "3\t0\t1.5\t-2\t1.7\n3\t25\t2.5\t-2\t1.7\n10\t5\t0\t.25\t1.8",
             kHeader + "\n10 5 0 0.25\n  3   25 +2.5 -2 # out of order\n# a note\n3 0 1.5 -2\n\n",
             kHeader + "3.0e0 0.0e0 1.5e0 -2e0\r3 25 2,5 -2\r10 5 0 0,25\r",
             wide,
             std::string("#description: in a hall\n#framerate: 25.00\n#X,Y,Z: the coordinates (in centimetres)\n\n"
                         "#ID FR X Y Z\n3 0 150 -200 0\n3 25 250 -200 0\n10 5 0 25 0\n"),
             std::string("step,time_s,id,x,y,vx,vy,state\n0,0.0000,3,1.5,-2,0,0,walk\n6,0.2000,10,0,0.25,0,0,walk\n"
                         "30,1.0000,3,2.5,-2,0,0,walk\n"),
             std::string(
                 "\xEF\xBB\xBFsep=;\r\n\"ID\";\"Y\";\"X\";\"Time_s\";\"Step\"\r\n3;-2;1,5;0;0\r\n3;-2;\"2,5\";1;30\r\n"
                 "10;0,25;0;0,2;6\r\n;;;;\r\n"),
             std::string("# frame rate = 25\nid, frame, x [mm], y [mm]\n3, 0, 1500, -2000\n3, 25, 2500, -2000\n10, 5, "
                         "0, 250\n"),
         }) {
        EXPECT_EQ(describe(readTracks(text)), "3@0.00:1.500,-2.000 3@1.00:2.500,-2.000 10@0.20:0.000,0.250 ") << text;
    }
}

TEST(TrackFile, AsksForAUnitOrRateAndNeverGuesses) {
    const auto reading = [](const std::string& header, const TrackOptions& options) {
        return [=] { return readTracks(header + "1 16 120 340 170\n", options); };
    };
    EXPECT_THAT(reading("", {}),
                isRefusedWith("its unit and its frame rate; add --replay-unit m|cm and --replay-fps N"));
    EXPECT_THAT(reading("# framerate: 16\n# z: height in m\n", {}), isRefusedWith("its unit; add --replay-unit m|cm,"));
    EXPECT_THAT(reading("# id frame x/cm y/cm\n", {}), isRefusedWith("its frame rate; add --replay-fps N,"));
    EXPECT_THAT(reading(kHeader, {.metresPerUnit = 0.01}),
                isRefusedWith("run.txt:2: the file has 1 m to a unit, but 0.01"));
    EXPECT_THAT(reading(kHeader, {.framesPerSecond = 16.0}),
                isRefusedWith("run.txt:1: the file has 25 frames a second"));
    EXPECT_THAT(reading("# framerate: 0\n", {}), isRefusedWith("run.txt:1: the frame rate must be"));
    EXPECT_EQ(describe(reading("", {0.01, 16.0})()), "1@1.00:1.200,3.400 ");
}

TEST(TrackFile, NamesTheLineOfABadRow) {
    for (const auto& [row, problem] : std::vector<std::pair<std::string, std::string>>{
             {"1 1 east 2 0", "x is \"east\", but it must be a number"},
             {"1 1 1 nan 0", "y is \"nan\""},
             {"1 1 1 2", "the row has 4 columns, but the first has 5"},
             {"1 1.5 1 2 0", "the frame is \"1.5\", but it must be a whole number"},
             {"1 0 1 2 0", "id 1 already has a row for this moment, in line 3"},
             {"1 1 9000 2 0", "(9000, 2) is over 8192 m from an earlier point"}}) {
        EXPECT_THAT([text = fmt::format("{}1 0 0 0 0\n\n{}", kHeader, row)] { readTracks(text); },
                    isRefusedWith("run.txt:5: " + problem));
    }
    EXPECT_THAT([] { readTracks("step,time_s,id,x,y\n0,0,1,1,5,2,5\n"); },
                isRefusedWith("run.txt:2: the row has 7 columns"));
    EXPECT_THAT([] { readTracks("frame,frame_ms\n1,16.7\n"); }, isRefusedWith("run.txt:1: there is no column \"id\""));
    EXPECT_THAT([] { readTracks(kHeader); }, isRefusedWith("has no rows"));
    EXPECT_THAT([] { readTracks(""); }, isRefusedWith("has no rows"));
    EXPECT_THAT([] { readTracks(std::string("\x89HDF\r\n\x1A\n\0\0\0", 11)); }, isRefusedWith("this is not text"));
}

TEST(TrackFile, CountsLinesAcrossTheBlocksOfALongFile) {
    std::string text = kHeader;
    for (int row = 0; row < 300'000; ++row) {
        text += fmt::format("{} {} 12.345678 23.456789 1.75\n", row % 1000, row / 1000);
    }
    const Recording recording = readTracks(text);
    ASSERT_EQ(recording.tracks.size(), 1000U);
    EXPECT_THAT(recording.tracks, testing::Each(testing::Field(&content::Track::count, 300U)));
    EXPECT_THAT([&] { readTracks(text + "1 300 x 0 0\n"); }, isRefusedWith("run.txt:300003: x is"));
}

TEST(TrackFile, TheCloseSpacingIsOfThoseWhoAreThereAtOnce) {
    const std::string first = kHeader + "1 0 0 0\n1 50 0 0\n";
    EXPECT_FLOAT_EQ(content::closeSpacingOf(readTracks(first + "2 0 0.3 0.4\n2 50 0.3 0.4\n3 0 9 0\n3 50 9 0\n")),
                    0.5F);
    EXPECT_EQ(content::closeSpacingOf(readTracks(first + "2 60 0.3 0.4\n2 90 0.3 0.4\n")), kInfinity);
}

TEST(TrackFile, KeepsMillimetresInAMapProjectionAndKnowsFroblins) {
    EXPECT_EQ(describe(readTracks(kHeader + "1 0 317000.123 5641000.456\n")), "1@0.00:317000.123,5641000.456 ");
    const Recording work = readTracks("step,time_s,id,x,y,state\n0,0,0,1,1,dig\n0,0,1,2,2,flee\n");
    EXPECT_TRUE(work.isOfFroblins);
    EXPECT_THAT(work.actions, testing::ElementsAre(shared::kActionMine, content::kNoAction));
}

} // namespace
} // namespace froblins::test
