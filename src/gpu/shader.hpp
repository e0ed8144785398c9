#pragma once

#include <cstddef>
#include <cstdint>

namespace froblins::gpu {

/// SPIR-V that the build has embedded; see cmake/Shaders.cmake.
struct Shader {
    const char* name;
    const std::uint32_t* words;
    std::size_t bytes;
};

} // namespace froblins::gpu
