#include "render/memory_need.hpp"

#include <algorithm>
#include <bit>

#include "content/land/landform.hpp"
#include "content/props/scenery.hpp"
#include "gpu/table.hpp"
#include "render/animation/skinning_prepass.hpp"
#include "render/frame/scene_targets.hpp"
#include "render/impostors/impostor_atlas.hpp"
#include "render/impostors/impostor_baker.hpp"
#include "render/impostors/point_splats.hpp"
#include "render/lighting/contact_map.hpp"
#include "render/lighting/prop_lights.hpp"
#include "render/lighting/shadow_maps.hpp"
#include "render/models/contact_pictures.hpp"
#include "render/models/morph_table.hpp"
#include "render/models/prop_maps.hpp"
#include "render/raster/compute_raster.hpp"
#include "render/raster/visibility_shading.hpp"
#include "render/terrain/ground.hpp"
#include "render/visibility/character_occlusion.hpp"
#include "render/visibility/kind_split.hpp"
#include "shaders/common/agent.h"
#include "shaders/gpu/compaction.h"
#include "shaders/render/models/prop.h"
#include "shaders/render/tessellation/patches.h"
#include "shaders/render/visibility/hi_z.h"

namespace froblins::render {
namespace {

/// Adds up allocations, and remembers the highest total.
class Tally {
public:
    explicit Tally(const gpu::Device& device) : device_(device) {}

    std::uint64_t bytesOf(const gpu::ImageSpec& spec) const {
        // The driver must never see an invalid image. A missing map is one texel, and one past the limits is refused
        // by name when it is made.
        const VkPhysicalDeviceLimits& limits = device_.adapter().limits;
        const uvec2 size = glm::clamp(spec.size, 1U, limits.maxImageDimension2D);
        const VkImageCreateInfo image{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                      .imageType = VK_IMAGE_TYPE_2D,
                                      .format = spec.format,
                                      .extent = {size.x, size.y, 1},
                                      .mipLevels = std::clamp(spec.levels, 1U, gpu::fullLevelCount(size)),
                                      .arrayLayers = std::clamp(spec.layers, 1U, limits.maxImageArrayLayers),
                                      .samples = static_cast<VkSampleCountFlagBits>(spec.samples),
                                      .usage = spec.usage | VK_IMAGE_USAGE_TRANSFER_SRC_BIT |
                                               VK_IMAGE_USAGE_TRANSFER_DST_BIT};
        const VkDeviceImageMemoryRequirements query{.sType = VK_STRUCTURE_TYPE_DEVICE_IMAGE_MEMORY_REQUIREMENTS,
                                                    .pCreateInfo = &image};
        VkMemoryRequirements2 needs{.sType = VK_STRUCTURE_TYPE_MEMORY_REQUIREMENTS_2};
        vkGetDeviceImageMemoryRequirements(device_.handle(), &query, &needs);
        return needs.memoryRequirements.size;
    }

    void buffer(std::uint64_t bytes) { total_ += bytes; }
    void image(const gpu::ImageSpec& spec, std::uint32_t count = 1) { total_ += count * bytesOf(spec); }
    void words(std::size_t count) { image(gpu::tableSpec(VK_FORMAT_R32_UINT, count)); }

    void compaction(std::uint32_t lists, std::uint32_t items, std::uint64_t capacity) {
        image(gpu::tableSpec(VK_FORMAT_R32_UINT, std::size_t{lists} * shared::flagWordsPerList(items)), 2);
        buffer(sizeof(std::uint32_t) * capacity);
    }

    /// Memory that is freed again before the next allocation, such as an upload's staging.
    void transient(std::uint64_t bytes) { peak_ = std::max(peak_, total_ + bytes); }

    void uploadedBuffer(std::uint64_t bytes) {
        buffer(bytes);
        transient(bytes);
    }

    void uploadedTable(std::uint64_t bytes) {
        uploadedBuffer(bytesOf(gpu::tableSpec(VK_FORMAT_R32G32B32A32_UINT, divideRoundingUp(bytes, sizeof(uvec4)))));
    }

