// What the Froblin holds. Lengths are in metres, from the prop's pivot.
#include "sculpt/form/noise.hpp"
#include "sculpt/froblin/paint.hpp"
#include "sculpt/froblin/pieces.hpp"

namespace froblins::sculpt {
namespace {

Field propField(Bone bone, std::vector<Form> forms) {
    for (Form& form : forms) {
        form.shape = placed(std::move(form.shape), {pivotOf(bone)});
        form.bone = bone;
    }
    return {{{std::move(forms)}}, Symmetry::None};
}

Finish paintPickaxe(const Field& field, vec3 point) {
    const vec3 p = point - pivotOf(Bone::Pickaxe);
    if (field.distanceTo(Tissue::Iron, point, 1) < field.distanceTo(Tissue::Wood, point, 1)) {
        const float worn = ramp(0.1F, 0.22F, std::abs(p.z));
        Finish iron{.height = 0.0015F * squared(cellAt(p * 50.0F).centre),
                    .colors = everySkin(0x7C828C),
                    .roughness = 0.5F - 0.2F * worn,
                    .metalness = 0.7F};
        coat(iron, everySkin(0x7A4A2C), 0.6F * ramp(0.1F, 0.5F, fractalNoise(p * 30.0F)) * (1 - worn));
        coat(iron, everySkin(0xD4D8DE), worn);
        return iron;
    }
    const float grain = fractalNoise(p * vec3(110, 9, 110));
    Finish wood{.height = 0.0007F * grain, .colors = everySkin(0x96663A), .roughness = 0.75F};
    shade(wood, 1 + 0.25F * grain);
    return wood;
}

Finish paintNugget(vec3 point, vec3 /*normal*/) {
    const Cell dent = cellAt(point * 19.0F);
    const float rough = ramp(-0.1F, 0.5F, noise(point * 11.0F));
    Finish gold{.height = 0.009F * (squared(dent.centre) - 0.3F) + 0.0025F * rough * fractalNoise(point * 55.0F),
                .colors = everySkin(0xFFD060),
                .roughness = 0.27F + 0.12F * rough,
                .metalness = 1};
    coat(gold, everySkin(0xF0A830), 0.6F * rough);
    return gold;
}

Finish paintMushroom(vec3 point, vec3 normal) {
    const vec3 p = point - pivotOf(Bone::Mushroom);
    const float cap = ramp(0.09F, 0.096F, p.y) * ramp(-0.6F, -0.3F, normal.y);
    const float spot = cap * ramp(0.42F, 0.34F, cellAt(p * 24.0F).centre);
    const float gills = (1 - cap) * ramp(-0.5F, -0.9F, normal.y) * std::sin(36 * std::atan2(p.x, p.z));
    Finish finish{
        .height = 0.002F * spot + 0.001F * gills, .colors = everySkin(0xEADCBC), .roughness = 0.7F - 0.3F * cap};
    coat(finish, everySkin(0xD43424), cap * (1 - spot));
    shade(finish, 0.95F + 0.1F * gills);
    return finish;
}

} // namespace

Piece pickaxePiece() {
    const Shape haft = tube({{{0, -0.1F, 0}, 0.021F}, {{0, 0.15F, -0.008F}, 0.017F}, {{0, 0.47F, 0}, 0.021F}});
    const Shape head = tube({{{0, 0.36F, -0.2F}, 0.012F},
                             {{0, 0.41F, -0.11F}, 0.023F},
                             {{0, 0.425F, 0}, 0.038F},
                             {{0, 0.405F, 0.13F}, 0.025F},
                             {{0, 0.335F, 0.255F}, 0.009F}});
    const Field field = propField(Bone::Pickaxe, {{.shape = haft, .tissue = Tissue::Wood},
                                                  {.shape = head, .blend = 0.004F, .tissue = Tissue::Iron}});
    return {.field = field,
            .gridSpacing = 0.005F,
            .triangleCount = 200,
            .chartPlan =
                [](vec3 point, vec3) {
                    return ChartHint{point.x > pivotOf(Bone::Pickaxe).x ? 1 : 0, 0.7F};
                },
            .painter = [field](vec3 point, vec3) { return paintPickaxe(field, point); }};
}

Piece nuggetPiece() {
    return {.field =
                propField(Bone::Nugget, {{chippedLump(vec3(0), {0.21F, 0.15F, 0.165F}, 5)},
                                         {chippedLump({0.075F, 0.08F, 0.02F}, {0.115F, 0.115F, 0.11F}, 6), 0.012F},
                                         {chippedLump({-0.1F, 0.055F, -0.05F}, {0.095F, 0.09F, 0.105F}, 7), 0.012F}}),
            .gridSpacing = 0.01F,
            .triangleCount = 130,
            .chartPlan = frontAndBack(kUp, 0.55F, 0.55F),
            .painter = paintNugget};
}

Piece mushroomPiece() {
    const Field field =
        propField(Bone::Mushroom, {{ellipsoid({0, 0.1F, 0}, {0.1F, 0.075F, 0.1F})},
                                   cut(halfSpace(-1, 0.095F), 0.02F),
                                   {tube({{{0, -0.035F, 0}, 0.026F}, {{0, 0.11F, 0}, 0.021F}}), 0.015F}});
    return {.field = field,
            .gridSpacing = 0.006F,
            .triangleCount = 100,
            .chartPlan = frontAndBack(kForward, 0.7F, 0.7F),
            .painter = paintMushroom};
}

} // namespace froblins::sculpt
