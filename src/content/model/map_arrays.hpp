#pragma once

#include <functional>
#include <vector>

#include "content/character.hpp"
#include "content/model/materials.hpp"

namespace froblins::content {

inline constexpr int kMaxMapSide = 2048;

/// Each of the three arrays is halved in size until it takes no more than this, before mipmaps.
inline constexpr std::uint64_t kMaxMapArrayBytes = 96 * kMebibyte;

/// The largest side that the layers of an array can have.
int maxMapSide(std::size_t layerCount);

ColorImage resized(ColorImage image, ivec2 size, bool srgb);

/// Makes a character's colour, normal and surface arrays in two steps, so that the slow one can run beside other work.
class MapArrays {
public:
    MapArrays(std::span<const ModelTexture> textures, MapLayers layers);

    /// Independent jobs that decode one texture each. They throw InputError for an image that is damaged or too large.
    std::vector<std::function<void()>> decodingJobs();

    /// After all of the jobs.
    void moveInto(Character& character, Notes& notes);

private:
    ivec2 commonSize(std::span<const std::uint32_t> textures) const;
    ColorImage layer(std::uint32_t texture, ivec2 size, Rgba8 fallback);
    void buildColors(Character& character, Notes& notes);
    void buildDetails(Character& character);

    struct Source {
        int uses = 0;
        int maxSide = 1;
        bool srgb = false;
        ColorImage image;
    };

    std::span<const ModelTexture> textures_;
    MapLayers layers_;
    std::vector<Source> sources_; ///< For each texture
};

} // namespace froblins::content
