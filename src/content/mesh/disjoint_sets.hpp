#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

namespace froblins::content {

/// Union-find over the numbers below a count.
class DisjointSets {
public:
    explicit DisjointSets(std::size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0U); }

    std::uint32_t find(std::uint32_t item) {
        while (parents_[item] != item) {
            item = parents_[item] = parents_[parents_[item]];
        }
        return item;
    }

    /// The set keeps the name of `into`.
    void merge(std::uint32_t item, std::uint32_t into) { parents_[find(item)] = find(into); }

private:
    std::vector<std::uint32_t> parents_;
};

} // namespace froblins::content
