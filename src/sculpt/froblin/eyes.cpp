// Eyeballs and upper lids. Both eyes lie on one axis, so a single bone rolls both lids over them.
#include "sculpt/form/noise.hpp"
#include "sculpt/froblin/anatomy.hpp"
#include "sculpt/froblin/hide.hpp"
#include "sculpt/froblin/paint.hpp"
#include "sculpt/froblin/pieces.hpp"

namespace froblins::sculpt {
namespace {

constexpr float kLidRadius = kEyeRadius + 0.008F;

/// The left lid is a dome over this frame's XZ plane.
Frame lidFrame() {
    return {pivotOf(Bone::Eye), turn(-38, 0, -7)};
}

Finish paintEye(vec3 point, vec3 /*normal*/) {
    const vec3 gaze = normalize(Frame{pivotOf(Bone::Eye), turn(-4, 4)}.toLocal(folded(point)));
    const vec2 across = gaze.z > 0 ? vec2(gaze) : normalize(vec2(gaze) + 1e-6F);
    const float out = length(across);
    const float fibres = noise(vec3(14.0F * across / (out + 1e-4F), 3 * out + point.x * 9));
    // A slit is the overlap of two discs.
    const float pupil = length(vec2(std::abs(across.x) + 0.27F, across.y)) - 0.54F;

    Finish finish{.colors = palette::kIris, .roughness = 0.12F};
    coat(finish, everySkin(0xFFF0A0), 0.7F * ramp(0.2F, 0.0F, pupil));
    coat(finish, everySkin(0xD0700E), 0.8F * ramp(0.42F, 0.85F, out + 0.12F * fibres));
    shade(finish, 1 + 0.1F * fibres);
    coat(finish, everySkin(0xA85410), 0.5F * ramp(0.25F, 0.6F, noise(gaze * 22.0F)) * ramp(0.0F, 0.3F, pupil));
    coat(finish, everySkin(0x4A2408), ramp(0.8F, 0.93F, out));
    coat(finish, everySkin(0x080604), ramp(0.012F, -0.012F, pupil));
    return finish;
}

Finish paintLid(vec3 point, vec3 /*normal*/) {
    const float aboveRim = lidFrame().toLocal(folded(point)).y;
    Finish finish = plainHide(point);
    finish.height = 0.5F * finish.height + 0.003F * bump(aboveRim - 0.004F, 0.014F);
    coat(finish, palette::kBack, 0.7F * ramp(0.015F, 0.06F, aboveRim));
    coat(finish, palette::kLip, 0.7F * bump(aboveRim - 0.006F, 0.012F));
    coat(finish, palette::kBlotch, 0.35F * bump(aboveRim - 0.018F, 0.005F));
    coat(finish, everySkin(0x20180C), ramp(0.0025F, 0.0005F, aboveRim));
    return finish;
}

} // namespace

Piece eyesPiece() {
    return {.field = {{{{{ball(pivotOf(Bone::Eye), kEyeRadius), 0, Bone::Eye}}}}, Symmetry::Mirrored},
            .gridSpacing = 0.006F,
            .triangleCount = 240,
            .importance = [](vec3 point) { return point.z > pivotOf(Bone::Eye).z ? 12.0F : 1.0F; },
            .chartPlan = frontAndBack(kForward, 1.7F, 0.35F),
            .painter = paintEye};
}

Piece lidsPiece() {
    const Part dome{
        {{ball(pivotOf(Bone::Eye), kLidRadius), 0, Bone::Lids}, cut(placed(halfSpace(-1, 0), lidFrame()), 0.007F)}};
    return {.field = {{dome}, Symmetry::Mirrored},
            .gridSpacing = 0.004F,
            .triangleCount = 280,
            .importance = [](vec3 point) { return point.z > pivotOf(Bone::Eye).z ? 8.0F : 1.0F; },
            .chartPlan = frontAndBack(lidFrame().rotation * kUp, 1.3F, 0.4F),
            .painter = paintLid};
}

} // namespace froblins::sculpt
