#include "sculpt/mesh/decimate.hpp"

#include <algorithm>
#include <utility>

#include "core/error.hpp"

namespace froblins::sculpt {
namespace {

constexpr double kEvenness = 0.012; // Weight of the distance along the surface against that across it
constexpr float kLeastNormalAgreement = 0.3F;
constexpr std::size_t kPassShare = 6; // A pass tries the cheapest sixth of the edges

/// The cost x'Ax - 2b'x + c of a position x.
struct Quadric {
    glm::dmat3 a{0.0};
    glm::dvec3 b{0.0};
    double c = 0;

    Quadric operator+(const Quadric& other) const { return {a + other.a, b + other.b, c + other.c}; }
    glm::dvec3 best() const { return inverse(a) * b; }
    double leastCost() const { return c - dot(b, best()); }
};

struct Edge {
    float cost;
    std::uint32_t from;
    std::uint32_t to;

    auto operator<=>(const Edge&) const = default;
};

class Decimator {
public:
    Decimator(Mesh mesh, const std::function<float(vec3)>& importance)
        : mesh_(std::move(mesh)), fans_(vertexFans(mesh_)), quadrics_(mesh_.positions.size()),
          alive_(mesh_.triangles.size()) {
        for (std::uint32_t t = 0; t < alive_.size(); ++t) {
            alive_[t] = t;
            const Corners p = mesh_.corners(mesh_.triangles[t]);
            const glm::dvec3 normal = normalize(areaVector(p));
            const glm::dvec3 centre = centroid(p);
            const double weight = length(areaVector(p)) * importance(centroid(p));
            const glm::dmat3 a = weight * (outerProduct(normal, normal) + glm::dmat3(kEvenness));
            for (const std::uint32_t vertex : mesh_.triangles[t]) {
                quadrics_[vertex] = quadrics_[vertex] + Quadric{a, a * centre, dot(centre, a * centre)};
            }
        }
    }

    Mesh reduceTo(std::size_t target) {
        std::size_t share = kPassShare;
        while (alive_.size() > target) {
            if (collapseCheapest(share, (alive_.size() - target + 1) / 2) == 0 && --share == 0) {
                throw Error("cannot simplify a mesh below {} triangles, to {}", alive_.size(), target);
            }
            std::erase_if(alive_, [&](std::uint32_t t) { return mesh_.triangles[t] == Triangle{}; });
        }
        return extract(mesh_, alive_);
    }

private:
    /// Collapses at most `limit` edges that share no vertex, and returns how many.
    std::size_t collapseCheapest(std::size_t share, std::size_t limit) {
        std::vector<Edge> edges;
        for (const std::uint32_t t : alive_) {
            for (const std::uint32_t from : mesh_.triangles[t]) {
                if (const std::uint32_t to = cornerAfter(mesh_.triangles[t], from); from < to) {
                    edges.push_back({static_cast<float>((quadrics_[from] + quadrics_[to]).leastCost()), from, to});
                }
            }
        }
        const auto last = edges.begin() + static_cast<std::ptrdiff_t>(edges.size() / share);
        std::nth_element(edges.begin(), last, edges.end());
        edges.erase(last, edges.end());
        std::sort(edges.begin(), edges.end());

        std::vector<bool> touched(mesh_.positions.size());
        std::size_t done = 0;
        for (const Edge& edge : edges) {
            if (done < limit && !touched[edge.from] && !touched[edge.to] && tryCollapse(edge.from, edge.to)) {
                touched[edge.from] = touched[edge.to] = true;
                ++done;
            }
        }
        return done;
    }

    /// The link condition: the ends may share no neighbour but the two across the edge.
    bool keepsTopology(std::uint32_t from, std::uint32_t to) const {
        int shared = 0;
        for (const std::uint32_t a : fans_[from]) {
            for (const std::uint32_t b : fans_[to]) {
                shared += cornerAfter(mesh_.triangles[a], from) == cornerAfter(mesh_.triangles[b], to) ? 1 : 0;
            }
        }
        return shared == 2 && fans_[from].size() + fans_[to].size() > 6;
    }

    bool foldsOver(std::uint32_t moved, std::uint32_t other, vec3 position) const {
        return std::ranges::any_of(fans_[moved], [&](std::uint32_t t) {
            const Triangle& triangle = mesh_.triangles[t];
            if (hasCorner(triangle, other)) {
                return false;
            }
            Corners p = mesh_.corners(triangle);
            const vec3 before = areaVector(p);
            p[std::ranges::find(triangle, moved) - triangle.begin()] = position;
            const vec3 after = areaVector(p);
            return dot(before, after) <= kLeastNormalAgreement * length(before) * length(after);
        });
    }

    bool tryCollapse(std::uint32_t from, std::uint32_t to) {
        const Quadric sum = quadrics_[from] + quadrics_[to];
        const vec3 position = sum.best();
        if (!keepsTopology(from, to) || foldsOver(from, to, position) || foldsOver(to, from, position)) {
            return false;
        }
        for (const std::uint32_t t : std::exchange(fans_[from], {})) {
            Triangle& triangle = mesh_.triangles[t];
            if (hasCorner(triangle, to)) {
                for (const std::uint32_t vertex : std::exchange(triangle, {})) {
                    std::erase(fans_[vertex], t);
                }
            } else {
                std::ranges::replace(triangle, from, to);
                fans_[to].push_back(t);
            }
        }
        mesh_.positions[to] = position;
        quadrics_[to] = sum;
        return true;
    }

    Mesh mesh_;
    IndexLists fans_;
    std::vector<Quadric> quadrics_;
    std::vector<std::uint32_t> alive_; ///< Collapsed triangles are zeroed, and leave this list after each pass
};

} // namespace

Mesh decimate(Mesh mesh, std::size_t triangleCount, const std::function<float(vec3)>& importance) {
    return Decimator(std::move(mesh), importance).reduceTo(triangleCount);
}

} // namespace froblins::sculpt
