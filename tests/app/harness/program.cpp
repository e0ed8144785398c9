#include "tests/app/harness/program.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "app/options/parse.hpp"

namespace froblins::test {

std::string ProgramTest::programPath() {
    return FROBLINS_PROGRAM;
}

Words ProgramTest::usualEnvironment() {
    // All tests share one cache, beside the program, so that a world's light and each shader are made once.
    const Path cache = Path(FROBLINS_PROGRAM).parent_path() / "test-cache";
    return {"DISPLAY", "WAYLAND_DISPLAY", "XDG_CACHE_HOME=" + cache.string()};
}

ProgramTest::ProgramTest() {
    folder_.write("yard.toml", R"(version = 1
[world]
size = [24.0, 20.0]
[[goal]]
name = "east"
rect = [23.0, 0.0, 24.0, 20.0]
[[group]]
count = 12
rect = [2.0, 6.0, 10.0, 14.0]
goal = "east"
speed = 0.3
)");
}

std::unique_ptr<Process> ProgramTest::start(const Words& arguments, const Words& environment) const {
    return std::make_unique<Process>(Words{FROBLINS_PROGRAM} + arguments, folder_.path(),
                                     usualEnvironment() + environment);
}

ProgramTest::Result ProgramTest::shell(const std::string& line) const {
    Process process({"bash", "-o", "pipefail", "-c", R"(froblins() { "$0" "$@"; }; )" + line, FROBLINS_PROGRAM},
                    folder_.path(), usualEnvironment());
    return {process.finish(), process.output(), process.log()};
}

ProgramTest::Result ProgramTest::run(const Words& arguments, const Words& environment) const {
    const std::unique_ptr<Process> process = start(arguments, environment);
    return {process->finish(), process->output(), process->log()};
}

ProgramTest::Result ProgramTest::succeed(const Words& arguments, const Words& environment) const {
    Result result = run(arguments, environment);
    EXPECT_EQ(result.status, 0) << result.log;
    return result;
}

Words ProgramTest::faultyVulkan() {
    return {"LD_PRELOAD=" FROBLINS_FAULTY_VULKAN};
}

Words ProgramTest::vulkanReports(const std::string& log) {
    constexpr std::string_view kStart = "vulkan: ";
    Words reports;
    for (const std::string_view line : app::split(log, '\n')) {
        if (line.starts_with(kStart)) {
            reports.emplace_back(line.substr(kStart.size()));
        }
    }
    return reports;
}

std::ptrdiff_t ProgramTest::demoPresents(const std::string& log) {
    return std::ranges::count(vulkanReports(log.substr(std::min(log.find("\nsize: "), log.size()))), "present");
}

Words ProgramTest::yard(const std::string& size) {
    return {"--headless", "--scene", "yard.toml", "--quality", "low", "--size", size};
}

content::ColorImage ProgramTest::picture(const std::string& name) const {
    return content::decodeColorImage(contentsOf(folder_ / name), name);
}

nlohmann::json ProgramTest::json(const std::string& name) const {
    return nlohmann::json::parse(contentsOf(folder_ / name));
}

Table ProgramTest::table(const std::string& name) const {
    const std::string text = contentsOf(folder_ / name);
    if (!text.ends_with('\n')) {
        throw Error("{} is missing, or ends within a row", name);
    }
    const std::vector<std::string_view> lines = app::split(std::string_view(text).substr(0, text.size() - 1), '\n');
    const std::vector<std::string_view> headings = app::split(lines.front(), ',');
    Table columns;
    for (const std::string_view line : std::span(lines).subspan(1)) {
        const std::vector<std::string_view> cells = app::split(line, ',');
        if (cells.size() != headings.size()) {
            throw Error("{} has a row that does not match its header: {}", name, line);
        }
        for (std::size_t i = 0; i < cells.size(); ++i) {
            columns[std::string(headings[i])].push_back(app::parseNumber(cells[i]).value());
        }
    }
    return columns;
}

std::size_t ProgramTest::draftRows(const std::string& name) const {
    for (const std::string& file : files()) {
        if (file.starts_with(name + '.')) {
            return std::ranges::count(contentsOf(folder_ / file), '\n');
        }
    }
    return 0;
}

Words ProgramTest::files() const {
    Words names;
    for (const auto& entry : std::filesystem::directory_iterator(folder_.path())) {
        names.push_back(entry.path().filename());
    }
    std::ranges::sort(names);
    return names;
}

} // namespace froblins::test
