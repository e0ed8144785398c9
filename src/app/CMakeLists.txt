froblins_library(app)
target_link_libraries(froblins_app
    PUBLIC froblins_crowd froblins_content nlohmann_json::nlohmann_json
    PRIVATE CLI11::CLI11)
set_source_files_properties(recording/summary.cpp PROPERTIES COMPILE_DEFINITIONS FROBLINS_VERSION="${PROJECT_VERSION}")
