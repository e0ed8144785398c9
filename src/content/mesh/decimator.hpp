#pragma once

#include "content/mesh/decimate.hpp"

namespace froblins::content {

/// The edge collapses behind decimate.hpp. It works in passes, each of which collapses the cheapest edges that share no
/// vertex, so it needs no priority queue.
class Decimator {
public:
    struct Options {
        double evenness = 0.0;
        std::function<float(vec3)> importance; ///< Or empty
        std::vector<bool> locked;              ///< The vertices that must stay, or empty
    };

    /// Whether handles may close, and parts vanish.
    enum class Topology : std::uint8_t { Keep, Change };

    /// No triangle may name a vertex twice.
    Decimator(Mesh mesh, Options options);

    /// Returns how many triangles are left, which is more than `target` if no edge can go.
    std::size_t reduceTo(std::size_t target, Topology topology);

    DecimatedMesh result() const;

private:
    /// The cost x'Ax - 2b'x + c of a position x.
    struct Quadric {
        glm::dmat3 a{0.0};
        glm::dvec3 b{0.0};
        double c = 0;

        static Quadric about(glm::dvec3 point, const glm::dmat3& a) { return {a, a * point, dot(point, a * point)}; }
        Quadric operator+(const Quadric& other) const { return {a + other.a, b + other.b, c + other.c}; }
    };

    /// Of the triangles on an edge, how many run each way along it.
    ivec2 sidesOf(std::uint32_t from, std::uint32_t to) const;
    void findRims();
    std::pair<vec3, double> bestPlace(std::uint32_t from, std::uint32_t to) const;
    std::size_t collapseCheapest(std::size_t share, std::size_t surplus, Topology topology);
    bool keepsTopology(std::uint32_t from, std::uint32_t to) const;
    bool foldsOver(std::uint32_t moved, std::uint32_t other, vec3 position) const;
    std::size_t collapse(std::uint32_t from, std::uint32_t to, vec3 position);
    std::size_t removeDoubledTriangles(std::uint32_t vertex);
    void remove(std::uint32_t triangle);

    Mesh mesh_;
    std::vector<bool> locked_;
    std::vector<bool> onRim_; ///< It has an edge that is not plainly between two triangles
    IndexLists fans_;
    std::vector<Quadric> quadrics_;
    std::vector<std::uint32_t> alive_; ///< Collapsed triangles are zeroed, and leave this list after each pass
};

} // namespace froblins::content
