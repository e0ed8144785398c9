froblins_library(content)
target_link_libraries(froblins_content
    PUBLIC froblins_core
    PRIVATE assimp::assimp meshoptimizer::meshoptimizer nlohmann_json::nlohmann_json PkgConfig::toml
        JPEG::JPEG OpenEXR::OpenEXR PNG::PNG TIFF::TIFF PkgConfig::stb PkgConfig::webp)
