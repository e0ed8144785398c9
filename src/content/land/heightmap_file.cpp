#include "content/land/heightmap_file.hpp"

#include <algorithm>
#include <cmath>

#include "content/images/raster.hpp"
#include "content/land/heights/ascii_grid.hpp"
#include "content/land/heights/image_heights.hpp"
#include "content/land/heights/raw_heights.hpp"
#include "content/land/heights/voids.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

Grid<float> readWithVoids(const Path& path, const HeightmapOptions& options) {
    const std::string bytes = readFile(path, kMaxImageFileBytes);
    if (bytes.empty()) {
        throw InputError("{}: the heightmap is empty", path.string());
    }
    if (options.format.empty() ? hasRawExtension(path) : std::ranges::count(rawHeightFormats(), options.format) > 0) {
        return readRawHeights(path, bytes, options);
    }
    if (options.format.empty() && isAsciiGrid(path, bytes)) {
        return readAsciiGrid(path, bytes, options);
    }
    return readImageHeights(path, bytes, options);
}

} // namespace

std::vector<std::string> heightmapFormats() {
    std::vector<std::string> names = rawHeightFormats();
    names.insert(names.end(), kImageHeightFormats.begin(), kImageHeightFormats.end());
    return names;
}

Grid<float> readHeightmap(const Path& path, const HeightmapOptions& options) {
    Grid<float> samples = readWithVoids(path, options);
    if (samples.width() < 2 || samples.height() < 2) {
        throw InputError("{}: the heightmap is {}x{}, but it needs at least 2 samples each way", path.string(),
                         samples.width(), samples.height());
    }
    if (std::ranges::all_of(samples.cells(), isVoid)) {
        throw InputError("{}: every sample is a void", path.string());
    }
    fillVoids(samples);
    return samples;
}

} // namespace froblins::content
