#pragma once

#include <map>
#include <memory>

#include <nlohmann/json_fwd.hpp>

#include "content/image.hpp"
#include "tests/app/harness/process.hpp"

namespace froblins::test {

/// A CSV file of numbers, by column.
using Table = std::map<std::string, std::vector<double>>;

/// Runs the real program, with no display, in a folder of its own that holds yard.toml: a small, level world.
class ProgramTest : public testing::Test {
protected:
    struct Result {
        int status = 0;
        std::string output;
        std::string log;
    };

    ProgramTest();

    static std::string programPath();
    /// No display, and the cache that the tests share.
    static Words usualEnvironment();

    std::unique_ptr<Process> start(const Words& arguments, const Words& environment = {}) const;
    Result run(const Words& arguments, const Words& environment = {}) const;
    /// Runs it and expects status 0.
    Result succeed(const Words& arguments, const Words& environment = {}) const;

    /// Runs a line of Bash, in which `froblins` is the program. A pipeline fails if any part of it does.
    Result shell(const std::string& line) const;

    /// The environment that lets files in the folder make Vulkan fail; see tests/support/faulty_vulkan.hpp.
    static Words faultyVulkan();
    /// What faulty_vulkan has reported in a log, a line each.
    static Words vulkanReports(const std::string& log);
    /// How many frames it has reported as presented, after the loading screen and the demo's first.
    static std::ptrdiff_t demoPresents(const std::string& log);
    /// Flags for a quick headless run in the yard.
    static Words yard(const std::string& size = "96x54");

    content::ColorImage picture(const std::string& name) const;
    nlohmann::json json(const std::string& name) const;
    /// Throws if any row is short or holds anything but numbers.
    Table table(const std::string& name) const;
    /// The rows that an unfinished CSV file has so far.
    std::size_t draftRows(const std::string& name) const;
    Words files() const;

    TempFolder folder_;
};

} // namespace froblins::test
