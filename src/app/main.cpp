#include "app/cli/command_line.hpp"

int main(int argc, char** argv) {
    return froblins::app::runProgram(froblins::app::froblinsCommand(), argc, argv);
}
