#pragma once

#include "content/image.hpp"
#include "gpu/image.hpp"

namespace froblins::app {

/// Waits for the device and returns a rendered picture, made opaque.
content::ColorImage readPicture(const gpu::Image& picture);

/// Makes a picture that was read back opaque.
content::ColorImage opaque(content::ColorImage picture);

/// The first of STEM, STEM-2 and so on that names no file of the working folder, with any of `extensions`.
std::string unusedName(std::string_view stem, std::initializer_list<std::string_view> extensions);

inline Path unusedScreenshotPath() {
    return unusedName("froblins", {".png"}) + ".png";
}

} // namespace froblins::app
