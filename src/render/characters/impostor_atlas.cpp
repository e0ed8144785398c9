#include "render/characters/impostor_atlas.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "gpu/blocking.hpp"
#include "render/characters/posing.hpp"
#include "render_shaders.hpp"
#include "shaders/render/characters/impostors.h"

namespace froblins::render {
namespace {

using namespace shared;

constexpr VkFormat kAtlasFormat = VK_FORMAT_R8G8B8A8_UNORM;
constexpr VkFormat kDepthFormat = VK_FORMAT_D16_UNORM;
constexpr uvec2 kAtlasSize = uvec2(kImpostorColumns, kImpostorRows) * kImpostorCellPixels;

/// Enough for each action's motion to read at a few dozen pixels.
constexpr std::array<std::uint32_t, kActionCount> kFramesPerAction = {4, 12, 8, 12, 10, 4, 1};

/// Leaves an empty texel round the figure, for the filter to fade into.
constexpr float kCellMargin = 1.0F + 2.0F / kImpostorCellPixels;

/// The first simplified mesh, with only the vertices that it uses.
struct BakeMesh {
    std::vector<content::CharacterVertex> vertices;
    std::vector<std::uint32_t> indices;

    explicit BakeMesh(const content::Character& character) {
        std::map<std::uint32_t, std::uint32_t> renumbered;
        for (const std::uint32_t index : character.farLods.front().indices) {
            const auto [entry, isNew] = renumbered.try_emplace(index, count32(vertices));
            if (isNew) {
                vertices.push_back(character.vertices[index]);
            }
            indices.push_back(entry->second);
        }
    }
};

/// The columns are right, up and toward the viewer.
mat3 viewAxes(std::uint32_t ring, std::uint32_t step) {
    const float elevation = kFirstRingElevation + kRingSpacing * static_cast<float>(ring);
    const float azimuth = 2.0F * kPi * static_cast<float>(step) / static_cast<float>(viewsOnRing(ring));
    const vec3 right(std::cos(azimuth), 0.0F, -std::sin(azimuth));
    const vec3 toViewer(std::sin(azimuth) * std::cos(elevation), std::sin(elevation),
                        std::cos(azimuth) * std::cos(elevation));
    return {right, glm::cross(toViewer, right), toViewer};
}

/// Each quad lies at the mean depth of what it shows, which keeps parallax least when it is seen a little askew.
std::vector<ImpostorCell> cropCells(std::span<const PackedVertex> pose) {
    std::vector<ImpostorCell> cells;
    for (std::uint32_t ring = 0; ring < kImpostorRings; ++ring) {
        for (std::uint32_t step = 0; step < viewsOnRing(ring); ++step) {
            const mat3 axes = viewAxes(ring, step);
            Box seen;
            float depth = 0.0F;
            for (const PackedVertex& vertex : pose) {
                seen.include(vertex.position * axes);
                depth += glm::dot(vertex.position, axes[2]) / static_cast<float>(pose.size());
            }
            const vec3 reach = glm::max(0.5F * kCellMargin * seen.size(), 1e-3F);
            cells.push_back({.centre = vec4(axes * vec3(vec2(seen.centre()), depth), 0.0F),
                             .right = vec4(axes[0] * reach.x, 0.0F),
                             .up = vec4(axes[1] * reach.y, 0.0F)});
        }
    }
    return cells;
}

/// How far from `centre` the pose reaches once it is flattened onto a cell's quad.
float flattenedRadius(std::span<const PackedVertex> pose, const ImpostorCell& cell, vec3 centre) {
    const vec3 normal = glm::normalize(glm::cross(vec3(cell.right), vec3(cell.up)));
    float radius = 0.0F;
    for (const PackedVertex& vertex : pose) {
        const vec3 flat = vertex.position - normal * glm::dot(vertex.position - vec3(cell.centre), normal);
        radius = std::max(radius, glm::distance(flat, centre));
    }
    return radius;
}

gpu::GraphicsSpec bakeSpec(const CharacterModel& model) {
    constexpr VkFormat kVector = VK_FORMAT_R32G32B32_SFLOAT;
    const gpu::VertexStream cells{sizeof(ImpostorCell),
                                  true,
                                  {{kVector, offsetof(ImpostorCell, centre)},
                                   {kVector, offsetof(ImpostorCell, right)},
                                   {kVector, offsetof(ImpostorCell, up)}}};
    return {.shaders = {&shaders::render::impostor_bake_vert, &shaders::render::impostor_bake_frag},
            .targets = {{kAtlasFormat, kAtlasFormat}, kDepthFormat},
            .streams = {wordStream(false), cells},
            .cull = model.traits().doubleSided ? VK_CULL_MODE_NONE : VK_CULL_MODE_BACK_BIT,
            .depth = gpu::Depth::TestAndWrite};
}

/// Draws the atlas's layers, and keeps their cells.
class Baker {
public:
    Baker(gpu::Device& device, const content::Character& character, const CharacterModel& model)
        : character_(character), model_(model), mesh_(character), pipeline_(device, bakeSpec(model)),
          depth_(device, "impostor depth",
                 {.format = kDepthFormat, .size = kAtlasSize, .usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT}) {}

