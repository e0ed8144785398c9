#pragma once

#include "sculpt/piece.hpp"

namespace froblins::sculpt {

constexpr vec3 rgb(std::uint32_t hex) {
    return {static_cast<float>(hex >> 16U) / 255, static_cast<float>((hex >> 8U) & 255U) / 255,
            static_cast<float>(hex & 255U) / 255};
}

constexpr Colors everySkin(std::uint32_t hex) {
    return {rgb(hex), rgb(hex), rgb(hex), rgb(hex)};
}

/// The four skins: moss, pond, ochre and slate.
namespace palette {
inline constexpr Colors kFlank{rgb(0x84A440), rgb(0x54A074), rgb(0xC08F3C), rgb(0x7E9496)};
inline constexpr Colors kBack{rgb(0x527A34), rgb(0x2C705A), rgb(0x8E5A2A), rgb(0x52647A)};
inline constexpr Colors kBlotch{rgb(0x2C5026), rgb(0x16444A), rgb(0x5A321E), rgb(0x343A54)};
inline constexpr Colors kBelly{rgb(0xE6DA9C), rgb(0xD8E4B0), rgb(0xF0DCA8), rgb(0xDEDCC4)};
inline constexpr Colors kWart{rgb(0xC4BC58), rgb(0xA4CC78), rgb(0xE6BC68), rgb(0xC4C0B8)};
inline constexpr Colors kBlush{rgb(0xD8884A), rgb(0xE0A04C), rgb(0xC85A3A), rgb(0xD08478)};
inline constexpr Colors kLip{rgb(0xC4BE6C), rgb(0xA4CC98), rgb(0xE0B478), rgb(0xB8BCBC)};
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
