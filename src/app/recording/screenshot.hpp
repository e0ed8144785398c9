#pragma once

#include "content/image.hpp"
#include "gpu/image.hpp"

namespace froblins::app {

/// Waits for the device and returns a rendered picture, made opaque.
content::ColorImage readPicture(const gpu::Image& picture);

/// The first of froblins.png, froblins-2.png and so on that the working folder does not have.
Path unusedScreenshotPath();

} // namespace froblins::app
