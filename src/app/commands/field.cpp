#include "app/commands/field.hpp"

#include <algorithm>
#include <bit>
#include <chrono>
#include <cmath>

#include "app/recording/optional_output.hpp"
#include "app/recording/summary.hpp"
#include "content/image.hpp"
#include "content/obstacle_map.hpp"
#include "core/error.hpp"
#include "core/output_file.hpp"
#include "core/standard_output.hpp"
#include "core/text.hpp"
#include "crowd/congestion.hpp"
#include "crowd/field_solver.hpp"

namespace froblins::app {
namespace {

constexpr int kSmallestPicture = 768; // pixels along the longer side
constexpr float kContourCount = 32.0F;

std::string encodeNpy(const Grid<float>& times) {
    constexpr std::size_t kAlignment = 64;
    constexpr std::string_view kMagic("\x93NUMPY\x01\x00", 8);
    std::string header =
        fmt::format("{{'descr': '{}f4', 'fortran_order': False, 'shape': ({}, {}), }}",
                    std::endian::native == std::endian::little ? '<' : '>', times.height(), times.width());
    header.append(kAlignment - 1 - (kMagic.size() + 2 + header.size()) % kAlignment, ' ') += '\n';
    std::string bytes = std::string(kMagic) + static_cast<char>(header.size()) + '\0' + header;
    return bytes.append(reinterpret_cast<const char*>(times.cells().data()), times.cells().size_bytes());
}

float longestOf(const Grid<float>& times) {
    float longest = 0.0F;
    for (const float time : times.cells()) {
        longest = std::isfinite(time) ? std::max(longest, time) : longest;
    }
    return longest;
}

/// Interpolates among the neighbours that have a time, so that contours stay smooth when magnified.
float smoothTime(const Grid<float>& times, vec2 at) {
    const ivec2 cell(glm::floor(at));
    vec2 sum(0.0F);
    for (const ivec2 corner : {cell, cell + ivec2(1, 0), cell + ivec2(0, 1), cell + 1}) {
        if (const float time = times.clamped(corner.x, corner.y); std::isfinite(time)) {
            const vec2 weight = 1.0F - glm::abs(at - vec2(corner));
            sum += weight.x * weight.y * vec2(time, 1.0F);
        }
    }
    return sum.x / sum.y;
}

/// From yellow at the goal to blue far off, in contour bands. Walls are black, and unreachable ground is grey.
content::ColorImage drawContours(const Grid<float>& times, const Grid<std::uint8_t>& blocked) {
    const int zoom = divideRoundingUp(kSmallestPicture, std::max(times.width(), times.height()));
    const float longest = std::max(longestOf(times), 1.0F);
    content::ColorImage picture(times.width() * zoom, times.height() * zoom);
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) {
            vec3 color(blocked(x / zoom, y / zoom) != 0 ? 0.06F : 0.45F);
            if (std::isfinite(times(x / zoom, y / zoom))) {
                const float far = smoothTime(times, (vec2(x, y) + 0.5F) / static_cast<float>(zoom) - 0.5F) / longest;
                color = glm::mix(vec3(1.0F, 0.92F, 0.35F), vec3(0.15F, 0.75F, 0.6F), std::min(2.0F * far, 1.0F));
                color = glm::mix(color, vec3(0.3F, 0.3F, 0.8F), std::max(2.0F * far - 1.0F, 0.0F));
                color *= 1.0F - 0.35F * glm::fract(far * kContourCount);
            }
            picture(x, y) = content::Rgba8(color * 255.0F, 255);
        }
    }
    return picture;
}

void checkGoal(const FieldOptions& options, const Grid<std::uint8_t>& blocked) {
    const ivec2 goal = options.goal;
    if (!blocked.contains(goal.x, goal.y)) {
        throw InputError("{}: the goal {},{} is outside the map, which has columns 0 to {} and rows 0 to {}",
                         options.map.string(), goal.x, goal.y, blocked.width() - 1, blocked.height() - 1);
    }
    if (blocked(goal.x, goal.y) != 0) {
        throw InputError("{}: the goal {},{} is a blocked cell; give an open one as COL,ROW", options.map.string(),
                         goal.x, goal.y);
    }
}

std::optional<FieldFormat> formatOfExtension(std::string_view extension) {
    if (extension == ".npy") {
        return FieldFormat::Npy;
    }
    return extension == ".png" ? std::optional(FieldFormat::Png) : std::nullopt;
}

FieldFormat formatOf(const FieldOptions& options) {
    const std::optional<FieldFormat> named = formatOfExtension(extensionOf(options.output));
    if (named && options.format && named != options.format) {
        throw InputError("{}: its ending and --format disagree", options.output.string());
    }
    if (!named && !options.format && !destinationOf(options.output).isStream) {
        throw InputError("{}: a field is written as .npy or .png", options.output.string());
    }
    return options.format.value_or(named.value_or(FieldFormat::Npy));
}

} // namespace

FieldFormat parseFieldFormat(std::string_view text) {
    if (const std::optional<FieldFormat> format = formatOfExtension("." + lowerCase(text))) {
        return *format;
    }
    throw InputError("--format takes npy|png, not \"{}\"", text);
}

void runField(const FieldOptions& options) {
    const FieldFormat format = formatOf(options);
    const Grid<std::uint8_t> blocked = content::readObstacleMap(options.map);
    checkGoal(options, blocked);
    OutputFile output(options.output, OutputKind::Binary);
    std::optional<OutputFile> summary;
    openIfNamed(summary, options.summary);

    gpu::Device device(options.device);
    const gpu::Image congestion = crowd::noCongestion(device);
    crowd::FieldSolver solver(device, blocked.size(), 1.0F, 1);
    // A driver may compile a shader at its first dispatch, which a solve of the goal alone gets out of the way.
    solver.setStaticCosts(0, crowd::unitCosts(Grid<std::uint8_t>(1, 1), {0, 0}));
    solver.solveAll({congestion});
    solver.setStaticCosts(0, crowd::unitCosts(blocked, options.goal));
    const auto start = std::chrono::steady_clock::now();
    solver.solveAll({congestion});
    const std::chrono::duration<double, std::milli> solveTime = std::chrono::steady_clock::now() - start;

    const Grid<float> times = solver.downloadTimes(0);
    const auto reached = std::ranges::count_if(times.cells(), [](float time) { return std::isfinite(time); });
    output.write(format == FieldFormat::Npy ? encodeNpy(times) : content::encodePng(drawContours(times, blocked)));
    output.commit();
    if (summary) {
        summary->write(Summary::forDevice(device.adapter())
                           .count("columns", times.width())
                           .count("rows", times.height())
                           .count("reachable_cells", reached)
                           .number("longest_time", longestOf(times))
                           .count("gpu_memory_bytes", device.memoryInUse())
                           .number("solve_ms", solveTime.count())
                           .json());
        summary->commit();
    }
    printResult("{}x{} cells solved in {:.1f} ms: {} reach the goal, the farthest in {:.2f}\n", times.width(),
                times.height(), solveTime.count(), reached, longestOf(times));
}

} // namespace froblins::app
