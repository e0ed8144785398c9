#include "sculpt/props/materials.hpp"

#include "sculpt/form/noise.hpp"

namespace froblins::sculpt::props {

vec3 drift(vec3 point) {
    return {noise(point), noise(point + 17.3F), noise(point - 31.7F)};
}

Coat rock(vec3 point) {
    vec3 bent = point + 0.07F * drift(1.6F * point) + 0.012F * drift(9.0F * point);
    bent.y += 0.22F * bent.x;
    const Cell slab = cellAt(bent * vec3(0.9F, 2.1F, 0.9F));
    const Cell chip = cellAt(bent * vec3(3.4F, 6.5F, 3.4F) + 3.0F);
    const float crack = ramp(0.05F, 0.0F, slab.border) * ramp(-0.1F, 0.45F, noise(1.1F * point + 31.0F));
    const float flaky = ramp(-0.2F, 0.4F, noise(1.4F * point - 9.0F));
    const float beds = noise(bent * vec3(0.6F, 13.0F, 0.6F));
    const float lumps = fractalNoise(5.0F * point);
    const float grit = fractalNoise(27.0F * point);

    Coat coat{.height = 0.085F * (slab.random - 0.5F) * ramp(0.0F, 0.1F, slab.border) +
                        0.026F * flaky * (chip.random - 0.5F) * ramp(0.0F, 0.1F, chip.border) - 0.03F * crack +
                        0.005F * beds + 0.013F * lumps + 0.0035F * grit,
              .color = rgb(0x6A6E70),
              .occlusion = 1 - 0.7F * crack,
              .roughness = 0.8F};
    coat.brush(0x87816E, ramp(-0.5F, 0.7F, noise(0.8F * point) + 1.2F * (slab.random - 0.5F)));
    coat.brush(0x4C545C, 0.45F * ramp(0.0F, 0.8F, beds));
    coat.brush(0xA09C8C, 0.4F * ramp(0.14F, 0.05F, slab.border) * slab.random);
    coat.color *= 1 + 0.14F * flaky * (chip.random - 0.5F) + 0.15F * grit + 0.1F * lumps;

    const Cell crust = cellAt(9.0F * bent + 0.25F * grit);
    const float lichen =
        ramp(0.5F, 0.35F, crust.centre / (0.4F + crust.random)) * ramp(0.15F, 0.5F, noise(1.3F * point + 53.0F));
    coat.brush(crust.random < 0.3F ? 0xB89A4C : 0xA8B094, 0.65F * lichen);
    coat.brush(0x2C2826, 0.8F * crack);
    return coat;
}

void growMoss(Coat& coat, vec3 point, float share) {
    const float tufts = noise(38.0F * point);
    const float cover =
        ramp(0.48F, 0.54F,
             share + 0.3F * fractalNoise(2.2F * point) + 0.1F * noise(11.0F * point) + 0.05F * tufts - 2 * coat.height);
    if (cover <= 0) {
        return;
    }
    const Cell cushion = cellAt(8.0F * point);
    vec3 green = mix(rgb(0x344E20), rgb(0x66802E), ramp(-0.7F, 0.8F, noise(3.1F * point) - cushion.centre + 0.5F));
    green *= 1 + 0.2F * tufts;
    coat.color = mix(coat.color, green, cover);
    coat.height =
        std::lerp(coat.height, 0.6F * coat.height + 0.035F - 0.025F * squared(cushion.centre) + 0.003F * tufts, cover);
    coat.roughness = std::lerp(coat.roughness, 1.0F, cover);
    coat.occlusion = std::lerp(coat.occlusion, 1.0F, cover);
}

Coat masonry(vec3 point, float size) {
    const Cell stone = cellAt((point + 0.015F * drift(6.0F * point)) * vec3(1.0F, 1.6F, 1.0F) / size);
    const float face = ramp(0.02F, 0.1F, stone.border);
    const float grit = fractalNoise(24.0F * point);
    Coat coat{.height = size * (0.1F * ramp(-0.1F, 0.3F, stone.border) * (0.6F + 0.6F * stone.random) - 0.06F) +
                        0.002F * grit,
              .color = mix(rgb(0x74727A), rgb(0xA8967C), stone.random),
              .occlusion = 0.4F + 0.6F * face};
    coat.color *= 1 + 0.1F * grit + 0.2F * (glm::fract(17 * stone.random) - 0.5F);
    coat.brush(0x40382E, 0.85F * (1 - face));
    return coat;
}

Coat timber(vec3 point, std::uint32_t light, std::uint32_t dark) {
    const Cell knot = cellAt(point * vec3(3.2F, 1.5F, 3.2F) + 5.0F);
    const float eye = ramp(0.3F, 0.0F, knot.centre);
    const float rings = 26 * (point.x + 0.8F * point.z) + 2.2F * noise(point * vec3(4.0F, 0.9F, 4.0F)) + 3 * eye;
    const float grain = std::abs(2 * glm::fract(rings) - 1);
    const float fibres = noise(point * vec3(85.0F, 3.5F, 85.0F));
    const float split = ramp(0.07F, 0.0F, std::abs(noise(point * vec3(9.0F, 0.45F, 9.0F) + 11.0F))) *
                        ramp(0.0F, 0.4F, noise(point * vec3(3.0F, 1.3F, 3.0F)));
    Coat coat{.height = 0.0028F * grain + 0.0012F * fibres - 0.009F * split + 0.005F * noise(point * vec3(7, 3, 7)),
              .color = mix(rgb(dark), rgb(light), std::clamp(0.3F + 0.45F * grain + 0.22F * fibres, 0.0F, 1.0F)),
              .occlusion = 1 - 0.6F * split,
              .roughness = 0.75F};
    coat.color *= (1 + 0.12F * noise(2.0F * point)) * (1 - 0.6F * split) * (1 - 0.4F * squared(eye));
    return coat;
}

Coat wroughtIron(vec3 point) {
    Coat coat{.height = 0.002F * squared(cellAt(35.0F * point).centre),
              .color = rgb(0x585A62),
              .roughness = 0.5F,
              .metalness = 1};
    const float rust = ramp(0.05F, 0.45F, fractalNoise(12.0F * point));
    coat.brush(0x6E4226, rust);
    coat.roughness += 0.45F * rust;
    return coat;
}

Coat gold(vec3 point) {
    const Cell dent = cellAt(15.0F * point);
    const float rough = ramp(-0.1F, 0.5F, noise(8.0F * point));
    Coat coat{.height = 0.013F * (squared(dent.centre) - 0.3F) + 0.002F * rough * noise(50.0F * point),
              .color = rgb(0xFFD468),
              .roughness = 0.24F + 0.12F * rough,
              .metalness = 1};
    coat.brush(0xF0AC38, 0.6F * rough);
    return coat;
}

} // namespace froblins::sculpt::props
