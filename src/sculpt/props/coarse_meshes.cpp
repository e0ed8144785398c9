#include "sculpt/props/coarse_meshes.hpp"

#include <deque>

#include "content/mesh/decimator.hpp"
#include "content/mesh/triangle_tree.hpp"
#include "content/model/shading_frames.hpp"
#include "core/parallel.hpp"
#include "sculpt/mesh/polygonise.hpp"

namespace froblins::sculpt::props {
namespace {

using content::TriangleTree;
using content::bake::DetailSample;

constexpr std::array kCellsAcross{60.0F, 34.0F, 20.0F};
/// The charts' size for each coarse mesh, in step with the largest that it is drawn at.
constexpr std::array kChartSizes{1.0F, 0.42F, 0.2F};
constexpr std::array kTrunkSides{6U, 4U, 3U};
constexpr float kCrownFoot = 1.4F; ///< Metres below which a tree has only its trunk
/// In cells. Over a half, so that the flood cannot slip between two samples.
constexpr float kSkinOffset = 0.6F;
constexpr double kEvenness = 0.004; ///< As for a baked sculpt

/// The distance from a skin around a model, on a grid. Hollows that the outside does not reach are solid.
class SkinField {
public:
    SkinField(const TriangleTree& tree, const Box& box, float cell)
        : cell_(cell), origin_(box.min - 3 * cell), size_(ivec3(box.size() / cell) + 8),
          values_(static_cast<std::size_t>(size_.x) * size_.y * size_.z) {
        parallelForRuns(values_.size(), [&](std::size_t index) {
            const auto at = static_cast<int>(index);
            const vec3 point =
                origin_ + cell * vec3(ivec3(at % size_.x, at / size_.x % size_.y, at / size_.x / size_.y));
            values_[index] = tree.nearest(point).distance - kSkinOffset * cell;
        });
        fillHollows();
    }

    float operator()(vec3 point) const {
        const vec3 at = clamp((point - origin_) / cell_, vec3(0), vec3(size_) - 1.001F);
        float sum = 0;
        for (int corner = 0; corner < 8; ++corner) {
            const ivec3 step(corner & 1, (corner >> 1) & 1, corner >> 2);
            const vec3 share = mix(1.0F - fract(at), fract(at), vec3(step));
            sum += share.x * share.y * share.z * values_[indexOf(ivec3(at) + step)];
        }
        return sum;
    }

private:
    std::size_t indexOf(ivec3 at) const { return at.x + size_.x * (at.y + size_.y * at.z); }

    /// The flood starts above, and keeps above the ground, since models are open underneath. It passes only wide gaps,
    /// and from those seeps a few cells farther, so it does not get into a hut under the eaves.
    void fillHollows() {
        constexpr float kWideGap = 1.3F; // In cells, to either side
        constexpr int kSeepage = 4;
        std::vector<bool> isOutside(values_.size());
        for (std::deque<std::pair<ivec3, int>> pending{{size_ - 1, 0}}; !pending.empty();) {
            const auto [at, seeped] = pending.front();
            pending.pop_front();
            if (isOutside[indexOf(at)]) {
                continue;
            }
            isOutside[indexOf(at)] = true;
            const bool isUnderground = origin_.y + cell_ * static_cast<float>(at.y) < 0;
            for (const ivec3 step :
                 {ivec3(0, -1, 0), ivec3(0, 1, 0), ivec3(1, 0, 0), ivec3(-1, 0, 0), ivec3(0, 0, 1), ivec3(0, 0, -1)}) {
                const ivec3 next = at + step;
                if (next != clamp(next, ivec3(0), size_ - 1) || values_[indexOf(next)] <= 0 ||
                    (isUnderground && step.y >= 0)) {
                    continue;
                }
                if (seeped == 0 && values_[indexOf(next)] > kWideGap * cell_) {
                    pending.emplace_front(next, 0);
                } else if (seeped < kSeepage) {
                    pending.emplace_back(next, seeped + 1);
                }
            }
        }
        for (std::size_t index = 0; index < values_.size(); ++index) {
            values_[index] = isOutside[index] ? values_[index] : std::min(values_[index], -0.25F * cell_);
        }
    }

