#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/math.hpp"

namespace froblins {

/// A row-major rectangle of values with row 0 on top: an image, a map or a field.
template <typename T>
class Grid {
public:
    Grid() = default;
    Grid(int width, int height, T fill = T{})
        : width_(width), height_(height), cells_(static_cast<std::size_t>(width) * height, fill) {}

    int width() const { return width_; }
    int height() const { return height_; }
    ivec2 size() const { return {width_, height_}; }
    bool empty() const { return cells_.empty(); }
    bool contains(int x, int y) const { return x >= 0 && y >= 0 && x < width_ && y < height_; }

    T& operator()(int x, int y) { return cells_[static_cast<std::size_t>(y) * width_ + x]; }
    const T& operator()(int x, int y) const { return cells_[static_cast<std::size_t>(y) * width_ + x]; }

    /// The nearest cell inside the grid.
    const T& clamped(int x, int y) const {
        return (*this)(glm::clamp(x, 0, width_ - 1), glm::clamp(y, 0, height_ - 1));
    }

    std::span<T> cells() { return cells_; }
    std::span<const T> cells() const { return cells_; }

    bool operator==(const Grid&) const = default;

private:
    int width_ = 0;
    int height_ = 0;
    std::vector<T> cells_;
};

} // namespace froblins
