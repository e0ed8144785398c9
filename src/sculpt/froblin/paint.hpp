#pragma once

#include "sculpt/piece.hpp"

namespace froblins::sculpt {

constexpr Colors everySkin(std::uint32_t hex) {
    return {rgb(hex), rgb(hex), rgb(hex), rgb(hex)};
}

/// The four skins: moss, pond, olive and slate. None is near the colour of trodden earth or of gold.
namespace palette {
inline constexpr Colors kFlank{rgb(0x7CA040), rgb(0x489C74), rgb(0x6C8434), rgb(0x4C8490)};
inline constexpr Colors kBack{rgb(0x5A8438), rgb(0x347C62), rgb(0x506430), rgb(0x3C6478)};
inline constexpr Colors kBlotch{rgb(0x34582C), rgb(0x1C4C4C), rgb(0x3C3822), rgb(0x2C3858)};
inline constexpr Colors kBelly{rgb(0xD8CC8C), rgb(0xC8D49C), rgb(0xDCC488), rgb(0xCCCCA8)};
inline constexpr Colors kWart{rgb(0xC4BC58), rgb(0xA4CC78), rgb(0xD0A050), rgb(0x98BCA8)};
inline constexpr Colors kBlush{rgb(0xD88040), rgb(0xE09840), rgb(0xC86838), rgb(0xD87C5C)};
inline constexpr Colors kLip{rgb(0xBCB664), rgb(0x9CC48C), rgb(0xB0AC60), rgb(0x9CB8A8)};
inline constexpr Colors kIris{rgb(0xFFC628), rgb(0xFFB020), rgb(0xFFD84A), rgb(0xFFBE30)};
} // namespace palette

/// Brushes a colour over what is there.
inline void coat(Finish& finish, const Colors& colors, float opacity) {
    for (std::size_t skin = 0; skin < kSkinCount; ++skin) {
        finish.colors[skin] = mix(finish.colors[skin], colors[skin], opacity);
    }
}

inline void shade(Finish& finish, float brightness) {
    for (vec3& color : finish.colors) {
        color *= brightness;
    }
}

/// Two charts: the side that faces along `axis`, and the other.
inline ChartPlan frontAndBack(vec3 axis, float frontDensity, float backDensity) {
    return [=](vec3, vec3 normal) {
        return dot(normal, axis) > 0 ? ChartHint{0, frontDensity} : ChartHint{1, backDensity};
    };
}

} // namespace froblins::sculpt
