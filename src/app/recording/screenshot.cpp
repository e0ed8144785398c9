#include "app/recording/screenshot.hpp"

#include <algorithm>

#include "gpu/blocking.hpp"

namespace froblins::app {

content::ColorImage readPicture(const gpu::Image& picture) {
    return opaque(gpu::download<content::Rgba8>(picture));
}

content::ColorImage opaque(content::ColorImage picture) {
    for (content::Rgba8& pixel : picture.cells()) {
        pixel.a = 255;
    }
    return picture;
}

std::string unusedName(std::string_view stem, std::initializer_list<std::string_view> extensions) {
    std::string name(stem);
    const auto isTaken = [&](std::string_view extension) {
        std::error_code ignored;
        return std::filesystem::exists(std::filesystem::symlink_status(name + std::string(extension), ignored));
    };
    for (int number = 2; std::ranges::any_of(extensions, isTaken); ++number) {
        name = fmt::format("{}-{}", stem, number);
    }
    return name;
}

} // namespace froblins::app
