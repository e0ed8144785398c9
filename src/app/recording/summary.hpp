#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <nlohmann/json_fwd.hpp>
#include <span>

#include "app/recording/series.hpp"
#include "gpu/adapter.hpp"

namespace froblins::app {

/// A JSON object that keeps its keys in order. It keeps the JSON library, which is slow to compile, in one file.
class Summary {
public:
    Summary();
    ~Summary();
    Summary(Summary&&) noexcept;
    Summary& operator=(Summary&&) noexcept;

    /// Starts with `version`, `device`, `driver` and `assume_gpu`, as every command's summary does.
    static Summary forDevice(const gpu::Adapter& adapter);

    Summary& text(std::string_view key, std::string_view value);
    Summary& texts(std::string_view key, std::span<const std::string> values);
    Summary& boolean(std::string_view key, bool value);
    Summary& count(std::string_view key, std::uint64_t value);
    Summary& counts(std::string_view key, std::span<const std::uint32_t> values);
    Summary& numbers(std::string_view key, std::span<const double> values);
    /// Nothing, and anything not finite, becomes null.
    Summary& number(std::string_view key, std::optional<double> value);
    /// Becomes {mean, median, p95, p99, max}.
    Summary& statistics(std::string_view key, const SeriesStatistics& value);
    Summary& object(std::string_view key, const Summary& value);
    /// Adds all of its keys.
    Summary& append(const Summary& more);

    std::string json() const;

private:
    std::unique_ptr<nlohmann::ordered_json> json_;
};

std::string_view programVersion();

} // namespace froblins::app
