#include "render/characters/impostor_atlas.hpp"

#include <algorithm>
#include <cmath>

#include "gpu/blocking.hpp"
#include "render/bake_cache.hpp"
#include "render/characters/impostor_baker.hpp"

namespace froblins::render {
namespace {

using namespace shared;

/// Enough for each action's motion to read at a few dozen pixels.
constexpr std::array<std::uint32_t, kActionCount> kFramesPerAction = {2, 10, 6, 10, 8, 2, 1};

constexpr std::size_t kAtlasTexelBytes = 4;

/// One level of one image, as the cache holds it.
struct Part {
    const gpu::Image& image;
    std::uint32_t level;
    std::size_t offset;
    std::size_t bytes;
};

std::vector<Part> partsOf(const gpu::Image& colors, const gpu::Image& normals) {
    std::vector<Part> parts;
    std::size_t offset = 0;
    for (const gpu::Image* image : {&colors, &normals}) {
        for (std::uint32_t level = 0; level < kImpostorLevels; ++level) {
            const std::size_t bytes =
                kAtlasTexelBytes * image->size(level).x * image->size(level).y * image->layerCount();
            parts.push_back({*image, level, std::exchange(offset, offset + bytes), bytes});
        }
    }
    return parts;
}

void loadOrBake(const ImpostorBaker& baker, const gpu::Image& colors, const gpu::Image& normals) {
    gpu::Device& device = colors.device();
    const std::vector<Part> parts = partsOf(colors, normals);
    const std::size_t bytes = parts.back().offset + parts.back().bytes;
    const std::uint64_t key = baker.key(device);
    if (const std::optional<std::string> cached = loadBake(key, bytes)) {
        for (const Part& part : parts) {
            gpu::runNow(device, [&](gpu::Commands& commands) {
                commands.upload(part.image, gpu::bytesOf(*cached).subspan(part.offset, part.bytes), part.level);
            });
        }
        return;
    }
    baker.draw(colors, normals);
    std::vector<std::byte> baked(bytes);
    for (const Part& part : parts) {
        gpu::runNow(device, [&](gpu::Commands& commands) {
            const auto keep = [&](std::span<const std::byte> texels) {
                std::ranges::copy(texels, &baked[part.offset]);
            };
            commands.read(part.image, kAtlasTexelBytes, keep, part.level);
        });
    }
    storeBake(key, baked);
}

} // namespace

ImpostorAtlas::ImpostorAtlas(gpu::Device& device, const content::Character& character, const CharacterModel& model)
    : clipFrames_(character.clips.size()) {
    for (std::uint32_t action = 0; action < kActionCount; ++action) {
        std::uint32_t& count = clipFrames_[character.actionClips[action]].count;
        count = std::max(count, kFramesPerAction[action]);
    }
    ImpostorBaker baker(character, model);
    std::uint32_t layers = 0;
    for (std::size_t clip = 0; clip < clipFrames_.size(); ++clip) {
        FrameRange& frames = clipFrames_[clip];
        frames.first = std::exchange(layers, layers + frames.count);
        for (std::uint32_t frame = 0; frame < frames.count; ++frame) {
            baker.addLayer(character.clips[clip], static_cast<float>(frame) / static_cast<float>(frames.count));
        }
    }
    for (const ActionClip& action : model.uniforms().actions) {
        FrameRange& frames = clipFrames_[action.layer];
        for (std::uint32_t layer = frames.first; layer < frames.first + frames.count; ++layer) {
            frames.radius = std::max(frames.radius, baker.reach(layer, action.centreHeight));
            radius_ = std::max(radius_, baker.reach(layer, model.uniforms().centreHeight));
        }
    }

    const gpu::ImageSpec spec{.format = kImpostorFormat,
                              .size = kImpostorLayerSize,
                              .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                              .levels = kImpostorLevels,
                              .layers = layers};
    colors_ = {device, "impostor colours", spec};
    normals_ = {device, "impostor normals", spec};

    loadOrBake(baker, colors_, normals_);
    gpu::runNow(device, [&](gpu::Commands& commands) {
        commands.prepare(colors_, gpu::kShaderRead);
        commands.prepare(normals_, gpu::kShaderRead);
    });
    cells_ = gpu::uploadImage(device, "impostor cells",
                              {.format = VK_FORMAT_R32G32B32A32_SFLOAT,
                               .size = {3 * kImpostorViews, layers},
                               .usage = VK_IMAGE_USAGE_STORAGE_BIT},
                              gpu::bytesOf(baker.cells()));
}

void ImpostorAtlas::describe(CharacterUniforms& uniforms) const {
    uniforms.radius = std::max(uniforms.radius, radius_);
    for (ActionClip& action : uniforms.actions) {
        action.radius = std::max(action.radius, clipFrames_[action.layer].radius);
        action.firstImpostorFrame = clipFrames_[action.layer].first;
        action.impostorFrameCount = clipFrames_[action.layer].count;
    }
}

void ImpostorAtlas::offerOutlines(Recorder& recorder, float texels) const {
    const float level = std::clamp(std::round(std::log2(kImpostorCellPixels / texels)), 0.0F, kImpostorLevels - 1.0F);
    recorder.offer(kBindImpostorColors,
                   gpu::sampled(colors_, gpu::Filter::Nearest, gpu::Wrap::Clamp, static_cast<std::uint32_t>(level)));
}

void ImpostorAtlas::offer(Recorder& recorder) const {
    recorder.offer(kBindImpostorCells, gpu::storage(cells_));
    const gpu::Filter filter =
        recorder.settings.worldDetail == Quality::Low ? gpu::Filter::Nearest : gpu::Filter::Bilinear;
    recorder.offer(kBindImpostorColors, gpu::sampled(colors_, filter));
    recorder.offer(kBindImpostorNormals, gpu::sampled(normals_, filter));
}

} // namespace froblins::render
