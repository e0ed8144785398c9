#pragma once

#include <vector>

#include "core/math.hpp"
#include "core/random.hpp"

namespace froblins::content {

/// Numbers keys in the order in which they first come. It is a hash table that costs a few words for each of tens of
/// millions, where std::unordered_map costs ten. `Key` is a vector of unsigned integers.
template <typename Key>
class Welder {
public:
    std::uint32_t numberOf(const Key& key) {
        if (2 * keys_.size() >= slots_.size()) {
            grow();
        }
        std::uint32_t& slot = find(key);
        if (slot == kEmpty) {
            slot = count32(keys_);
            keys_.push_back(key);
        }
        return slot;
    }

    const std::vector<Key>& keys() const { return keys_; }

private:
    static constexpr std::uint32_t kEmpty = ~0U;

    std::uint32_t& find(const Key& key) {
        std::uint32_t hash = 0;
        for (int word = 0; word < Key::length(); ++word) {
            hash = hash32(hash ^ key[word]);
        }
        std::size_t at = hash & (slots_.size() - 1);
        while (slots_[at] != kEmpty && keys_[slots_[at]] != key) {
            at = (at + 1) & (slots_.size() - 1);
        }
        return slots_[at];
    }

    void grow() {
        slots_.assign(std::max<std::size_t>(2 * slots_.size(), 64), kEmpty);
        for (std::uint32_t number = 0; number < keys_.size(); ++number) {
            find(keys_[number]) = number;
        }
    }

    std::vector<Key> keys_;
    std::vector<std::uint32_t> slots_;
};

} // namespace froblins::content
