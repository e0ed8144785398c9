#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sculpt/form/field.hpp"
#include "sculpt/shared_types.hpp"

namespace froblins::sculpt::props {

/// What a point of a smooth form becomes once it is detailed and painted.
struct Coat {
    float height = 0;    ///< Metres above the smooth form
    vec3 color{};        ///< sRGB-encoded
    float occlusion = 1; ///< From fine detail only
    float roughness = 0.85F;
    float metalness = 0;
    float glow = 0;     ///< 0 to 1
    float thinness = 0; ///< 0 to 1: how much of the sun shines through

    /// Brushes a colour over what is there.
    void brush(std::uint32_t hex, float opacity) { color = mix(color, rgb(hex), std::clamp(opacity, 0.0F, 1.0F)); }
};

using Brushwork = std::function<Coat(vec3 position, vec3 normal)>;

/// How many texels a metre a place deserves, beside the rest of its atlas.
using Density = std::function<float(vec3 position, vec3 normal)>;

inline Density even(float density) {
    return [=](vec3, vec3) { return density; };
}

/// Something that is sculpted and baked once, and then used many times over in the models.
struct Piece {
    std::string name;
    std::optional<Field> field; ///< Or else it is a swatch: a flat rectangle to cut shapes from
    float gridSpacing = 0;      ///< Metres; under half of its thinnest feature
    std::size_t triangleCount = 0;
    vec2 swatchSize{}; ///< Metres
    Density density = even(1);
    Brushwork paint;
};

inline Field solid(std::vector<Form> forms) {
    return {{{std::move(forms)}}, Symmetry::None};
}

/// The pieces of each atlas.
std::vector<Piece> stonePieces();
std::vector<Piece> townPieces();
std::vector<Piece> growthPieces();

} // namespace froblins::sculpt::props
