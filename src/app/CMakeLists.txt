pkg_check_modules(wayland REQUIRED IMPORTED_TARGET wayland-client)

froblins_library(app)
froblins_embed_shaders(froblins_app shaders/app)
target_link_libraries(froblins_app
    PUBLIC froblins_crowd froblins_render nlohmann_json::nlohmann_json
    PRIVATE CLI11::CLI11 glfw PkgConfig::imgui PkgConfig::wayland ${CMAKE_DL_LIBS})
set_source_files_properties(recording/summary.cpp PROPERTIES COMPILE_DEFINITIONS FROBLINS_VERSION="${PROJECT_VERSION}")

add_executable(froblins main.cpp)
target_link_libraries(froblins PRIVATE froblins_app)
