#include "core/child_process.hpp"

#include <csignal>

#include "tests/support/files.hpp"

namespace froblins {
namespace {

using Command = std::vector<std::string>;

TEST(ChildProcesses, ExchangeMoreThanAPipeHoldsWithoutWaitingOnEachOther) {
    const std::string sent(3'000'000, 'x');
    std::string received;
    ChildProcess child(Command{"cat"}, [&](std::string_view bytes) { received += bytes; });
    EXPECT_TRUE(child.write(sent));
    EXPECT_TRUE(child.finish());
    EXPECT_TRUE(received == sent);
}

TEST(ChildProcesses, GetTheirArgumentsAsTheyAre) {
    std::string received;
    ChildProcess child(Command{"printf", "%s|", "a b", "$HOME", "*;'"},
                       [&](std::string_view bytes) { received += bytes; });
    EXPECT_TRUE(child.finish());
    EXPECT_EQ(received, "a b|$HOME|*;'|");
}

TEST(ChildProcesses, ReportAFailureAndAMissingProgram) {
    std::signal(SIGPIPE, SIG_IGN);
    ChildProcess child(Command{"sh", "-c", "echo why >&2; exit 3"}, [](std::string_view) {});
    EXPECT_FALSE(child.write(std::string(3'000'000, 'x')));
    EXPECT_FALSE(child.finish());
    EXPECT_EQ(child.errors(), "why\n");
    EXPECT_THROW(ChildProcess(Command{"no-such-program-anywhere"}, {}), MissingProgram);
}

} // namespace
} // namespace froblins