    float cell_;
    vec3 origin_;
    ivec3 size_;
    std::vector<float> values_;
};

Box boxOf(const Mesh& mesh) {
    Box box;
    std::ranges::for_each(mesh.positions, [&](vec3 position) { box.include(position); });
    return box;
}

Mesh skinOf(const TriangleTree& tree, const Box& box, float cell, std::size_t triangleCount, float deepest) {
    const SkinField skin(tree, box, cell);
    const Shape shape{[&](vec3 point) { return std::max(skin(point), deepest - point.y); },
                      {box.min - cell, box.max + cell}};
    Mesh dense = polygonise(solid({{shape}}), cell);
    const std::vector<vec3> normals = content::vertexNormals(dense);
    for (std::size_t vertex = 0; vertex < normals.size(); ++vertex) {
        dense.positions[vertex] -= 0.75F * kSkinOffset * cell * normals[vertex];
    }
    content::Decimator decimator(std::move(dense), {.evenness = kEvenness});
    decimator.reduceTo(triangleCount, content::Decimator::Topology::Keep);
    decimator.reduceTo(triangleCount, content::Decimator::Topology::Change);
    return decimator.result().mesh;
}

/// A closed, tapering prism, from under the ground into the crown.
void addTrunk(Mesh& mesh, float radius, float height, std::uint32_t sides) {
    const std::uint32_t first = count32(mesh.positions);
    for (std::uint32_t side = 0; side < sides; ++side) {
        const vec3 out = turn(0, 360.0F * static_cast<float>(side) / static_cast<float>(sides)) * kForward;
        mesh.positions.insert(mesh.positions.end(),
                              {1.35F * radius * out - 0.8F * kUp, 0.2F * radius * out + height * kUp});
        const std::uint32_t own = first + 2 * side;
        const std::uint32_t next = first + 2 * ((side + 1) % sides);
        mesh.triangles.insert(mesh.triangles.end(), {{own, next, next + 1}, {own, next + 1, own + 1}});
        if (side > 0 && side + 1 < sides) {
            mesh.triangles.insert(mesh.triangles.end(), {{first, next, own}, {first + 1, own + 1, next + 1}});
        }
    }
}

/// One model as the source of a bake.
struct Original {
    explicit Original(const Assembly& assembly)
        : model(assembly), shape(assembly.surface.shape()), tree(shape.positions, shape.indices()), box(boxOf(shape)) {}

    const Assembly& model;
    Mesh shape;
    TriangleTree tree;
    Box box;
};

/// What is seen on looking at a point of the skin from `reach` metres off.
DetailSample lookAt(const Original& original, std::span<const Atlas> atlases, vec3 position, vec3 normal, float reach) {
    const auto facesOut = [&](std::uint32_t triangle) {
        return dot(areaVector(original.shape.corners(original.shape.triangles[triangle])), normal) > 0;
    };
    TriangleTree::Hit hit = original.tree.firstAlong(position + reach * normal, -normal, 3 * reach, facesOut);
    hit = std::isinf(hit.distance) ? original.tree.nearest(position) : hit;
    const Triangle& triangle = original.shape.triangles[hit.triangle];
    const std::vector<PropPoint>& points = original.model.surface.points;
    const auto blend = [&](auto member) {
        return points[triangle[0]].*member * hit.shares.x + points[triangle[1]].*member * hit.shares.y +
               points[triangle[2]].*member * hit.shares.z;
    };
    const Atlas& atlas = atlases[points[triangle[0]].layer];
    const vec2 uv = blend(&PropPoint::uv);
    const vec3 up = blend(&PropPoint::normal);
    const vec3 tangent = blend(&PropPoint::tangent);
    const vec3 surface = vec3(texelOf(atlas.surface, uv)) * vec3(blend(&PropPoint::occlusion), 1, 1);
    const vec3 color = vec3(texelOf(atlas.color, uv)) * pow(blend(&PropPoint::tint), vec3(1 / 2.2F));
    using content::bake::toBytes;
    // One sample of a normal map stands for many here, so it counts for only half.
    return {.normal = up + mat3(tangent, cross(up, tangent), up) * (2.0F * vec3(texelOf(atlas.normals, uv)) - 1.0F),
            .surface = toBytes(surface),
            .colors = {toBytes(color), toBytes(texelOf(atlas.light, uv))}};
}

} // namespace

Atlas bakeCoarseMeshes(std::span<const Assembly> models, std::span<const Atlas> atlases, int size) {
    struct Job {
        const Original* original;
        float cell;
    };
    std::deque<Original> originals;
    std::vector<Job> jobs;
    std::vector<content::bake::Shell> shells;
    for (const Assembly& model : models) {
        if (model.coarseCounts[0] == 0) {
            continue;
        }
        const Original& original = originals.emplace_back(model);
        const float extent = length(original.box.size());
        for (std::size_t lod = 0; lod < kCellsAcross.size(); ++lod) {
            const Job& job = jobs.emplace_back(Job{&original, 0.6F * extent / kCellsAcross.at(lod)});
            const float deepest = model.trunkRadius > 0 ? kCrownFoot : std::max(original.box.min.y, -0.7F) - job.cell;
            Mesh skin = skinOf(original.tree, original.box, job.cell, model.coarseCounts.at(lod), deepest);
            if (model.trunkRadius > 0) {
                addTrunk(skin, model.trunkRadius, model.trunkHeight, kTrunkSides.at(lod));
            }
            const float density = model.mapShare * kChartSizes.at(lod) / extent;
            shells.push_back(
                {skin, std::vector<Influences>(skin.positions.size()), chartsOf(skin, [=](vec3 point, vec3 normal) {
                     return density * (normal.y > -0.5F ? 1.0F : point.y < 0 ? 0.1F : 0.6F);
                 })});
        }
    }
    Atlas atlas =
        bakeAtlas(shells, count32(atlases), size, [&](std::size_t shell, const content::bake::CagePoint& point) {
            return lookAt(*jobs[shell].original, atlases, point.position, point.normal, 1.5F * jobs[shell].cell);
        });
    for (std::size_t shell = 0; shell < jobs.size(); ++shell) {
        const Original& original = *jobs[shell].original;
        for (PropPoint& point : atlas.meshes[shell].points) {
            point.lamplight = original.model.surface
                                  .points[original.shape.triangles[original.tree.nearest(point.position).triangle][0]]
                                  .lamplight;
        }
    }
    return atlas;
}

} // namespace froblins::sculpt::props
