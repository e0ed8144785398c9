#pragma once

#include <fmt/core.h>

#include <string_view>
#include <utility>

#include "core/descriptor.hpp"

/// Standard output carries a command's results as text, or else the data of one output file and nothing more.
namespace froblins {

/// Call it first. It fills any closed standard descriptor, so that no file takes its number and is printed into.
void reserveStandardDescriptors();

void writeResult(std::string_view text);

/// It never throws, so that the files of a run are saved even if nobody reads its results.
template <typename... Args>
void printResult(fmt::format_string<Args...> format, Args&&... args) {
    writeResult(fmt::format(format, std::forward<Args>(args)...));
}

/// Throws Error if a result was lost, unless that is because the reader closed its pipe.
void finishResults();

/// Hands standard output to its one writer, or returns nothing if it is taken. From then on, whatever the program or
/// a library prints goes to standard error.
Descriptor takeStandardOutput();
bool isStandardOutputTaken();

} // namespace froblins
