#include "app/recording/summary.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace froblins::app {
namespace {

double inMillionths(double value) {
    return std::round(value * 1e6) / 1e6;
}

} // namespace

Summary::Summary() : json_(std::make_unique<nlohmann::ordered_json>(nlohmann::ordered_json::object())) {}
Summary::~Summary() = default;
Summary::Summary(Summary&&) noexcept = default;
Summary& Summary::operator=(Summary&&) noexcept = default;

Summary Summary::forDevice(const gpu::Adapter& adapter) {
    Summary summary;
    summary.text("version", programVersion()).text("device", adapter.name).text("driver", adapter.driver);
    summary.boolean("assume_gpu", adapter.assumedGpu);
    return summary;
}

Summary& Summary::text(std::string_view key, std::string_view value) {
    (*json_)[std::string(key)] = value;
    return *this;
}

Summary& Summary::texts(std::string_view key, std::span<const std::string> values) {
    (*json_)[std::string(key)] = std::vector(values.begin(), values.end());
    return *this;
}

Summary& Summary::boolean(std::string_view key, bool value) {
    (*json_)[std::string(key)] = value;
    return *this;
}

Summary& Summary::count(std::string_view key, std::uint64_t value) {
    (*json_)[std::string(key)] = value;
    return *this;
}

Summary& Summary::counts(std::string_view key, std::span<const std::uint32_t> values) {
    (*json_)[std::string(key)] = std::vector(values.begin(), values.end());
    return *this;
}

Summary& Summary::numbers(std::string_view key, std::span<const double> values) {
    std::vector<double> rounded(values.size());
    std::ranges::transform(values, rounded.begin(), inMillionths);
    (*json_)[std::string(key)] = rounded;
    return *this;
}

Summary& Summary::number(std::string_view key, std::optional<double> value) {
    auto& entry = (*json_)[std::string(key)];
    entry = nullptr;
    if (value && std::isfinite(*value)) {
        entry = inMillionths(*value);
    }
    return *this;
}

Summary& Summary::statistics(std::string_view key, const SeriesStatistics& value) {
    Summary figures;
    figures.number("mean", value.mean).number("median", value.median);
    figures.number("p95", value.p95).number("p99", value.p99).number("max", value.max);
    return object(key, figures);
}

Summary& Summary::object(std::string_view key, const Summary& value) {
    (*json_)[std::string(key)] = *value.json_;
    return *this;
}

Summary& Summary::append(const Summary& more) {
    json_->update(*more.json_);
    return *this;
}

std::string Summary::json() const {
    // A file's name need not be UTF-8.
    return json_->dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + '\n';
}

std::string_view programVersion() {
    return FROBLINS_VERSION;
}

} // namespace froblins::app
