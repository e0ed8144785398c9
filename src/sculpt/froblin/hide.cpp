// The Froblin's skin, painted in layers. Lengths are in metres. Zones are symmetric, and the noise in them is not.
#include "sculpt/froblin/hide.hpp"

#include "sculpt/form/noise.hpp"
#include "sculpt/froblin/anatomy.hpp"
#include "sculpt/froblin/paint.hpp"
#include "sculpt/froblin/warts.hpp"

namespace froblins::sculpt {
namespace {

using enum Bone;

/// How much a point belongs to each zone, from 0 to 1.
struct Zones {
    float underside; ///< Chin, throat and belly
    float back;      ///< Whatever the sun would tan
    float lip;
    float mouth;
    float extremity; ///< Hands and feet
};

float near(const Field& body, Tissue tissue, vec3 point, float full, float none) {
    return ramp(none, full, body.distanceTo(tissue, point, none));
}

/// 1 between the jaws and inside the lips.
float mouthAt(const Field& body, vec3 point) {
    const vec3 upper = skullFrame().toLocal(point);
    const vec3 lower = jawFrame().toLocal(point);
    const float smile = kSmile * squared(point.x);
    const float between = ramp(0.011F, 0.005F, upper.y - smile) * ramp(-0.011F, -0.005F, lower.y - smile);
    const float forward = std::max(std::max(upper.z, lower.z) - 0.05F, 0.0F);
    const float inside = ramp(1.0F, 0.94F, length(vec2(point.x / 0.205F, forward / 0.215F))) * ramp(-0.02F, 0, upper.z);
    return std::max(between * inside, near(body, Tissue::Gullet, point, 0.004F, 0.008F));
}

Zones zonesAt(const Field& body, vec3 point, vec3 normal) {
    const vec3 p = folded(point);
    const vec3 outward{point.x < 0 ? -normal.x : normal.x, normal.y, normal.z};
    const float wobble = 0.012F * noise(point * 22.0F);
    const float bibWidth = 0.155F - 0.035F * bump(p.y - 0.61F, 0.1F) + 0.06F * ramp(0.66F, 0.76F, p.y);
    const float underside = ramp(0.03F, -0.03F, p.x - bibWidth + wobble) * ramp(0.0F, 0.07F, p.z) *
                            ramp(0.27F, 0.33F, p.y) * ramp(0.0F, -0.03F, jawFrame().toLocal(p).y - kSmile * p.x * p.x);
    return {.underside = underside,
            .back = ramp(-0.25F, 0.75F, dot(outward, vec3(0.25F, 0.62F, -0.74F)) + 8 * wobble) * (1 - underside),
            .lip = near(body, Tissue::Lip, p, 0.0F, 0.007F),
            .mouth = mouthAt(body, p),
            .extremity =
                std::max(ramp(-0.03F, 0.12F, handFrame().toLocal(p).z) * ramp(0.36F, 0.4F, p.x) * ramp(0.6F, 0.5F, p.y),
                         ramp(0.1F, 0.02F, p.y))};
}

float largestWart(const Field& body, vec3 point, vec3 normal) {
    const vec3 p = folded(point);
    const Zones zones = zonesAt(body, point, normal);
    const float clearOfEye = ramp(kEyeRadius + 0.018F, kEyeRadius + 0.06F, distance(p, pivotOf(Eye)));
    const float clearOfMouth = (1 - near(body, Tissue::Lip, p, 0.008F, 0.04F)) * (1 - zones.mouth) *
                               (1 - near(body, Tissue::Nostril, p, 0.01F, 0.03F)) *
                               (1 - near(body, Tissue::Tooth, p, 0.01F, 0.02F));
    const float face = ramp(0.08F, 0.2F, p.z) * ramp(0.7F, 0.8F, p.y);
    const float slender = std::max(ramp(0.22F, 0.33F, p.x), ramp(0.3F, 0.18F, p.y));
    const float size = glm::mix(0.007F, 0.032F, zones.back) * (1 - 0.55F * face) * (1 - 0.58F * slender);
    return size * clearOfEye * clearOfMouth * (1 - zones.underside) * (1 - 0.5F * zones.extremity) *
           (1 - near(body, Tissue::InnerEar, p, 0.005F, 0.015F)) * ramp(0.02F, 0.04F, p.y);
}

/// 1 in the narrow valleys between rolls of skin one unit wide.
float furrow(float across) {
    const float roll = std::abs(std::sin(kPi * across));
    return squared(1 - std::sqrt(roll * roll + 0.02F) + 0.01F) * 1.3F;
}

/// The depth of the wrinkles at a point.
float wrinklesAt(vec3 point, const Zones& zones) {
    const vec3 p = folded(point);
    const float wander = noise(point * 16.0F);
    const float broken = ramp(-0.7F, 0.3F, noise(point * 27.0F + 9.0F));
    const auto rings = [&](vec3 centre, vec3 axis, float reach, float pitch) {
        const float fade = ramp(reach, 0.55F * reach, distance(p, centre));
        return fade > 0 ? fade * broken * furrow(dot(p - centre, normalize(axis)) / pitch + 0.6F * wander) : 0;
    };
    float depth = 0.003F * rings(pivotOf(Forearm), pivotOf(Hand) - pivotOf(UpperArm), 0.055F, 0.014F) +
                  0.002F * rings(pivotOf(Hand), pivotOf(Hand) - pivotOf(Forearm), 0.04F, 0.012F) +
                  0.0035F * rings(pivotOf(Shin), pivotOf(Foot) - pivotOf(Thigh), 0.07F, 0.016F) +
                  0.0025F * rings(pivotOf(Foot) + 0.015F * kUp, pivotOf(Shin) - pivotOf(Foot), 0.048F, 0.013F) +
                  0.003F * rings({0, 0.92F, 0.14F}, {0, 0.5F, -1}, 0.06F, 0.02F);

    const vec3 fromEye = p - pivotOf(Eye);
    depth += 0.003F * furrow(length(fromEye) / 0.015F + 0.3F * wander) * bump(length(fromEye) - 0.1F, 0.03F) *
             ramp(-0.03F, 0.03F, fromEye.z) * broken;

    const float sag = p.y - 1.1F * p.x * p.x + 0.005F * wander;
    const float belly = 0.0035F * furrow(sag / 0.042F) * ramp(0.62F, 0.58F, p.y) * (0.55F + 0.45F * broken);
    const float throat = 0.003F * furrow((sag + 0.6F * p.z) / 0.022F) * bump(sag - 0.64F, 0.06F) * broken;
    const float navel = 0.011F * bump(distance(p, vec3(0, 0.425F, 0.235F)), 0.017F);
    return depth + zones.underside * (belly + throat + navel);
}

void paintPattern(Finish& finish, vec3 point, const Zones& zones) {
    coat(finish, palette::kBack, zones.back);
    const float blotch = ramp(0.14F, 0.26F, fractalNoise(point * 13.0F + 3.0F) - 0.45F * (1 - zones.back) + 0.1F);
    coat(finish, palette::kBlotch, 0.65F * blotch * (1 - zones.extremity));
    coat(finish, palette::kBelly, zones.underside);
    const Cell freckle = cellAt(point * 48.0F);
    coat(finish, palette::kBack,
         0.55F * ramp(0.36F, 0.26F, freckle.centre + 0.25F * freckle.random) * ramp(0.98F, 0.6F, zones.underside));
    coat(finish, palette::kWart, 0.35F * zones.extremity);
}

void paintFeatures(Finish& finish, const Field& body, vec3 point, const Zones& zones) {
    const auto replace = [&](const Colors& colors, float roughness, float amount) {
        coat(finish, colors, amount);
        finish.height *= 1 - 0.85F * amount;
        finish.roughness = glm::mix(finish.roughness, roughness, amount);
    };
    const vec3 p = folded(point);
    coat(finish, palette::kBlush, 0.6F * ramp(0.3F, 0.5F, p.x) * ramp(0.7F, 0.8F, p.y));
    coat(finish, palette::kBlush, 0.4F * ramp(0.075F, 0.01F, distance(p, vec3(0.21F, 0.86F, 0.11F))));
    coat(finish, palette::kBlush, 0.35F * near(body, Tissue::Nostril, p, 0.0F, 0.035F));
    replace(palette::kBlush, 0.45F, 0.7F * near(body, Tissue::Web, p, 0.0F, 0.004F));
    replace(palette::kBlush, 0.35F, 0.85F * near(body, Tissue::Pad, p, 0.0F, 0.008F));
    replace(everySkin(0xC8705C), 0.5F, 0.85F * near(body, Tissue::InnerEar, p, 0.0F, 0.006F));
    replace(everySkin(0x2A1812), 0.6F, near(body, Tissue::Nostril, p, 0.0005F, 0.004F));
    replace(palette::kLip, 0.3F, 0.8F * zones.lip);
    replace(everySkin(0x8C2C34), 0.3F, zones.mouth);
    coat(finish, everySkin(0x300C14), zones.mouth * ramp(0.22F, 0.08F, p.z));
    replace(everySkin(0xE0707C), 0.25F,
            zones.mouth * near(body, Tissue::Tongue, p, 0.0F, 0.004F) * ramp(0.08F, 0.16F, p.z));
    replace(everySkin(0xF6ECCC), 0.28F, near(body, Tissue::Tooth, p, 0.0006F, 0.002F));
}

} // namespace

Finish plainHide(vec3 point) {
    const Cell pebble = cellAt(point * 125.0F);
    const float raised = ramp(0.0F, 0.45F, pebble.border);
    Finish finish{.height = 0.00045F * (raised - 0.6F), .colors = palette::kFlank, .roughness = 0.5F - 0.1F * raised};
    shade(finish, 0.93F + 0.06F * raised + 0.05F * pebble.random);
    return finish;
}

Painter hidePainter(const Field& body) {
    const Warts warts(body, [&](vec3 point, vec3 normal) { return largestWart(body, point, normal); });
    return [body, warts](vec3 point, vec3 normal) {
        const Zones zones = zonesAt(body, point, normal);
        Finish finish = plainHide(point);
        finish.height *= 1 - 0.55F * zones.underside;
        paintPattern(finish, point, zones);

        const Warts::Sample wart = warts.at(point);
        const float wrinkle = wrinklesAt(point, zones) * (1 - wart.crown);
        const float crease = std::min(std::max(wrinkle / 0.004F, 0.7F * wart.moat), 1.0F);
        finish.height += wart.height - wrinkle;
        finish.occlusion = 1 - 0.4F * crease;
        finish.roughness += 0.15F * crease - 0.12F * wart.crown + 0.07F * noise(point * 18.0F);
        coat(finish, palette::kWart, 0.8F * wart.crown);
        coat(finish, palette::kBlotch, 0.38F * crease);
        paintFeatures(finish, body, point, zones);
        return finish;
    };
}

} // namespace froblins::sculpt
