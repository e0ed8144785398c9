#include "app/report/timings_reader.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>

#include "app/recording/series.hpp"
#include "app/recording/timings_file.hpp"
#include "app/report/csv_table.hpp"
#include "content/tracks/track_rows.hpp"
#include "core/error.hpp"
#include "core/log.hpp"
#include "core/text.hpp"

namespace froblins::app::report {
namespace {

using content::isBlankRow;
using content::takeLine;

constexpr std::size_t kMostTitleLines = 20;
constexpr std::size_t kSampledRows = 200;
constexpr std::size_t kMostPasses = 64;

/// How many digits follow a cell's decimal mark, if it has one.
std::optional<std::size_t> placesOf(std::string_view cell, char decimalMark) {
    const std::size_t mark = cell.find(decimalMark);
    return mark == std::string_view::npos ? std::nullopt : std::optional(cell.size() - mark - 1);
}

template <typename Value>
void reorder(std::vector<Value>& column, std::span<const std::size_t> order) {
    const std::vector<Value> before = column;
    std::ranges::transform(order.first(column.size()), column.begin(), [&](std::size_t row) { return before[row]; });
}

class TimingsReader {
public:
    TimingsReader(std::string_view text, std::string_view file) : text_(text), file_(file) {}

    Timings read() {
        readHeadings();
        chooseDecimalMark();
        bindColumns();
        const bool endsWithinLine = !text_.ends_with('\n');
        while (!text_.empty()) {
            const std::string_view line = nextLine();
            if (!isBlankRow(line)) {
                splitCells(line, separator_, cells_);
                readRow(text_.empty() && endsWithinLine);
            }
        }
        if (timings_.frameMs.empty()) {
            throw InputError("{}: it has the headings of a timings file, but no frame; it may be cut short", file_);
        }
        restoreOrder();
        checkClock();
        return std::move(timings_);
    }

private:
    struct Column {
        std::size_t cell;
        bool isTime;
        std::function<void(double)> add;
    };

    std::string_view nextLine() {
        ++line_;
        return takeLine(text_);
    }

    std::optional<std::size_t> find(std::string_view heading) const {
        const auto found = std::ranges::find(headings_, heading);
        return found == headings_.end() ? std::nullopt : std::optional<std::size_t>(found - headings_.begin());
    }

    void readHeadings() {
        while (!text_.empty() && line_ < kMostTitleLines) {
            const std::string line = lowerCase(nextLine());
            for (const char separator : {',', ';', '\t', '|'}) {
                splitCells(line, separator, cells_);
                if (std::ranges::count(cells_, "frame_ms") > 0) {
                    while (cells_.back().empty()) {
                        cells_.pop_back();
                    }
                    headings_.assign(cells_.begin(), cells_.end());
                    separator_ = separator;
                    return;
                }
            }
        }
        throw InputError("{}: it is no recording of Froblins: a timings file has a frame_ms column, and a summary is "
                         "JSON; --timings and --summary write them",
                         file_);
    }

    void chooseDecimalMark() {
        std::vector<std::string_view> times;
        std::string_view rest = text_;
        for (std::size_t row = 0; row < kSampledRows && !rest.empty(); ++row) {
            splitCells(takeLine(rest), separator_, cells_);
            for (std::size_t cell = 0; cell < std::min(cells_.size(), headings_.size()); ++cell) {
                if (headings_[cell].ends_with("_ms") || headings_[cell] == "time_s") {
                    times.push_back(cells_[cell]);
                }
            }
        }
        decimalMark_ = decimalMarkOf(times);
    }

    template <typename Value>
    void bind(std::string_view heading, std::vector<Value>& column) {
        if (std::ranges::count(headings_, heading) > 1) {
            throw InputError("{}:{}: two columns are headed {}; keep one run in a file", file_, line_, heading);
        }
        if (const std::optional<std::size_t> cell = find(heading)) {
            columns_.push_back({*cell, heading.ends_with("_ms"),
                                [&column](double value) { column.push_back(static_cast<Value>(value)); }});
        }
    }

    void bindColumns() {
        bind("frame_ms", timings_.frameMs);
        bind("frame", timings_.numbers);
        bind("time_s", seconds_);
        bind("cpu_ms", timings_.cpuMs);
        bind("gpu_ms", timings_.gpuMs);
        bind("agents", timings_.agents);
        bind("sim_s", timings_.simSeconds);
        timings_.passMs.reserve(kMostPasses); // the columns point into it
        for (const std::string& heading : headings_) {
            if (heading.starts_with("gpu_") && heading.ends_with("_ms") && heading.size() > 7 &&
                timings_.passMs.size() < kMostPasses) {
                bind(heading, timings_.passMs.emplace_back(heading.substr(4, heading.size() - 7), 0).second);
            }
        }
        hasCameras_ =
            std::ranges::all_of(kCameraHeadings, [&](std::string_view heading) { return find(heading).has_value(); });
        for (std::size_t part = 0; part < kCameraHeadings.size() && hasCameras_; ++part) {
            columns_.push_back(
                {*find(kCameraHeadings[part]), false, [this, part](double value) { camera_[part] = value; }});
        }
    }

