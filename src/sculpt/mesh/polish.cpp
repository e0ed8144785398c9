#include "sculpt/mesh/polish.hpp"

namespace froblins::sculpt {
namespace {

constexpr int kPolishRounds = 6;
constexpr float kShapeWeight = 0.35F;
constexpr float kBridgeHeight = 0.006F; // metres

class Polisher {
public:
    Polisher(Mesh& mesh, const Field& field, float scale)
        : mesh_(mesh), field_(field), bridgeHeight_(scale * kBridgeHeight), fans_(vertexFans(mesh)) {
        for (const vec3 position : mesh_.positions) {
            normals_.push_back(field_.normal(position));
        }
    }

    void flipEdges() {
        for (std::uint32_t t = 0; t < mesh_.triangles.size(); ++t) {
            for (int edge = 0; edge < 3; ++edge) {
                tryFlip(t, edge);
            }
        }
    }

    void slideVertices() {
        for (std::uint32_t vertex = 0; vertex < fans_.size(); ++vertex) {
            vec3 middle(0);
            for (const std::uint32_t t : fans_[vertex]) {
                middle += mesh_.positions[cornerAfter(mesh_.triangles[t], vertex)];
            }
            vec3 step = middle / static_cast<float>(fans_[vertex].size()) - mesh_.positions[vertex];
            step -= normals_[vertex] * dot(step, normals_[vertex]);
            if (!tryMove(vertex, 0.7F * step)) {
                tryMove(vertex, 0.25F * step);
            }
        }
    }

private:
    float flaw(const Triangle& triangle) const {
        const Corners p = mesh_.corners(triangle);
        const float quality = shapeQuality(p);
        if (!(quality > 0)) {
            return kInfinity;
        }
        const vec3 normal = normalize(areaVector(p));
        float sum = kShapeWeight * squared(1 / quality - 1);
        for (int i = 0; i < 3; ++i) {
            // An edge that bridges a hollow sends the rays of the bake past the surface.
            sum += squared(std::max(field_.distance((p[i] + p[(i + 1) % 3]) / 2.0F), 0.0F) / bridgeHeight_);
        }
        for (const std::uint32_t vertex : triangle) {
            const float tilt = 1 - dot(normal, normals_[vertex]);
            sum += tilt * (0.5F + tilt);
        }
        return sum;
    }

    float fanFlaw(std::uint32_t vertex) const {
        float sum = 0;
        for (const std::uint32_t t : fans_[vertex]) {
            sum += flaw(mesh_.triangles[t]);
        }
        return sum;
    }

    bool tryMove(std::uint32_t vertex, vec3 step) {
        const float before = fanFlaw(vertex);
        const vec3 position = mesh_.positions[vertex];
        const vec3 normal = normals_[vertex];
        mesh_.positions[vertex] = field_.project(position + step);
        normals_[vertex] = field_.normal(mesh_.positions[vertex]);
        if (fanFlaw(vertex) < before) {
            return true;
        }
        mesh_.positions[vertex] = position;
        normals_[vertex] = normal;
        return false;
    }

    /// Turns the triangles abc and bad into cad and dbc.
    void tryFlip(std::uint32_t first, int edge) {
        std::vector<Triangle>& triangles = mesh_.triangles;
        const std::uint32_t a = triangles[first][edge];
        const std::uint32_t b = cornerAfter(triangles[first], a);
        const std::uint32_t c = cornerAfter(triangles[first], b);
        const std::uint32_t second =
            *std::ranges::find(fans_[b], a, [&](std::uint32_t t) { return cornerAfter(triangles[t], b); });
        const std::uint32_t d = cornerAfter(triangles[second], a);
        const bool joined = std::ranges::any_of(fans_[c], [&](std::uint32_t t) { return hasCorner(triangles[t], d); });
        if (joined || flaw({c, a, d}) + flaw({d, b, c}) >= flaw(triangles[first]) + flaw(triangles[second])) {
            return;
        }
        triangles[first] = {c, a, d};
        triangles[second] = {d, b, c};
        std::erase(fans_[a], second);
        std::erase(fans_[b], first);
        fans_[c].push_back(second);
        fans_[d].push_back(first);
    }

    Mesh& mesh_;
    const Field& field_;
    float bridgeHeight_;
    IndexLists fans_;
    std::vector<vec3> normals_; ///< The field's, at each vertex
};

} // namespace

void polish(Mesh& mesh, const Field& field, float scale) {
    Polisher polisher(mesh, field, scale);
    for (int round = 0; round < kPolishRounds; ++round) {
        polisher.flipEdges();
        polisher.slideVertices();
    }
}

} // namespace froblins::sculpt
