find_package(X11 REQUIRED)

add_library(faulty_vulkan MODULE
    ../support/faulty_vulkan.cpp ../support/faulty_vulkan_memory.cpp ../support/faulty_vulkan_portability.cpp)
target_link_libraries(faulty_vulkan PRIVATE froblins_options Vulkan::Vulkan ${CMAKE_DL_LIBS})

froblins_tests(app froblins_app X11::X11)
add_dependencies(app_tests froblins faulty_vulkan)
set_source_files_properties(harness/program.cpp PROPERTIES COMPILE_DEFINITIONS
    "FROBLINS_PROGRAM=\"$<TARGET_FILE:froblins>\";FROBLINS_FAULTY_VULKAN=\"$<TARGET_FILE:faulty_vulkan>\"")
# Xlib's macros would rename the program's own types in a unit that holds both.
set_source_files_properties(harness/desktop.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