    const gpu::Adapter& adapter() const { return device_.adapter(); }
    std::uint64_t total() const { return total_; }
    std::uint64_t peak() const { return std::max(peak_, total_); }

private:
    const gpu::Device& device_;
    std::uint64_t total_ = 0;
    std::uint64_t peak_ = 0;
};

constexpr VkImageUsageFlags kTallyPainted = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_STORAGE_BIT;
constexpr VkImageUsageFlags kTallyColorTarget = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;

/// The sky, grass, terrain grids, tessellation patterns, indirect arguments and the scans' upper levels.
constexpr std::uint64_t kSmallBuffersBytes = 2 * kMebibyte;

/// Usually fewer, with the padding of short strips counted. Loose triangles take three.
constexpr std::uint64_t kStripStepsPerTriangle = 2;

gpu::ImageSpec withAllLevels(gpu::ImageSpec spec) {
    spec.levels = gpu::fullLevelCount(spec.size);
    return spec;
}

/// As Ground, with an empty cache.
void tallyGround(Tally& tally, const content::World& world, uvec2 samples, bool isSmall) {
    const bool outdoors = world.backdrop == content::Backdrop::Landscape;
    const uvec2 tile = Ground::tileSizeFor(outdoors, isSmall);
    const gpu::ImageSpec lightMap{.format = VK_FORMAT_R16G16B16A16_SFLOAT,
                                  .size = (samples + 1U) / 2U,
                                  .usage = kTallyPainted,
                                  .layers = shared::kLightMapLayers};
    const gpu::ImageSpec map{.size = Ground::mapSizeFor(samples, outdoors, isSmall), .usage = kTallyPainted};
    tally.image({.format = VK_FORMAT_R32_SFLOAT, .size = samples});
    tally.image(withAllLevels(map), 2);
    tally.image(withAllLevels({.size = tile, .usage = kTallyPainted}), 3);
    tally.image(lightMap);
    // The cover, the colours and the relief are alive while a map is read back for the cache.
    tally.transient(tally.bytesOf({.size = samples}) + 2 * tally.bytesOf(map) +
                    std::max(tally.bytesOf(lightMap), tally.bytesOf(map)));
}

/// As PropMaps, which uploads a layer at a time.
void tallyPropMaps(Tally& tally, bool areSmall) {
    using namespace content::props;
    const uvec2 size(kAtlasSize >> (areSmall ? PropMaps::kDroppedIfSmall : 0));
    tally.image(withAllLevels({.size = size, .layers = count32(kAtlasNames)}), 2);
    tally.transient(tally.bytesOf(withAllLevels({.size = size})));
    tally.image(withAllLevels({.format = VK_FORMAT_R16_UNORM, .size = size / 2U, .layers = kDisplacedAtlases}));
}

/// As PropSet's meshes and maps.
void tallyPropModels(Tally& tally, const content::World& world, const content::Heightfield& terrain,
                     bool hasSmallMaps) {
    std::uint64_t vertexBytes = 0;
    std::uint64_t triangles = 0;
    std::uint64_t shadedTriangles = 0;
    std::uint64_t patches = 0;
    bool needsMaps =
        std::ranges::count(world.props, content::PropKind::Imported, &content::Prop::kind) < std::ssize(world.props);
    for (const content::props::PropModel& model : content::props::modelsOf(world, terrain)) {
        needsMaps = needsMaps || model.isWall;
        patches += model.lods.front().displacedTriangles();
        for (const content::props::Mesh& mesh : model.lods) {
            vertexBytes += std::span(mesh.vertices).size_bytes();
            triangles += mesh.indices.size() / 3;
            shadedTriangles += !model.isWall && supportsHybridRaster(tally.adapter()) ? mesh.indices.size() / 3 : 0;
        }
    }
    tally.uploadedTable(sizeof(shared::PropShadingTriangle) * shadedTriangles);
    tally.uploadedTable(3 * sizeof(shared::PropPatchCorner) * patches);
    tally.uploadedBuffer(vertexBytes);
    tally.uploadedBuffer(3 * sizeof(std::uint32_t) * triangles);
    if (needsMaps) {
        tallyPropMaps(tally, hasSmallMaps);
    }
}

/// As PropSet::place() and PropRenderer.
void tallyPlacedProps(Tally& tally, std::uint32_t props) {
    constexpr std::uint32_t kViews = 1 + shared::kMaxShadowLayers;
    tally.uploadedTable(sizeof(shared::PlacedProp) * props);
    tally.words(props);
    tally.compaction(shared::kPropListCount, props, std::uint64_t{kViews} * props);
    tally.compaction(shared::kOccludeeListCount, props, props);
    tally.image(PropLights::specFor(props));
}

/// As CharacterMaps, which uploads a layer at a time.
void tallyCharacterMaps(Tally& tally, const content::Character& character) {
    const auto upload = [&](VkFormat format, ivec2 size, std::uint32_t layers) {
        tally.image(withAllLevels({.format = format, .size = size, .layers = layers}));
        tally.transient(tally.bytesOf(withAllLevels({.format = format, .size = size})));
    };
    upload(VK_FORMAT_R8G8B8A8_UNORM, character.colorMaps.front().size(), count32(character.colorMaps));
    upload(VK_FORMAT_R8G8B8A8_UNORM,
           glm::max(character.normalMaps.front().size(), character.surfaceMaps.front().size()),
           count32(character.normalMaps));
    upload(VK_FORMAT_R16_UNORM, character.rawDisplacement.size(), 0);
    upload(VK_FORMAT_R16_UNORM, character.displacement.size(), 0);
}

/// As ImportedProp, at the most.
void tallyImportedProp(Tally& tally, const content::Character& model) {
    tallyCharacterMaps(tally, model);
    tally.uploadedBuffer(sizeof(shared::BindPoseVertex) * model.vertices.size());
    tally.uploadedBuffer(sizeof(std::uint32_t) * shared::kPropLodCount * model.indices.size());
}

/// Only the counts.
shared::CharacterUniforms countsOf(const content::Character& character) {
    shared::CharacterUniforms counts{};
    counts.vertexCount = character.cageVertexCount;
    counts.patchCount = count32(character.indices) / 3;
    counts.boneCount = character.boneCount;
    counts.morphTexels = morphTexelsOf(character);
    return counts;
}

PoolCapacities poolsOf(const Tally& tally, const content::Character& character) {
    return poolCapacitiesFor(countsOf(character), tally.adapter().limits.maxImageDimension2D);
}

/// As CharacterKind.
void tallyCharacter(Tally& tally, const content::Character& character) {
    tallyCharacterMaps(tally, character);
    tally.uploadedBuffer(sizeof(shared::BindPoseVertex) * character.vertices.size());
    tally.uploadedTable(sizeof(shared::BindPoseVertex) * character.vertices.size());
    const std::uint64_t indices = 3 * std::uint64_t{countMeshTriangles(character)};
    tally.uploadedTable(sizeof(uvec4) * buildMorphTable(character).size());
    tally.uploadedBuffer(sizeof(std::uint32_t) * indices);
    tally.uploadedTable(sizeof(shared::ShadingTriangle) * indices / 3);
    tally.uploadedTable(sizeof(shared::StripStep) * indices * kStripStepsPerTriangle / 3);
    tally.uploadedBuffer(tally.bytesOf(CharacterClusters::spheresSpec(character)));
    tally.uploadedBuffer(tally.bytesOf(CharacterModel::clipsSpec(character)));
    tally.image(ContactPictures::specFor(character));

    gpu::ImageSpec atlas{.format = kImpostorFormat,
                         .size = kImpostorLayerSize,
                         .usage = kTallyColorTarget,
                         .levels = shared::kImpostorLevels,
                         .layers = ImpostorAtlas::layerCountFor(character)};
    tally.image(atlas, 2);
    atlas.levels = 1; // staged a level at a time
    tally.transient(tally.bytesOf(atlas));
    tally.uploadedTable(poolsOf(tally, character).near > 0 ? sizeof(shared::PatchCorner) * character.indices.size()
                                                           : 0);
}

/// As CrowdRenderer's passes for one kind.
void tallyKind(Tally& tally, const shared::CharacterUniforms& character, const PoolCapacities& pools,
               std::uint32_t agents, Skinning skinning) {
    using namespace shared;
    tally.words(agents); // visibilities
    tally.words(agents); // previous LODs
    tally.words(agents); // last shown clusters
    tally.compaction(kFrustumListCount, agents, frustumListCapacity(pools, agents));
    for (int phase = 0; phase < 2; ++phase) {
        const CompactionSize size = CharacterOcclusion::listSize(pools);
        tally.compaction(size.lists, size.items, CharacterOcclusion::listCapacity(pools));
    }
    tally.buffer(sizeof(std::uint32_t) * agents);
    tally.image(ClipSampler::matricesSpec(character, pools.palettes));
    tally.image(ClipSampler::rotationsSpec(character, pools.palettes));
    tally.image(SkinningPrepass::tableSpecFor(character.vertexCount * pools.near, skinning));
    tally.buffer(sizeof(MeshInstance) * (kMaxCascades + 1) * pools.palettes);
    tally.buffer(sizeof(ImpostorInstance) * (kMaxCascades * pools.impostorCasters + pools.impostors));
    const std::uint32_t patches =
        divideRoundingUp(character.patchCount, kPatchGroupSize) * kPatchGroupSize * pools.near;
    tally.buffer(2 * sizeof(std::uint32_t) * patches);
    tally.compaction(kPatchListCount, patches, patches);
}

/// As CrowdRenderer.
void tallyCrowd(Tally& tally, std::span<const content::Character> characters, std::span<const KindSplit::Kind> kinds,
                std::uint32_t agents, Skinning skinning) {
    for (const auto& [character, count] : kinds) {
        const PoolCapacities pools = poolsOf(tally, characters[character]).forCrowd(count);
        tallyKind(tally, countsOf(characters[character]), pools, count, skinning);
    }
    if (kinds.size() > 1) {
        tally.words(agents); // the cast
        tally.compaction(count32(kinds), agents, agents);
        tally.buffer(sizeof(shared::Agent) * agents);
    }
    tally.buffer(MeshRasterizer::binBytesFor(tally.adapter()));
}

/// As SceneTargets, FragmentLister, the points, HiZ, Bloom and CrackView.
void tallyTargets(Tally& tally, const Settings& settings, uvec2 size, std::uint32_t agents, bool isMixed) {
    const SceneTargets::Specs specs = SceneTargets::specsFor(tally.adapter(), size, settings);
    const uvec2 scaled = specs.depth.size;
    tally.image(specs.depth);
    tally.image(specs.samples, specs.samples.samples > 1 ? 1 : 0);
    tally.buffer(sizeof(std::uint64_t) * specs.visibilitySamples);
    tally.image(specs.hdrColor);
    tally.image(specs.output);
    if (settings.view == View::Cracks) {
        tally.image({.format = kFaceCountFormat, .size = size, .usage = kTallyColorTarget});
        return;
    }
    const bool splats = specs.visibilitySamples > 0 && PointSplats::suit(tally.adapter(), scaled, agents);
    tally.buffer(splats ? PointSplats::bytesFor(scaled) : sizeof(shared::PointSprite) * agents);
    if (specs.visibilitySamples > 0) {
        const uvec2 cascade = ShadowMaps::specFor(settings).size;
        tally.buffer(sizeof(float) * cascade.x * cascade.y);
        tally.buffer(FragmentLister::bytesFor(specs.visibilitySamples, specs.depth.samples, isMixed));
    }
    if (settings.culling == Culling::Occlusion || settings.view == View::HiZ) {
        const uvec2 cells = divideRoundingUp(scaled, uvec2(shared::kHiZCellPixels));
        tally.image(withAllLevels({.format = VK_FORMAT_R32_SFLOAT,
                                   .size = {std::bit_ceil(cells.x), std::bit_ceil(cells.y)},
                                   .usage = kTallyPainted}));
    }
    if (settings.bloom) {
        gpu::ImageSpec glow = specs.hdrColor;
        glow.size = divideRoundingUp(scaled, uvec2(4));
        tally.image(withAllLevels(glow));
    }
}

} // namespace

MemoryNeed memoryNeed(const gpu::Device& device, const content::World& world, const content::SceneModels& models,
                      const Settings& settings, uvec2 size) {
    const bool hasTerrain = world.terrain.heights.width() > shared::kPatchCells;
    const content::Heightfield level = hasTerrain ? content::Heightfield() : content::levelGround(world.size);
    const content::Heightfield& terrain = hasTerrain ? world.terrain : level;

    Tally tally(device);
    tally.buffer(kSmallBuffersBytes);
    tallyGround(tally, world, terrain.heights.size(), models.hasSmallMaps);
    tallyPropModels(tally, world, terrain, models.hasSmallMaps);
    std::ranges::for_each(models.props, [&](const content::Character& model) { tallyImportedProp(tally, model); });
    std::ranges::for_each(models.characters, [&](const content::Character& model) { tallyCharacter(tally, model); });
    tallyPlacedProps(tally, count32(world.props) + 1); // and the walls
    MemoryNeed need{.builtBytes = tally.total(), .buildingBytes = tally.peak()};

    const std::uint32_t agents = content::agentsIn(world.groups);
    const std::vector<KindSplit::Kind> kinds =
        KindSplit::kindsOf(content::Cast(world.groups), models.characters.size(), agents);
    tallyTargets(tally, settings, size, agents, kinds.size() > 1);
    tally.image(ShadowMaps::specFor(settings));
    tally.image(ContactMap::specFor(settings));
    tallyCrowd(tally, models.characters, kinds, agents, settings.skinning);
    need.drawingBytes = tally.total();
    return need;
}

} // namespace froblins::render
