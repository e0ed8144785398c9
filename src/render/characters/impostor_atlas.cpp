#include "render/characters/impostor_atlas.hpp"

#include <algorithm>
#include <cmath>

#include "gpu/blocking.hpp"
#include "render/baked_images.hpp"
#include "render/characters/impostor_baker.hpp"

namespace froblins::render {
namespace {

using namespace shared;

/// Enough for each action's motion to read at a few dozen pixels.
constexpr std::array<std::uint32_t, kActionCount> kFramesPerAction = {2, 10, 6, 10, 8, 2, 1};

constexpr std::size_t kAtlasTexelBytes = 4;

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

    loadOrBake(baker.key(), {&colors_, &normals_}, kAtlasTexelBytes, [&] { baker.draw(colors_, normals_); });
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
