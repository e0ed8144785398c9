// The Froblin's smooth form. Lengths are in metres, and only the left half is modelled.
#include "sculpt/froblin/anatomy.hpp"

namespace froblins::sculpt {
namespace {

using enum Bone;

Part inFrame(const Frame& frame, Part part) {
    for (Form& form : part.forms) {
        form.shape = placed(std::move(form.shape), frame);
    }
    return part;
}

/// A lip runs round the muzzle from its middle to the hinge, `rise` above the line where the mouth shuts.
Shape lip(float halfWidth, float reach, float rise, float radius) {
    std::vector<Knot> knots;
    for (const float degrees : {-22.0F, 0.0F, 22.0F, 46.0F, 72.0F, 98.0F}) {
        const float x = halfWidth * std::sin(glm::radians(degrees));
        const float z = 0.05F + (reach - 0.05F) * std::cos(glm::radians(degrees));
        const float taper = 1 - 0.3F * ramp(20, 100, std::abs(degrees));
        knots.push_back({{x, kSmile * x * x + rise * taper, z}, radius * taper});
    }
    return tube(knots);
}

Part torso() {
    return {{
        {ellipsoid({0, 0.62F, -0.015F}, {0.185F, 0.15F, 0.15F}), 0, Chest},
        {ellipsoid({0, 0.705F, -0.06F}, {0.18F, 0.135F, 0.15F}), 0.04F, Chest}, // The hunch
        {ellipsoid({0, 0.43F, -0.015F}, {0.17F, 0.135F, 0.135F}), 0.05F, Hips},
        {ellipsoid({0, 0.46F, 0.08F}, {0.212F, 0.178F, 0.2F}), 0.035F, Belly},
        {ball({0.066F, 0.365F, -0.075F}, 0.082F), 0.02F, Hips},
        {ellipsoid({0, 0.672F, 0.09F}, {0.16F, 0.072F, 0.118F}), 0.018F, Throat},
    }};
}

Part skull() {
    const vec3 eye = skullFrame().toLocal(pivotOf(Eye));
    const Shape lowerLid = tube({{eye + vec3(-0.062F, -0.012F, 0.02F), 0.012F},
                                 {eye + vec3(-0.034F, -0.04F, 0.046F), 0.014F},
                                 {eye + vec3(0.012F, -0.046F, 0.051F), 0.015F},
                                 {eye + vec3(0.054F, -0.034F, 0.028F), 0.014F},
                                 {eye + vec3(0.07F, -0.006F, -0.008F), 0.012F}});
    const Shape brow = tube({{eye + vec3(-0.066F, 0.0F, 0.0F), 0.014F},
                             {eye + vec3(-0.042F, 0.058F, -0.004F), 0.018F},
                             {eye + vec3(0.012F, 0.073F, -0.016F), 0.02F},
                             {eye + vec3(0.06F, 0.04F, -0.028F), 0.017F},
                             {eye + vec3(0.072F, -0.02F, -0.03F), 0.014F}});
    return inFrame(
        skullFrame(),
        {{
             {ellipsoid({0, 0.015F, 0.03F}, {0.225F, 0.125F, 0.195F}), 0, Head},
             {ellipsoid({0, 0.005F, 0.12F}, {0.185F, 0.085F, 0.152F}), 0.03F, Head}, // The muzzle
             cut(halfSpace(-1, 0.004F, kSmile), 0.012F),
             cut(ellipsoid({0, -0.005F, 0.115F}, {0.155F, 0.036F, 0.115F}), 0.015F, Tissue::Gullet),
             {ellipsoid({0, 0.012F, -0.055F}, {0.19F, 0.11F, 0.125F}), 0.03F, Head}, // The nape
             {lip(0.218F, 0.259F, 0.015F, 0.0165F), 0.016F, Head, Tissue::Lip},
             {ball(eye + vec3(0, -0.01F, -0.03F), 0.078F), 0.035F, Head},
             {brow, 0.014F, Head},
             {ellipsoid(eye + vec3(0.004F, -0.054F, 0.012F), {0.06F, 0.03F, 0.048F}), 0.012F, Head}, // The bag
             {lowerLid, 0.01F, Head},
             {ellipsoid({0.192F, 0.056F, 0.04F}, {0.058F, 0.046F, 0.06F}), 0.014F, Head}, // The cheek
             {ellipsoid({0.036F, 0.062F, 0.226F}, {0.028F, 0.022F, 0.028F}), 0.022F, Head},
             cut(placed(ellipsoid(vec3(0), {0.013F, 0.0065F, 0.012F}), {{0.04F, 0.072F, 0.25F}, turn(-35, 15, 25)}),
                 0.008F, Tissue::Nostril),
         },
         0.04F});
}

Part jaw() {
    return inFrame(jawFrame(),
                   {{
                        {ellipsoid({0, 0.005F, 0.085F}, {0.222F, 0.098F, 0.19F}), 0, Jaw},
                        {ellipsoid({0, -0.062F, 0.095F}, {0.135F, 0.05F, 0.105F}), 0.015F, Throat},
                        cut(halfSpace(1, -0.004F, kSmile), 0.012F),
                        cut(ellipsoid({0, 0.005F, 0.115F}, {0.16F, 0.04F, 0.125F}), 0.015F, Tissue::Gullet),
                        {lip(0.224F, 0.275F, -0.019F, 0.0205F), 0.012F, Jaw, Tissue::Lip},
                        {ellipsoid({0, -0.028F, 0.13F}, {0.075F, 0.024F, 0.088F}), 0.008F, Jaw, Tissue::Tongue},
                        {tube({{{0.108F, -0.004F, 0.25F}, 0.015F},
                               {{0.115F, 0.024F, 0.261F}, 0.0125F},
                               {{0.119F, 0.048F, 0.259F}, 0.0065F}}),
                         0.004F, Jaw, Tissue::Tooth},
                    },
                    0.016F});
}

/// A cupped leaf that opens to the front.
Part ear() {
    const Frame frame{pivotOf(Ear), facing({0.83F, 0.3F, -0.5F}, {0, 1, -0.15F})};
    const vec3 open{-1, 0, 0};
    const Knot middle{{0, 0.002F, 0.155F}, 0.052F};
    const std::vector<Knot> root{{{0, -0.004F, -0.01F}, 0.04F}, {{0, -0.004F, 0.08F}, 0.068F}, middle};
    const std::vector<Knot> tip{middle, {{0, 0.015F, 0.225F}, 0.032F}, {{0, 0.034F, 0.29F}, 0.016F}};
    const std::vector<Knot> inner{{{-0.022F, -0.008F, 0.04F}, 0.022F},
                                  {{-0.022F, -0.008F, 0.095F}, 0.05F},
                                  {{-0.019F, 0.002F, 0.175F}, 0.028F},
                                  {{-0.015F, 0.02F, 0.245F}, 0.007F}};
    return inFrame(
        frame, {{
                    {blade(root, open, 0.42F), 0, Ear},
                    {blade(tip, open, 0.42F), 0.001F, EarTip},
                    {tube({{{0, 0.013F, 0.16F}, 0.02F}, {{0, 0.026F, 0.25F}, 0.013F}, {{0, 0.052F, 0.325F}, 0.006F}}),
                     0.008F, EarTip},
                    cut(blade(inner, open, 0.55F), 0.01F, Tissue::InnerEar),
                    cut(ellipsoid({0, -0.056F, 0.165F}, {0.05F, 0.024F, 0.017F}), 0.014F), // A nick
                },
                0.025F});
}

Part arm() {
    const vec3 shoulder = pivotOf(UpperArm);
    const vec3 elbow = pivotOf(Forearm);
    const vec3 wrist = pivotOf(Hand);
    return {{
                {tube({{shoulder, 0.05F}, {mix(shoulder, elbow, 0.45F), 0.033F}, {elbow, 0.024F}}), 0, UpperArm},
                {ball(elbow + vec3(0.004F, 0, -0.01F), 0.027F), 0.01F, Forearm},
                {tube({{elbow, 0.024F}, {mix(elbow, wrist, 0.35F), 0.033F}, {wrist, 0.022F}}), 0.006F, Forearm},
            },
            0.03F};
}

Part hand() {
    Part part{{{ellipsoid({0, 0, 0.048F}, {0.047F, 0.023F, 0.054F}), 0, Hand}}, 0.016F};
    const auto addDigit = [&](vec3 root, vec3 knuckle, vec3 tip, Bone bone) {
        part.forms.push_back({tube({{root, 0.0155F}, {knuckle, 0.0135F}, {tip, 0.0115F}}), 0.01F, bone});
        part.forms.push_back({tube({{mix(knuckle, tip, 0.5F), 0.011F}, {tip, 0.0175F}}), 0.005F, bone, Tissue::Pad});
    };
    for (const float spread : {-1.0F, 0.0F, 1.0F}) {
        const float reach = 0.012F * (1 - std::abs(spread));
        addDigit({0.03F * spread, 0, 0.085F}, {0.05F * spread, -0.004F, 0.128F + reach},
                 {0.062F * spread, -0.034F, 0.166F + reach}, Fingers);
    }
    addDigit({-0.03F, -0.006F, 0.032F}, {-0.066F, -0.02F, 0.052F}, {-0.082F, -0.044F, 0.084F}, Hand);
    return inFrame(handFrame(), part);
}

Part leg() {
    const vec3 hip = pivotOf(Thigh);
    const vec3 knee = pivotOf(Shin);
    const vec3 ankle = pivotOf(Foot);
    const vec3 calf = mix(knee, ankle, 0.36F) + vec3(0, 0, -0.008F);
    return {
        {
            {tube({{hip, 0.08F}, {mix(hip, knee, 0.45F), 0.073F}, {knee, 0.036F}}), 0, Thigh},
            {ball(knee + vec3(0.006F, 0.002F, 0.01F), 0.036F), 0.01F, Shin},
            {tube({{knee, 0.032F}, {calf, 0.04F}, {mix(knee, ankle, 0.75F), 0.026F}, {ankle, 0.024F}}), 0.008F, Shin},
        },
        0.022F};
}

Part foot() {
    Part part{{{tube({{{0, 0.034F, -0.012F}, 0.036F}, {{0, 0.024F, 0.09F}, 0.03F}}), 0, Foot},
               {ellipsoid({0, 0.02F, 0.085F}, {0.056F, 0.024F, 0.055F}), 0.02F, Foot}},
              0.02F};
    const std::array<vec3, 3> tips{{{-0.092F, 0.017F, 0.225F}, {0, 0.017F, 0.268F}, {0.098F, 0.017F, 0.222F}}};
    const vec3 fork{0, 0.013F, 0.1F};
    for (const vec3 tip : tips) {
        const vec3 root{0.3F * tip.x, 0.022F, 0.115F};
        part.forms.push_back(
            {tube({{root, 0.02F}, {mix(root, tip, 0.5F) + 0.004F * kUp, 0.017F}, {tip, 0.014F}}), 0.01F, Toes});
        part.forms.push_back({ellipsoid(tip, {0.024F, 0.017F, 0.028F}), 0.014F, Toes, Tissue::Pad});
    }
    for (int gap = 0; gap < 2; ++gap) {
        const vec3 notch = mix(fork, mix(tips[gap], tips[gap + 1], 0.5F), 0.82F) - 0.003F * kUp;
        for (const vec3 tip : {tips[gap], tips[gap + 1]}) {
            part.forms.push_back({sheet(fork, notch, tip - 0.004F * kUp, 0.007F), 0.005F, Toes, Tissue::Web});
        }
    }
    part.forms.push_back(cut(halfSpace(-1, 0), 0.004F));
    return inFrame(footFrame(), part);
}

} // namespace

Frame skullFrame() {
    return {pivotOf(Jaw)};
}

Frame jawFrame() {
    return {pivotOf(Jaw), turn(kBindGape)};
}

Field bodyField() {
    return {{torso(), skull(), jaw(), ear(), arm(), hand(), leg(), foot()}, Symmetry::Mirrored};
}

} // namespace froblins::sculpt
