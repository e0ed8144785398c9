find_package(benchmark REQUIRED)

add_executable(crowd_bench fields.cpp scan.cpp speed_density.cpp step.cpp)
target_link_libraries(crowd_bench PRIVATE froblins_crowd benchmark::benchmark_main)

# DetourCrowd is an optional peer.
find_path(DETOUR_INCLUDE_DIR DetourCrowd.h PATH_SUFFIXES recastnavigation)
find_library(DETOUR_LIBRARY Detour)
find_library(DETOUR_CROWD_LIBRARY DetourCrowd)
if(DETOUR_INCLUDE_DIR AND DETOUR_LIBRARY AND DETOUR_CROWD_LIBRARY)
    target_sources(crowd_bench PRIVATE detour.cpp)
    target_include_directories(crowd_bench SYSTEM PRIVATE "${DETOUR_INCLUDE_DIR}")
    target_link_libraries(crowd_bench PRIVATE "${DETOUR_CROWD_LIBRARY}" "${DETOUR_LIBRARY}")
endif()
