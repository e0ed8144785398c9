#include "app/cli/command_line.hpp"
#include "app/cli/flags.hpp"
#include "bench/render/benchmarks.hpp"

namespace {

using namespace froblins;

void addBenchmark(const app::CommandParser& command, void (*run)(const app::DrawingOptions&)) {
    app::addDrawingFlags(command, command.runs(run));
}

} // namespace

int main(int argc, char** argv) {
    const app::CommandParser program("render_bench", "Measurements for scripts/bench");
    program.does([] { throw InputError("name a benchmark; see --help"); });
    addBenchmark(program.subcommand("floor", "Frames against a full-screen pass with one texture fetch"),
                 bench::runFloor);
    addBenchmark(program.subcommand("pretessellated", "Instanced tessellation against a dense mesh"),
                 bench::runPretessellated);
    return app::runProgram(program, argc, argv);
}
