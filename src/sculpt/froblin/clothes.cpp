// What some Froblins wear, where it is worn. Lengths are in metres.
#include "sculpt/form/noise.hpp"
#include "sculpt/froblin/paint.hpp"
#include "sculpt/froblin/pieces.hpp"

namespace froblins::sculpt {
namespace {

constexpr Colors kWool{rgb(0xB4382C), rgb(0xC88C2C), rgb(0x70407C), rgb(0xA84C28)};
constexpr Colors kBlanket{rgb(0x3C6490), rgb(0xA43C34), rgb(0xC0A048), rgb(0x5C8848)};

Field wornOn(Bone bone, std::vector<Form> forms) {
    for (Form& form : forms) {
        form.bone = bone;
    }
    return {{{std::move(forms)}}, Symmetry::None};
}

/// The hat sits on the back of the skull, clear of the eyes.
Frame hatFrame() {
    return {{0, 0.915F, -0.02F}, turn(-22)};
}

Finish paintHat(vec3 point, vec3 /*normal*/) {
    const vec3 p = hatFrame().toLocal(point);
    const float bearing = std::atan2(p.x, p.z);
    const float cuff = ramp(0.052F, 0.044F, p.y);
    const float ribs = std::sin(34 * bearing);
    const float stitches = cellAt(point * 150.0F).centre;
    const float creases = noise(vec3(5 * p.x, 26 * (p.y - 0.6F * p.z), 5 * p.z)) * (1 - cuff);
    Finish wool{.height = 0.0022F * cuff * ribs + 0.005F * creases - 0.001F * stitches,
                .colors = kWool,
                .occlusion = 1 - 0.3F * bump(p.y - 0.056F, 0.014F),
                .roughness = 0.95F};
    const vec2 onPatch = abs(vec2(p.y - 0.12F, p.z + 0.03F));
    const float patch = p.x > 0 ? ramp(0.03F, 0.028F, std::max(onPatch.x, onPatch.y)) : 0;
    coat(wool, kBlanket, patch);
    coat(wool, everySkin(0xE4D4B0),
         0.75F * std::max(cuff, ramp(0.05F, 0.04F, distance(p, vec3(0.05F, 0.19F, -0.25F)))));
    wool.height += 0.0015F * patch;
    shade(wool, 1 - 0.22F * stitches + 0.1F * creases + 0.07F * cuff * ribs);
    return wool;
}

Finish paintPack(const Field& pack, vec3 point) {
    const float weave = std::sin(620 * (point.x + point.z)) * std::sin(620 * point.y);
    const float folds = noise(point * vec3(20, 8, 20));
    Finish cloth{.height = 0.004F * folds + 0.0003F * weave, .colors = everySkin(0xA88858), .roughness = 0.9F};
    if (pack.distanceTo(Tissue::Blanket, point, 1) < 0.003F) {
        const float roll = length(vec2(point.y - 0.775F, point.z + 0.265F));
        cloth.colors = kBlanket;
        cloth.height -= 0.004F * ramp(0.14F, 0.16F, std::abs(point.x)) * squared(std::sin(170 * roll));
        coat(cloth, everySkin(0xE4D4B0), 0.6F * ramp(0.009F, 0.006F, std::abs(std::abs(point.x) - 0.135F)));
    } else {
        const float flap = ramp(-0.002F, 0.002F, point.y - 0.59F - 2.2F * squared(point.x));
        cloth.height += 0.005F * flap;
        cloth.occlusion = 1 - 0.5F * bump(point.y - 0.583F - 2.2F * squared(point.x), 0.01F);
        coat(cloth, everySkin(0x8C6038), flap);
    }
    shade(cloth, 0.95F + 0.12F * folds + 0.05F * weave);
    const float strap = std::max(ramp(0.016F, 0.013F, std::abs(std::abs(point.x) - 0.075F)),
                                 ramp(0.004F, 0.001F, pack.distanceTo(Tissue::Strap, point, 1)));
    coat(cloth, everySkin(0x54341E), strap);
    cloth.height += 0.003F * strap;
    cloth.roughness -= 0.4F * strap;
    const float buckle = strap * ramp(0.016F, 0.013F, std::abs(point.y - 0.575F)) * ramp(-0.3F, -0.31F, point.z);
    coat(cloth, everySkin(0xE8B858), buckle);
    cloth.metalness = buckle;
    return cloth;
}

Finish paintBeard(vec3 point, vec3 /*normal*/) {
    const float bearing = point.x / (0.03F + 0.4F * std::max(point.y - 0.5F, 0.0F));
    const float locks = noise({2.5F * bearing, 7 * point.y, 18 * point.z});
    const float hairs = noise({16 * bearing, 12 * point.y, 90 * point.z});
    Finish beard{.height = 0.005F * locks + 0.0012F * hairs,
                 .colors = everySkin(0xD8D8CC),
                 .occlusion = 0.85F + 0.15F * locks,
                 .roughness = 0.8F,
                 .thinness = 0.3F};
    shade(beard, 0.9F + 0.1F * hairs + 0.07F * locks);
    return beard;
}

} // namespace

Piece hatPiece() {
    const Shape sock = tube({{{0, 0.01F, 0}, 0.105F},
                             {{0, 0.12F, -0.015F}, 0.078F},
                             {{0.012F, 0.225F, -0.08F}, 0.045F},
                             {{0.035F, 0.235F, -0.18F}, 0.024F},
                             {{0.05F, 0.19F, -0.25F}, 0.016F}});
    const Field hat =
        wornOn(Bone::Hat,
               {{placed(sock, hatFrame())},
                {placed(lathe({{0, 0.012F}, {0.1F, 0.012F}, {0.098F, 0.03F}, {0, 0.03F}}, 0.024F), hatFrame()), 0.006F},
                {placed(ball({0.05F, 0.19F, -0.25F}, 0.034F), hatFrame()), 0.01F}});
    return {.field = hat,
            .gridSpacing = 0.007F,
            .triangleCount = 170,
            .chartPlan = frontAndBack(kLeft, 0.65F, 0.65F),
            .painter = paintHat};
}

Piece packPiece() {
    std::vector<Form> forms{{roundedBox({0, 0.6F, -0.255F}, {0.135F, 0.135F, 0.09F}, 0.075F)},
                            {.shape = placed(lathe({{0, -0.15F}, {0.04F, -0.15F}, {0.04F, 0.15F}, {0, 0.15F}}, 0.02F),
                                             {{0, 0.775F, -0.265F}, turn(0, 0, 90)}),
                             .blend = 0.012F,
                             .tissue = Tissue::Blanket}};
    for (const float side : {-1.0F, 1.0F}) {
        forms.push_back({.shape = tube({{{0.09F * side, 0.69F, -0.21F}, 0.024F},
                                        {{0.17F * side, 0.725F, -0.12F}, 0.02F},
                                        {{0.17F * side, 0.71F, 0.0F}, 0.019F}}),
                         .blend = 0.01F,
                         .tissue = Tissue::Strap});
    }
    const Field pack = wornOn(Bone::Pack, std::move(forms));
    return {.field = pack,
            .gridSpacing = 0.008F,
            .triangleCount = 220,
            .chartPlan = frontAndBack(kForward, 0.35F, 0.7F),
            .painter = [pack](vec3 point, vec3) { return paintPack(pack, point); }};
}

Piece beardPiece() {
    const Field beard = wornOn(
        Bone::Beard, {{blade({{{0, 0.655F, 0.215F}, 0.075F}, {{0, 0.59F, 0.235F}, 0.062F}, {{0, 0.5F, 0.245F}, 0.02F}},
                             kForward, 0.6F)}});
    return {.field = beard,
            .gridSpacing = 0.007F,
            .triangleCount = 60,
            .chartPlan = frontAndBack(kForward, 0.8F, 0.4F),
            .painter = paintBeard};
}

} // namespace froblins::sculpt
