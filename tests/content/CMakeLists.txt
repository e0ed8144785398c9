froblins_tests(content froblins_content meshoptimizer::meshoptimizer
    JPEG::JPEG OpenEXR::OpenEXR TIFF::TIFF PkgConfig::stb PkgConfig::webp)
