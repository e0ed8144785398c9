#include "content/tracks/track_file.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "content/scene.hpp"
#include "content/tracks/track_rows.hpp"
#include "core/error.hpp"
#include "core/parallel.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr std::size_t kBlockBytes = 4 * kMebibyte;

/// Runs of whole lines.
std::vector<std::string_view> splitIntoBlocks(std::string_view bytes) {
    std::vector<std::string_view> blocks;
    do {
        blocks.push_back(bytes.substr(0, std::min(bytes.find('\n', kBlockBytes), bytes.size()) + 1));
        bytes.remove_prefix(blocks.back().size());
    } while (!bytes.empty());
    return blocks;
}

void refuseBinary(std::string_view text, const std::string& name) {
    if (text.find('\0') != std::string_view::npos) {
        throw InputError("{}: this is not text; tracks are a CSV file, or text as PeTrack and PedPy write it", name);
    }
}

struct Rows {
    std::vector<RowBlock> blocks; ///< With the file's own line numbers
    bool hasStates = false;
};

Rows readRows(const Path& path, const TrackOptions& options) {
    const std::string name = path.string();
    std::string bytes = readFile(path, kMaxTrackFileBytes);
    // Blocks are decoded on all cores, but UTF-16 cannot be split before it is decoded.
    if (bytes.substr(0, 4).find('\0') != std::string::npos) {
        bytes = decodeText(bytes, name);
    }
    const std::vector<std::string_view> texts = splitIntoBlocks(bytes);
    refuseBinary(texts.front().substr(0, 512), name);
    const TrackLayout layout = readTrackHeader(decodeText(texts.front(), name), name, options);

    Rows rows{std::vector<RowBlock>(texts.size()), layout.state != TrackLayout::kAbsent};
    const auto parse = [&](std::size_t index) {
        rows.blocks[index] = parseRows(decodeText(texts[index], name), layout, index == 0 ? layout.firstLine : 1);
    };
    constexpr std::size_t kBlocksOfALongWait = 16;
    texts.size() < kBlocksOfALongWait ? parallelFor(texts.size(), parse)
                                      : parallelFor("reading the tracks", texts.size(), parse);
    std::uint32_t linesBefore = 0;
    for (RowBlock& block : rows.blocks) {
        if (!block.problem.empty()) {
            throw InputError("{}:{}: {}", name, linesBefore + block.lineCount, block.problem);
        }
        for (TrackRow& row : block.rows) {
            row.line += linesBefore;
        }
        linesBefore += block.lineCount;
    }
    return rows;
}

/// Finds the extent in space and time. The row that makes it too wide is named, since it may be a slip.
void measure(Recording& recording, const Rows& rows) {
    recording.low = dvec2(recording.firstSecond = HUGE_VAL);
    recording.high = dvec2(recording.lastSecond = -HUGE_VAL);
    for (const RowBlock& block : rows.blocks) {
        recording.isOfFroblins = recording.isOfFroblins || block.isOfFroblins;
        for (const TrackRow& row : block.rows) {
            recording.low = glm::min(recording.low, row.position);
            recording.high = glm::max(recording.high, row.position);
            recording.firstSecond = std::min(recording.firstSecond, row.seconds);
            recording.lastSecond = std::max(recording.lastSecond, row.seconds);
            if (glm::any(glm::greaterThan(recording.high - recording.low, dvec2(kMaxWorldSide)))) {
                throw InputError("{}:{}: ({:g}, {:g}) is over {} m from an earlier point, which no world can hold",
                                 recording.file.string(), row.line, row.position.x, row.position.y, kMaxWorldSide);
            }
        }
    }
    if (recording.firstSecond > recording.lastSecond) {
        throw InputError("{}: the file has no rows of tracks", recording.file.string());
    }
    const bool isFarOut = glm::any(glm::greaterThan(glm::abs(recording.low), dvec2(kMaxWorldSide)));
    recording.origin = isFarOut ? glm::floor(recording.low) : dvec2(0.0);
}

/// A counting sort by person. Returns each point's line.
std::vector<std::uint32_t> groupByPerson(Recording& recording, Rows rows) {
    std::unordered_map<std::int64_t, std::uint32_t> counts;
    for (const RowBlock& block : rows.blocks) {
        for (const TrackRow& row : block.rows) {
            if (++counts[row.person] == 1 && counts.size() > kMaxAgents) {
                throw InputError("{}:{}: this row brings the people to more than the limit of {}",
                                 recording.file.string(), row.line, kMaxAgents);
            }
        }
    }
    for (const auto& [person, count] : counts) {
        recording.tracks.push_back({.person = person, .count = count});
    }
    std::ranges::sort(recording.tracks, {}, &Track::person);
    std::unordered_map<std::int64_t, std::uint32_t>& nextPoint = counts;
    std::uint32_t total = 0;
    for (Track& track : recording.tracks) {
        nextPoint[track.person] = track.first = std::exchange(total, total + track.count);
    }

    std::vector<std::uint32_t> lines(total);
    recording.points.resize(total);
    recording.actions.resize(rows.hasStates ? total : 0);
    for (RowBlock& block : rows.blocks) {
        for (const TrackRow& row : std::exchange(block.rows, {})) {
            const std::uint32_t point = nextPoint[row.person]++;
            recording.points[point] = {row.seconds, row.position - recording.origin};
            lines[point] = row.line;
            if (rows.hasStates) {
                recording.actions[point] = row.action;
            }
        }
    }
    return lines;
}

template <typename Value>
void reorder(std::vector<Value>& values, std::span<const std::uint32_t> order, std::uint32_t first) {
    if (!values.empty()) {
        std::vector<Value> ordered(order.size());
        std::ranges::transform(order, ordered.begin(), [&](std::uint32_t index) { return values[index]; });
        std::ranges::copy(ordered, values.begin() + first);
    }
}

void orderByTime(Recording& recording, Track& track, std::vector<std::uint32_t>& lines) {
    if (!std::ranges::is_sorted(recording.pointsOf(track), {}, &TrackPoint::seconds)) {
        std::vector<std::uint32_t> order(track.count);
        std::iota(order.begin(), order.end(), track.first);
        std::ranges::stable_sort(order, {}, [&](std::uint32_t point) { return recording.points[point].seconds; });
        reorder(recording.points, order, track.first);
        reorder(recording.actions, order, track.first);
        reorder(lines, order, track.first);
    }
    track.line = lines[track.first];
    for (std::uint32_t point = track.first + 1; point < track.first + track.count; ++point) {
        if (recording.points[point].seconds == recording.points[point - 1].seconds) {
            throw InputError("{}:{}: id {} already has a row for this moment, in line {}", recording.file.string(),
                             lines[point], track.person, lines[point - 1]);
        }
    }
}

} // namespace

Recording readTrackFile(const Path& path, const TrackOptions& options) {
    Recording recording{.file = path};
    Rows rows = readRows(path, options);
    measure(recording, rows);
    std::vector<std::uint32_t> lines = groupByPerson(recording, std::move(rows));
    for (Track& track : recording.tracks) {
        orderByTime(recording, track, lines);
    }
    return recording;
}

} // namespace froblins::content
