#include "gpu/constants.hpp"

#include <algorithm>

namespace froblins::gpu {

Constants::Constants(std::initializer_list<Constant> constants) {
    for (const Constant constant : constants) {
        set(constant);
    }
}

void Constants::set(Constant constant) {
    const auto place = std::ranges::lower_bound(constants_, constant.id, {}, &Constant::id);
    if (place != constants_.end() && place->id == constant.id) {
        *place = constant;
    } else {
        constants_.insert(place, constant);
    }
}

Constants Constants::with(const Constants& others) const {
    Constants all = *this;
    for (const Constant constant : others.constants_) {
        all.set(constant);
    }
    return all;
}

Constants Constants::only(std::span<const std::uint32_t> ids) const {
    Constants kept = *this;
    std::erase_if(kept.constants_, [&](Constant constant) { return std::ranges::count(ids, constant.id) == 0; });
    return kept;
}

} // namespace froblins::gpu
