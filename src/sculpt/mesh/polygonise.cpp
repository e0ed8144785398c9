#include "sculpt/mesh/polygonise.hpp"

#include <unordered_map>

#include "core/parallel.hpp"

namespace froblins::sculpt {
namespace {

constexpr float kCornerClearance = 0.08F; // Of an edge: keeps triangles from collapsing onto a grid point
constexpr float kSafeStep = 0.6F;         // Of the reported distance, which may be too long

/// A cube's six tetrahedra about its diagonal, all right-handed. A corner's bits are its x, y and z.
constexpr std::array<std::array<int, 4>, 6> kTetrahedra{
    {{0, 1, 3, 7}, {0, 3, 2, 7}, {0, 2, 6, 7}, {0, 6, 4, 7}, {0, 4, 5, 7}, {0, 5, 1, 7}}};

class Marcher {
public:
    Marcher(const Field& field, float spacing)
        : spacing_(spacing), origin_(field.bounds().min - 2 * spacing),
          size_(ivec3(field.bounds().size() / spacing) + 6),
          values_(static_cast<std::size_t>(size_.x) * size_.y * size_.z) {
        parallelFor(static_cast<std::size_t>(size_.y) * size_.z, [&](std::size_t row) { sampleRow(field, row); });
    }

    Mesh march() && {
        for (int z = 0; z + 1 < size_.z; ++z) {
            for (int y = 0; y + 1 < size_.y; ++y) {
                for (int x = 0; x + 1 < size_.x; ++x) {
                    marchCube(x + size_.x * (y + size_.y * z));
                }
            }
        }
        return std::move(mesh_);
    }

private:
    vec3 positionOf(int point) const {
        return origin_ + spacing_ * vec3(ivec3(point % size_.x, point / size_.x % size_.y, point / size_.x / size_.y));
    }

    /// Far from the surface only the sign matters, so one sample stands for several.
    void sampleRow(const Field& field, std::size_t row) {
        const int end = static_cast<int>(row + 1) * size_.x;
        for (int point = end - size_.x; point < end;) {
            const float value = field.distance(positionOf(point));
            const int run = std::clamp(static_cast<int>(kSafeStep * std::abs(value) / spacing_) - 1, 1, end - point);
            std::fill_n(values_.begin() + point, run, value);
            point += run;
        }
    }

    void marchCube(int first) {
        std::array<int, 8> points{};
        int inside = 0;
        for (int corner = 0; corner < 8; ++corner) {
            points[corner] = first + (corner & 1) + size_.x * (((corner >> 1) & 1) + size_.y * (corner >> 2));
            inside += values_[points[corner]] < 0 ? 1 : 0;
        }
        if (inside % 8 != 0) {
            for (const auto& [a, b, c, d] : kTetrahedra) {
                marchTetrahedron({points[a], points[b], points[c], points[d]});
            }
        }
    }

    void marchTetrahedron(std::array<int, 4> points) {
        // Bring the inside corners to the front. Each swap reverses the handedness.
        int inside = 0;
        bool reversed = false;
        for (int i = 0; i < 4; ++i) {
            if (values_[points[i]] < 0) {
                reversed ^= i != inside;
                std::swap(points[i], points[inside++]);
            }
        }
        const auto emit = [&](Triangle t) { mesh_.triangles.push_back(reversed ? Triangle{t[0], t[2], t[1]} : t); };
        const auto [a, b, c, d] = points;
        if (inside == 1) {
            emit({crossing(a, b), crossing(a, c), crossing(a, d)});
        } else if (inside == 2) {
            emit({crossing(a, c), crossing(a, d), crossing(b, d)});
            emit({crossing(a, c), crossing(b, d), crossing(b, c)});
        } else if (inside == 3) {
            emit({crossing(a, d), crossing(b, d), crossing(c, d)});
        }
    }

    std::uint32_t crossing(int inside, int outside) {
        const std::uint64_t edge = inside * values_.size() + outside;
        const auto [entry, isNew] = crossings_.try_emplace(edge, count32(mesh_.positions));
        if (isNew) {
            const float t = values_[inside] / (values_[inside] - values_[outside]);
            mesh_.positions.push_back(
                mix(positionOf(inside), positionOf(outside), std::clamp(t, kCornerClearance, 1 - kCornerClearance)));
        }
        return entry->second;
    }

    float spacing_;
    vec3 origin_;
    ivec3 size_;
    std::vector<float> values_;
    std::unordered_map<std::uint64_t, std::uint32_t> crossings_;
    Mesh mesh_;
};

} // namespace

Mesh polygonise(const Field& field, float spacing) {
    return Marcher(field, spacing).march();
}

} // namespace froblins::sculpt
