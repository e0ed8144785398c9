#pragma once

#include "content/image.hpp"
#include "gpu/blocking.hpp"
#include "render/frame/settings.hpp"

namespace froblins::render {

/// How the maps of characters and props are packed, uploaded and sampled.

/// Colours are kept as the square roots of linear values. That spends eight bits as well as sRGB does, and lets
/// software drivers filter them as plain bytes, at half the cost.
content::ColorImage withSquareRoots(content::ColorImage map);

/// The layout that unpackDetail() in surface_maps.glsl reads.
content::ColorImage packDetail(const content::ColorImage& normals, const content::ColorImage& surfaces, ivec2 size);

/// The next mip level.
content::ColorImage meansOfFours(const content::ColorImage& map, bool squareRoots);

/// `layerAt` makes a layer's first level, and `halve` each further level from the one before.
template <typename MakeLayer, typename Halve>
gpu::Image uploadWithMips(gpu::Device& device, std::string_view name, gpu::ImageSpec spec, MakeLayer layerAt,
                          Halve halve) {
    spec.levels = gpu::fullLevelCount(spec.size);
    gpu::Image image(device, name, spec);
    for (std::uint32_t layer = 0; layer < image.layerCount(); ++layer) {
        gpu::runNow(device, [&](gpu::Commands& commands) {
            auto texels = layerAt(layer);
            for (std::uint32_t level = 0; level < spec.levels; ++level, texels = halve(texels)) {
                commands.upload(image, gpu::bytesOf(texels.cells()), level, layer);
            }
            commands.transition(image, gpu::kShaderRead);
        });
    }
    return image;
}

/// With the best filter that the settings and the device afford.
gpu::Binding sampledMaps(const gpu::Image& array, const Settings& settings);

} // namespace froblins::render
