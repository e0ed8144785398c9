#include "app/recording/screenshot.hpp"

#include "gpu/blocking.hpp"

namespace froblins::app {

content::ColorImage readPicture(const gpu::Image& picture) {
    content::ColorImage image = gpu::download<content::Rgba8>(picture);
    for (content::Rgba8& pixel : image.cells()) {
        pixel.a = 255;
    }
    return image;
}

Path unusedScreenshotPath() {
    Path path = "froblins.png";
    std::error_code ignored;
    for (int number = 2; std::filesystem::exists(std::filesystem::symlink_status(path, ignored)); ++number) {
        path = fmt::format("froblins-{}.png", number);
    }
    return path;
}

} // namespace froblins::app
