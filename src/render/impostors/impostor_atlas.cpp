#include "render/impostors/impostor_atlas.hpp"

#include <algorithm>
#include <cmath>

#include "content/model/quirks.hpp"
#include "content/model/skinning.hpp"
#include "gpu/blocking.hpp"
#include "render/frame/baked_images.hpp"
#include "render/impostors/impostor_baker.hpp"

namespace froblins::render {
namespace {

using namespace shared;

/// Enough for each action's motion to read at a few dozen pixels.
constexpr std::array<std::uint32_t, kActionCount> kFramesPerAction = {2, 10, 6, 10, 8, 2, 1};

constexpr std::size_t kAtlasTexelBytes = 4;

bool isStill(const content::BakedClip& clip) {
    return clip.frameCount == 2 && std::ranges::equal(content::bonesOfFrame(clip, 0), content::bonesOfFrame(clip, 1));
}

/// Each clip that moves has as many frames as the most demanding action that plays it.
std::vector<ImpostorClip> clipsWithFrameCounts(const content::Character& character) {
    std::vector<ImpostorClip> clips(character.clips.size());
    for (std::uint32_t action = 0; action < kActionCount; ++action) {
        std::uint32_t& count = clips[character.actionClips[action]].frameCount;
        count = isStill(character.clips[character.actionClips[action]]) ? 1 : std::max(count, kFramesPerAction[action]);
    }
    return clips;
}

} // namespace

std::uint32_t ImpostorAtlas::layerCountFor(const content::Character& character) {
    std::uint32_t layers = 0;
    for (const ImpostorClip& clip : clipsWithFrameCounts(character)) {
        layers += clip.frameCount;
    }
    return layers;
}

ImpostorAtlas::ImpostorAtlas(gpu::Device& device, const content::Character& character, const CharacterModel& model)
    : clips_(clipsWithFrameCounts(character)) {
    ImpostorBaker baker(character, model);
    std::uint32_t layers = 0;
    for (std::size_t clip = 0; clip < clips_.size(); ++clip) {
        ImpostorClip& frames = clips_[clip];
        const content::BakedClip bare = content::withoutWornThings(character, character.clips[clip]);
        frames.firstFrame = std::exchange(layers, layers + frames.frameCount);
        for (std::uint32_t frame = 0; frame < frames.frameCount; ++frame) {
            baker.addLayer(bare, static_cast<float>(frame) / static_cast<float>(frames.frameCount));
        }
    }
    for (const ActionClip& action : model.uniforms().actions) {
        ImpostorClip& frames = clips_[action.layer];
        const float stoutest = 1.0F + character.variety.build;
        for (std::uint32_t layer = frames.firstFrame; layer < frames.firstFrame + frames.frameCount; ++layer) {
            frames.radius = std::max(frames.radius, stoutest * baker.reach(layer, action.centreHeight));
            frames.radiusOfAll =
                std::max(frames.radiusOfAll, stoutest * baker.reach(layer, model.uniforms().centreHeight));
        }
    }
    error_ = baker.error();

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

} // namespace froblins::render
