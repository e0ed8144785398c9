// Preloaded into the program under test, faulty_vulkan changes how Vulkan behaves while the working folder has a file
// of a certain name. Each faulty_vulkan*.cpp lists its own.
#pragma once

#include <dlfcn.h>
#include <unistd.h>
#include <vulkan/vulkan_core.h>

#include <cstdio>
#include <string>

namespace faulty {

inline bool isAskedTo(const char* fault) {
    return access(fault, F_OK) == 0;
}

/// Writes a line to the program's log, for the test to read.
inline void report(const std::string& text) {
    std::fputs(("vulkan: " + text + '\n').c_str(), stderr);
}

} // namespace faulty

/// The loader's function of that name.
#define REAL(name) reinterpret_cast<PFN_##name>(dlsym(RTLD_NEXT, #name))