    void readRow(bool lacksLineEnd) {
        if (cells_.size() < headings_.size() || (lacksLineEnd && isLastCellCut())) {
            if (text_.empty()) {
                throw InputError("{}:{}: the file is cut short within its last row; delete that line to use the rest",
                                 file_, line_);
            }
            throw InputError("{}:{}: the row has {} cells, but there are {} headings", file_, line_, cells_.size(),
                             headings_.size());
        }
        if (cells_.size() > headings_.size() && separator_ == ',' && parseDecimal(cells_[headings_.size()])) {
            throw InputError("{}:{}: the row has {} cells, but there are {} headings; if its numbers have decimal "
                             "commas, save it with semicolons between the cells",
                             file_, line_, cells_.size(), headings_.size());
        }
        for (const Column& column : columns_) {
            const std::optional<double> value = parseCellNumber(cells_[column.cell], decimalMark_);
            if (!value || std::abs(*value) > kLargestNumber || (column.isTime && *value < 0.0)) {
                throw InputError("{}:{}: {} is \"{:.24}\", but it must be {}", file_, line_, headings_[column.cell],
                                 cells_[column.cell], column.isTime ? "a number of milliseconds" : "a number");
            }
            column.add(*value);
        }
        if (hasCameras_) {
            timings_.cameras.push_back(
                {{camera_[0], camera_[1], camera_[2]}, {camera_[3], camera_[4], camera_[5]}, camera_[6]});
        }
        const std::string_view last = cells_[headings_.size() - 1];
        havePlacesVaried_ = havePlacesVaried_ ||
                            (!lastCell_.empty() && placesOf(last, decimalMark_) != placesOf(lastCell_, decimalMark_));
        lastCell_ = last;
    }

    /// An editor may drop a file's last line end, so the cell before it is judged by the one above.
    bool isLastCellCut() const {
        const std::string_view cell = cells_[headings_.size() - 1];
        const std::optional<std::size_t> places = placesOf(lastCell_, decimalMark_);
        if (cells_.size() > headings_.size() || cell.empty()) {
            return cells_.size() == headings_.size();
        }
        if (places) {
            return !havePlacesVaried_ && placesOf(cell, decimalMark_) < places;
        }
        const std::optional<double> value = parseCellNumber(cell, decimalMark_);
        return !value || (cell.size() < lastCell_.size() && 4.0 * *value < parseCellNumber(lastCell_, decimalMark_));
    }

    /// A spreadsheet may have sorted the rows by their times.
    void restoreOrder() {
        if (std::ranges::is_sorted(timings_.numbers)) {
            return;
        }
        std::vector<std::size_t> order(timings_.numbers.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [&](std::size_t row) { return timings_.numbers[row]; });
        for (std::vector<double>* column : {&timings_.frameMs, &timings_.numbers, &timings_.cpuMs, &timings_.gpuMs,
                                            &timings_.agents, &timings_.simSeconds, &seconds_}) {
            reorder(*column, order);
        }
        for (auto& [pass, column] : timings_.passMs) {
            reorder(column, order);
        }
        reorder(timings_.cameras, order);
        if (const auto twice = std::ranges::adjacent_find(timings_.numbers); twice != timings_.numbers.end()) {
            throw InputError("{}: it has frame {} twice; keep one run in a file", file_, *twice);
        }
    }

    /// A spreadsheet that expects decimal commas takes 16.6667 for 166667, and saves that.
    void checkClock() const {
        std::vector<double> ratios;
        for (std::size_t row = 0; row + 1 < std::min(seconds_.size(), kSampledRows); ++row) {
            if (seconds_[row + 1] > seconds_[row] && timings_.frameMs[row] > 0.0) {
                ratios.push_back(timings_.frameMs[row] / (1000.0 * (seconds_[row + 1] - seconds_[row])));
            }
        }
        if (!ratios.empty() && std::abs(std::log10(medianOf(ratios))) > 1.5) {
            log::warning("{}: frame_ms does not agree with time_s; a spreadsheet may have misread its decimal points",
                         file_);
        }
        if (std::ranges::max(timings_.frameMs) == 0.0) {
            throw InputError("{}: frame_ms is 0 in every row, so there is nothing to report", file_);
        }
    }

    std::string_view text_; ///< What is still to be read
    std::string_view file_;
    std::size_t line_ = 0;
    char separator_ = ',';
    char decimalMark_ = '.';
    std::vector<std::string> headings_;
    std::vector<Column> columns_;
    std::vector<std::string_view> cells_;
    std::string_view lastCell_;     ///< Of the row before
    bool havePlacesVaried_ = false; ///< In the last column
    bool hasCameras_ = false;
    std::array<double, kCameraHeadings.size()> camera_{};
    std::vector<double> seconds_;
    Timings timings_;
};

} // namespace

Timings readTimings(std::string_view text, std::string_view file) {
    return TimingsReader(text, file).read();
}

} // namespace froblins::app::report
