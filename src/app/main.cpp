#include <csignal>
#include <cstdio>
#include <new>
#include <vector>

#include "app/command_line.hpp"
#include "core/log.hpp"
#include "gpu/instance.hpp"

namespace {

using namespace froblins;

constexpr int kFailure = 1;
constexpr int kBadInput = 2;

int fail(int status, std::string_view message) {
    log::info("froblins: {}", message);
    return status;
}

} // namespace

int main(int argc, char** argv) {
    // A write to a closed pipe or past the file size limit is to fail like any other, not to kill the program.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        app::parseCommandLine(std::vector<std::string>(argv + 1, argv + argc))();
        if (const std::uint32_t messages = gpu::validationMessageCount(); messages > 0) {
            throw Error("validation gave {} message{}", messages, messages == 1 ? "" : "s");
        }
        if (std::fflush(stdout) != 0) {
            throw Error("cannot write to standard output");
        }
        return 0;
    } catch (const InputError& error) {
        return fail(kBadInput, error.what());
    } catch (const std::bad_alloc&) {
        return fail(kFailure, "out of memory; try fewer agents or a smaller picture");
    } catch (const std::exception& error) {
        return fail(kFailure, error.what());
    }
}
