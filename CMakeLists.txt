cmake_minimum_required(VERSION 3.22)
project(Froblins VERSION 1.0.0 DESCRIPTION "A GPU crowd of tessellated frog goblins" LANGUAGES C CXX)

option(FROBLINS_TESTS "Build the tests" OFF)
option(FROBLINS_BENCHMARKS "Build the benchmarks" OFF)
option(FROBLINS_WERROR "Treat warnings as errors" OFF)
option(FROBLINS_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
set(FROBLINS_TEST_DATA "${PROJECT_SOURCE_DIR}/../shared/data" CACHE PATH
    "Third-party models, terrains and maps; tests that need them skip when the folder is absent")

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)
include(cmake/Shaders.cmake)

# The program finds its assets beside itself.
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/assets" "${PROJECT_BINARY_DIR}/assets" SYMBOLIC)

# Each folder depends only on those before it.
foreach(folder core content gpu crowd render app sculpt)
    add_subdirectory(src/${folder})
endforeach()

include(cmake/Install.cmake)

if(FROBLINS_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(FROBLINS_BENCHMARKS)
    add_subdirectory(bench)
endif()
