// The Froblin's skin, painted in layers. Lengths are in metres. Zones are symmetric, and the noise in them is not.
#include "sculpt/froblin/hide.hpp"

#include "sculpt/form/noise.hpp"
#include "sculpt/froblin/anatomy.hpp"
#include "sculpt/froblin/paint.hpp"
#include "sculpt/froblin/warts.hpp"

namespace froblins::sculpt {
namespace {

using enum Bone;

/// Warts that give the face its character, and that stand on the outline as it is seen from the front.
constexpr std::array<Knot, 14> kLandmarks{{
    {{0.088F, 0.872F, 0.245F}, 0.015F},
    {{0.112F, 0.862F, 0.238F}, 0.007F},
    {{-0.16F, 0.872F, 0.175F}, 0.012F},
    {{-0.012F, 0.91F, 0.19F}, 0.011F},
    {{0.012F, 0.95F, 0.06F}, 0.024F},
    {{0.165F, 1.03F, 0.115F}, 0.021F},
    {{0.095F, 1.04F, 0.11F}, 0.015F},
    {{-0.135F, 1.04F, 0.11F}, 0.022F},
    {{-0.2F, 0.975F, 0.11F}, 0.017F},
    {{0.255F, 0.865F, 0.075F}, 0.016F},
    {{-0.245F, 0.85F, 0.085F}, 0.013F},
    {{0.255F, 0.675F, -0.015F}, 0.024F},
    {{-0.245F, 0.68F, -0.01F}, 0.022F},
    {{-0.305F, 0.62F, -0.025F}, 0.017F},
}};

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
    const float inside = ramp(1.05F, 1.0F, length(vec2(point.x / 0.205F, forward / 0.215F))) * ramp(-0.02F, 0, upper.z);
    return std::max(between * inside, near(body, Tissue::Gullet, point, 0.004F, 0.008F));
}

Zones zonesAt(const Field& body, vec3 point, vec3 normal) {
    const vec3 p = folded(point);
    const vec3 outward{point.x < 0 ? -normal.x : normal.x, normal.y, normal.z};
    const float wobble = 0.012F * noise(point * 22.0F);
    const float bibWidth = 0.172F - 0.04F * bump(p.y - 0.61F, 0.12F) + 0.05F * ramp(0.66F, 0.76F, p.y);
    const float underside = ramp(0.03F, -0.03F, p.x - bibWidth + wobble) * ramp(0.0F, 0.07F, p.z) *
                            ramp(0.24F, 0.3F, p.y) * ramp(0.0F, -0.03F, jawFrame().toLocal(p).y - kSmile * p.x * p.x);
    return {.underside = underside,
            .back = ramp(-0.25F, 0.75F, dot(outward, vec3(0.42F, 0.64F, -0.72F)) + 8 * wobble) * (1 - underside),
            .lip = near(body, Tissue::Lip, p, 0.0F, 0.007F),
            .mouth = mouthAt(body, p),
            .extremity =
                std::max(ramp(-0.03F, 0.12F, handFrame().toLocal(p).z) * ramp(0.36F, 0.4F, p.x) * ramp(0.6F, 0.5F, p.y),
                         ramp(0.1F, 0.02F, p.y))};
}

float largestWart(const Field& body, vec3 point, vec3 normal) {
    const vec3 p = folded(point);
    const Zones zones = zonesAt(body, point, normal);
    const float clearOfEye =
        ramp(kEyeRadius + 0.004F, kEyeRadius + 0.055F, distance(p, pivotOf(Eye) + 0.012F * kForward));
    const float clearOfMouth = (1 - near(body, Tissue::Lip, p, 0.008F, 0.04F)) * (1 - zones.mouth) *
                               (1 - near(body, Tissue::Nostril, p, 0.01F, 0.03F)) *
                               (1 - near(body, Tissue::Tooth, p, 0.01F, 0.02F));
    const float face = ramp(0.08F, 0.2F, p.z) * ramp(0.7F, 0.8F, p.y);
    const float slender = std::max(ramp(0.22F, 0.33F, p.x), ramp(0.3F, 0.18F, p.y));
    const float size = glm::mix(0.0055F + 0.009F * noise(point * 11.0F), 0.034F, zones.back) * (1 - 0.45F * face) *
                       (1 - slender * (p.y > 0.75F ? 0.62F : 0.48F));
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
                  0.0024F * rings(pivotOf(Shin), pivotOf(Foot) - pivotOf(Thigh), 0.062F, 0.016F) +
                  0.0025F * rings(pivotOf(Foot) + 0.015F * kUp, pivotOf(Shin) - pivotOf(Foot), 0.048F, 0.013F) +
                  0.003F * rings({0, 0.92F, 0.14F}, {0, 0.5F, -1}, 0.06F, 0.02F);

    const vec3 fromEye = p - pivotOf(Eye);
    depth += 0.003F * furrow(length(fromEye) / 0.015F + 0.3F * wander) * bump(length(fromEye) - 0.1F, 0.03F) *
             ramp(-0.03F, 0.03F, fromEye.z) * broken;

    const float sag = p.y - 1.1F * p.x * p.x + 0.005F * wander;
    const float belly = 0.006F * furrow(sag / 0.062F + 0.15F) * ramp(0.62F, 0.58F, p.y) * (0.6F + 0.4F * broken) *
                            (1 - 0.8F * bump(sag - 0.44F, 0.1F)) +
                        0.00045F * furrow(sag / 0.0155F + 0.5F * wander) * broken;
    const float throat = 0.0022F * furrow((sag + 0.6F * p.z) / 0.028F) * bump(sag - 0.62F, 0.05F) * broken;
    const float navel = 0.011F * bump(distance(p, vec3(0, 0.43F, 0.277F)), 0.017F);
    return depth + zones.underside * (belly + throat + navel);
}

void paintPattern(Finish& finish, vec3 point, const Zones& zones) {
    coat(finish, palette::kBack, zones.back);
    const float blotch = ramp(0.14F, 0.26F, fractalNoise(point * 13.0F + 3.0F) - 0.45F * (1 - zones.back) + 0.1F);
    coat(finish, palette::kBlotch,
         0.7F * blotch * ramp(0.1F, 0.5F, zones.back) * ramp(0.18F, 0.1F, point.z) * (1 - zones.extremity));
    coat(finish, palette::kBelly, zones.underside);
    coat(finish, palette::kBlush,
         zones.underside * (0.12F + 0.1F * noise(point * 14.0F) + 0.2F * bump(point.y - 0.68F, 0.08F)));
    coat(finish, palette::kWart,
         0.25F * ramp(0.0F, 0.8F, noise(point * 8.0F + 5.0F)) * (1 - zones.underside) * (1 - blotch));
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
    replace(palette::kBlush, 0.35F, 0.85F * near(body, Tissue::Pad, p, -0.002F, 0.012F));
    finish.thinness =
        std::max(ramp(0.25F, 0.33F, p.x) * ramp(0.74F, 0.8F, p.y), 0.7F * near(body, Tissue::Web, p, 0.0F, 0.004F));
    const float innerEar = near(body, Tissue::InnerEar, p, 0.0F, 0.006F);
    if (innerEar > 0) {
        const vec3 fromRoot = p - pivotOf(Ear);
        const float rib = furrow(3.4F * fromRoot.y / (length(fromRoot) + 0.02F) + 0.25F * noise(point * 20.0F));
        replace(everySkin(0xD4826A), 0.5F, 0.9F * innerEar);
        coat(finish, everySkin(0x7C3434), innerEar * (0.3F * rib + 0.7F * ramp(0.13F, 0.03F, length(fromRoot))));
        finish.height -= 0.002F * innerEar * rib;
    }
    replace(everySkin(0x2A1812), 0.6F, near(body, Tissue::Nostril, p, 0.0005F, 0.004F));
    const float aboveBite = skullFrame().toLocal(p).y - kSmile * p.x * p.x;
    const float belowBite = kSmile * p.x * p.x - jawFrame().toLocal(p).y;
    replace(palette::kLip, 0.3F, zones.lip * (aboveBite > belowBite ? 0.6F * ramp(0.03F, 0.008F, aboveBite) : 0.85F));
    finish.height += 0.0005F * zones.lip * noise(vec3(40 * std::atan2(point.x, point.z), 25 * p.y, 0));
    coat(finish, everySkin(0x7A3830), 0.85F * zones.lip * ramp(0.009F, 0.002F, std::max(aboveBite, belowBite)));
    replace(everySkin(0x8C2C34), 0.3F, zones.mouth);
    const float depths = zones.mouth * ramp(0.22F, 0.08F, p.z);
    replace(everySkin(0x300C14), 0.9F, depths);
    finish.occlusion *= 1 - 0.8F * depths;
    replace(everySkin(0xE0707C), 0.25F,
            zones.mouth * near(body, Tissue::Tongue, p, 0.0F, 0.004F) * ramp(0.08F, 0.16F, p.z));
    const float tooth = near(body, Tissue::Tooth, p, 0.0006F, 0.002F);
    replace(everySkin(0xF8F0D4), 0.28F, tooth);
    coat(finish, everySkin(0xC8A058), 0.8F * tooth * ramp(-0.03F, 0.015F, belowBite));
}

} // namespace

Finish plainHide(vec3 point) {
    const Cell pebble = cellAt(point * 125.0F);
    const float raised = ramp(0.0F, 0.45F, pebble.border);
    Finish finish{.height = 0.00045F * (raised - 0.6F), .colors = palette::kFlank, .roughness = 0.52F - 0.1F * raised};
    shade(finish, 0.93F + 0.06F * raised + 0.05F * pebble.random);
    return finish;
}

Painter hidePainter(const Field& body) {
    const Warts warts(body, kLandmarks, [&](vec3 point, vec3 normal) { return largestWart(body, point, normal); });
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
        finish.roughness += 0.15F * crease - 0.05F * wart.crown + 0.07F * noise(point * 18.0F);
        coat(finish, palette::kWart, 0.72F * wart.crown);
        coat(finish, palette::kBlotch, 0.38F * crease * (1 - zones.underside));
        coat(finish, everySkin(0x9C6C3C), 0.42F * crease * zones.underside);
        paintFeatures(finish, body, point, zones);
        return finish;
    };
}

} // namespace froblins::sculpt