    void bakeLayer(gpu::Commands& commands, const content::BakedClip& clip, float phase, const gpu::Image& colors,
                   const gpu::Image& normals) {
        std::vector<PackedVertex> pose;
        pose.reserve(mesh_.vertices.size());
        for (const content::CharacterVertex& vertex : mesh_.vertices) {
            pose.push_back(packVertex(character_, posedVertex(character_, clip, phase, vertex)));
        }
        const std::vector<ImpostorCell> views = cropCells(pose);
        for (const ImpostorCell& view : views) {
            radius = std::max(radius, flattenedRadius(pose, view, {0.0F, model_.uniforms().centreHeight, 0.0F}));
        }
        const std::uint32_t layer = count32(cells) / kImpostorViews;
        cells.insert(cells.end(), views.begin(), views.end());

        commands.beginRendering({{.image = &colors, .load = gpu::Load::Clear, .layer = layer},
                                 {.image = &normals, .load = gpu::Load::Clear, .layer = layer}},
                                {.image = &depth_, .load = gpu::Load::Clear, .store = false});
        commands.bind(pipeline_, model_.bindings({}));
        commands.push(0.25F / model_.uniforms().radius);
        commands.bindVertices(0, commands.stage(gpu::bytesOf(pose)));
        commands.bindVertices(1, commands.stage(gpu::bytesOf(views)));
        commands.bindIndices(commands.stage(gpu::bytesOf(mesh_.indices)), VK_INDEX_TYPE_UINT32);
        commands.drawIndexed(count32(mesh_.indices), kImpostorViews);
        commands.endRendering();
    }

    std::vector<ImpostorCell> cells;
    float radius = 0.0F;

private:
    const content::Character& character_;
    const CharacterModel& model_;
    BakeMesh mesh_;
    gpu::Pipeline pipeline_;
    gpu::Image depth_;
};

} // namespace

ImpostorAtlas::ImpostorAtlas(gpu::Device& device, const content::Character& character, const CharacterModel& model)
    : clipFrames_(character.clips.size()) {
    for (std::uint32_t action = 0; action < kActionCount; ++action) {
        std::uint32_t& count = clipFrames_[character.actionClips[action]].count;
        count = std::max(count, kFramesPerAction[action]);
    }
    std::uint32_t layers = 0;
    for (FrameRange& frames : clipFrames_) {
        frames.first = std::exchange(layers, layers + frames.count);
    }
    const gpu::ImageSpec spec{.format = kAtlasFormat,
                              .size = kAtlasSize,
                              .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                              .levels = kImpostorLevels,
                              .layers = layers};
    colors_ = {device, "impostor colours", spec};
    normals_ = {device, "impostor normals", spec};

    Baker baker(device, character, model);
    for (std::size_t clip = 0; clip < clipFrames_.size(); ++clip) {
        gpu::runNow(device, [&](gpu::Commands& commands) {
            for (std::uint32_t frame = 0; frame < clipFrames_[clip].count; ++frame) {
                const float phase = static_cast<float>(frame) / static_cast<float>(clipFrames_[clip].count);
                baker.bakeLayer(commands, character.clips[clip], phase, colors_, normals_);
            }
        });
    }
    gpu::runNow(device, [&](gpu::Commands& commands) {
        for (const gpu::Image* atlas : {&colors_, &normals_}) {
            commands.generateMips(*atlas);
            commands.prepare(*atlas, gpu::kShaderRead);
        }
    });
    radius_ = kCellMargin * baker.radius;
    cells_ = gpu::uploadImage(device, "impostor cells",
                              {.format = VK_FORMAT_R32G32B32A32_SFLOAT,
                               .size = {3 * kImpostorViews, layers},
                               .usage = VK_IMAGE_USAGE_STORAGE_BIT},
                              gpu::bytesOf(baker.cells));
}

void ImpostorAtlas::describe(CharacterUniforms& uniforms) const {
    uniforms.radius = std::max(uniforms.radius, radius_);
    for (ActionClip& action : uniforms.actions) {
        action.firstImpostorFrame = clipFrames_[action.layer].first;
        action.impostorFrameCount = clipFrames_[action.layer].count;
    }
}

void ImpostorAtlas::offer(Recorder& recorder) const {
    recorder.offer(kBindImpostorCells, gpu::storage(cells_));
    recorder.offer(kBindImpostorColors, gpu::sampled(colors_, gpu::Filter::Bilinear));
    recorder.offer(kBindImpostorNormals, gpu::sampled(normals_, gpu::Filter::Bilinear));
}

} // namespace froblins::render
