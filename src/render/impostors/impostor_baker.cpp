#include "render/impostors/impostor_baker.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/cache.hpp"
#include "core/log.hpp"
#include "gpu/blocking.hpp"
#include "render/frame/baked_images.hpp"
#include "render/models/pose_bounds.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

using namespace shared;

constexpr VkFormat kBakeDepthFormat = VK_FORMAT_D16_UNORM;

/// Its error is less than a texel of a cell.
constexpr std::uint32_t kBakedLod = kLodFar + 1;

/// Leaves an empty texel round the figure, for the filter to fade into.
constexpr float kCellMargin = 1.0F + 2.0F / kImpostorCellPixels;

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
std::vector<ImpostorCell> cropCells(std::span<const BindPoseVertex> pose) {
    std::vector<ImpostorCell> cells;
    for (std::uint32_t ring = 0; ring < kImpostorRings; ++ring) {
        for (std::uint32_t step = 0; step < viewsOnRing(ring); ++step) {
            const mat3 axes = viewAxes(ring, step);
            Box seen;
            float depth = 0.0F;
            for (const BindPoseVertex& vertex : pose) {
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
float flattenedRadius(std::span<const BindPoseVertex> pose, const ImpostorCell& cell, vec3 centre) {
    const vec3 normal = glm::normalize(glm::cross(vec3(cell.right), vec3(cell.up)));
    float radius = 0.0F;
    for (const BindPoseVertex& vertex : pose) {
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
            .constants = model.constants(),
            .targets = {{kImpostorFormat, kImpostorFormat}, kBakeDepthFormat},
            .streams = {wordStream(false), cells},
            .cull = model.cullMode(VK_CULL_MODE_BACK_BIT),
            .depth = gpu::Depth::TestAndWrite};
}

} // namespace

ImpostorBaker::ImpostorBaker(const content::Character& character, const CharacterModel& model)
    : character_(character), model_(model) {
    std::map<std::uint32_t, std::uint32_t> renumbered;
    for (const std::uint32_t index : indicesOfLod(character, kBakedLod)) {
        const auto [entry, isNew] = renumbered.try_emplace(index, count32(vertices_));
        if (isNew) {
            vertices_.push_back(character.vertices[index]);
        }
        indices_.push_back(entry->second);
    }
}

void ImpostorBaker::addLayer(const content::BakedClip& clip, float phase) {
    std::vector<BindPoseVertex>& pose = poses_.emplace_back();
    for (const content::CharacterVertex& vertex : vertices_) {
        pose.push_back(packVertex(character_, posedVertex(character_, clip, phase, vertex)));
    }
    std::ranges::copy(cropCells(pose), std::back_inserter(cells_));
}

float ImpostorBaker::reach(std::uint32_t layer, float centreHeight) const {
    float radius = 0.0F;
    for (const ImpostorCell& cell : std::span(cells_).subspan(layer * kImpostorViews, kImpostorViews)) {
        radius = std::max(radius, flattenedRadius(poses_[layer], cell, {0.0F, centreHeight, 0.0F}));
    }
    return kCellMargin * radius;
}

float ImpostorBaker::error() const {
    float sum = 0.0F;
    for (std::size_t index = 0; index < cells_.size(); ++index) {
        const ImpostorCell& cell = cells_[index];
        const std::vector<BindPoseVertex>& pose = poses_[index / kImpostorViews];
        const vec3 normal = glm::normalize(glm::cross(vec3(cell.right), vec3(cell.up)));
        float depth = 0.0F;
        for (const BindPoseVertex& vertex : pose) {
            depth += std::abs(glm::dot(vertex.position - vec3(cell.centre), normal)) / static_cast<float>(pose.size());
        }
        const float texel = (glm::length(cell.right) + glm::length(cell.up)) / kImpostorCellPixels;
        sum += texel + depth * std::tan(0.5F * kRingSpacing);
    }
    return sum / static_cast<float>(cells_.size());
}

std::uint64_t ImpostorBaker::key() const {
    std::uint64_t hash = 0;
    const auto add = [&](const auto& data) { hash = cache::hashBytes(hash, gpu::bytesOf(data)); };
    for (const gpu::Shader* shader : bakeSpec(model_).shaders) {
        add(bytesOfCode(*shader));
    }
    add(std::array{kImpostorCellPixels, kImpostorLevels, bakeSpec(model_).cull});
    add(model_.uniforms().emissions);
    add(indices_);
    add(cells_);
    std::ranges::for_each(poses_, add);
    for (const auto* maps : {&character_.colorMaps, &character_.surfaceMaps}) {
        std::ranges::for_each(*maps, [&](const content::ColorImage& map) { add(map.cells()); });
    }
    return hash;
}

void ImpostorBaker::draw(const gpu::Image& colors, const gpu::Image& normals) const {
    gpu::Device& device = colors.device();
    const gpu::Pipeline pipeline(device, bakeSpec(model_));
    const gpu::Image depth(
        device, "impostor depth",
        {.format = kBakeDepthFormat, .size = kImpostorLayerSize, .usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT});
    for (std::uint32_t layer = 0; layer < poses_.size(); ++layer) {
        log::progress("Baking the impostors", layer, poses_.size());
        gpu::runNow(device, [&](gpu::Commands& commands) {
            commands.beginRendering({{.image = &colors, .load = gpu::Load::Clear, .layer = layer},
                                     {.image = &normals, .load = gpu::Load::Clear, .layer = layer}},
                                    {.image = &depth, .load = gpu::Load::Clear, .store = false});
            commands.bind(pipeline, {}, {}, model_.bindings(commands, presetSettings(Quality::Low)));
            commands.push(0.25F / model_.uniforms().radius);
            commands.bindVertices(0, commands.stage(gpu::bytesOf(poses_[layer])));
            commands.bindVertices(
                1, commands.stage(gpu::bytesOf(std::span(cells_).subspan(layer * kImpostorViews, kImpostorViews))));
            commands.bindIndices(commands.stage(gpu::bytesOf(indices_)), VK_INDEX_TYPE_UINT32);
            commands.drawIndexed(count32(indices_), kImpostorViews);
            commands.endRendering();
        });
    }
    gpu::runNow(device, [&](gpu::Commands& commands) {
        commands.generateMips(colors);
        commands.generateMips(normals);
    });
    log::progress("Baking the impostors", poses_.size(), poses_.size());
}

} // namespace froblins::render
