#include "content/model/reader/fbx_curve.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/error.hpp"

namespace froblins::content {
namespace {

enum FbxKeyFlag : std::uint32_t {
    kStepKey = 0x2,
    kCubicKey = 0x8,
    kStepsAtOnce = 0x100, ///< With kStepKey: the span has the next key's value
    kGivenSlopes = 0x400,
    kFlatBesideEqual = 0x1000,
    kNoOvershoot = 0x4000,
    kWeightedStart = 0x1000000,
    kWeightedEnd = 0x2000000,
};

/// A step takes this share of its span.
constexpr double kFbxStepShare = 1e-3;

/// Two weights share the bits of one float, each in units of this.
constexpr float kTangentWeightUnit = 1.0F / 9999.0F;

std::uint32_t lowBitsOf(double integer) {
    return std::abs(integer) < 0x1p32 ? static_cast<std::uint32_t>(static_cast<std::int64_t>(integer)) : 0;
}

/// The bits of the floats in KeyAttrDataFloat, which ASCII files since version 7.2 write as integers.
std::vector<std::uint32_t> attributeBits(const FbxObject& curve, const FbxFile& file) {
    const FbxValue array = (*curve.record)["KeyAttrDataFloat"].value(0);
    const bool asIntegers = array.type == 'i' || (!file.isBinary() && array.bytes.find('.') == std::string_view::npos);
    std::vector<std::uint32_t> bits;
    for (const double number : array.numbers()) {
        bits.push_back(asIntegers ? lowBitsOf(number) : std::bit_cast<std::uint32_t>(static_cast<float>(number)));
    }
    return bits;
}

float cubicBezier(vec4 points, float t) {
    const float s = 1.0F - t;
    return glm::dot(points, vec4(s * s * s, 3.0F * s * s * t, 3.0F * s * t * t, t * t * t));
}

/// The parameter at which a span with these tangent weights has covered `share` of its time.
float bezierParameter(vec2 weights, float share) {
    float t = 0.5F;
    for (int bit = 2; bit <= 22; ++bit) {
        const bool early = cubicBezier({0.0F, weights.x, 1.0F - weights.y, 1.0F}, t) < share;
        t += std::ldexp(early ? 1.0F : -1.0F, -bit);
    }
    return t;
}

} // namespace

FbxCurve::FbxCurve(const FbxObject& curve, const FbxFile& file, double ticksPerSecond) {
    const std::vector<double> times = curve.array("KeyTime");
    const std::vector<double> values = curve.array("KeyValueFloat");
    if (times.size() != values.size() || !std::ranges::all_of(times, [](double time) { return std::isfinite(time); })) {
        throw InputError("the model is damaged: an animation curve's times do not match its values");
    }
    for (std::size_t key = 0; key < times.size(); ++key) {
        keys_.push_back({times[key] / ticksPerSecond, static_cast<float>(values[key])});
    }
    // Each run of keys shares its flags and four numbers: two slopes, the weights, and velocities that go unused.
    const std::vector<double> runs = curve.array("KeyAttrRefCount");
    const std::vector<double> flags = curve.array("KeyAttrFlags");
    const std::vector<std::uint32_t> data = attributeBits(curve, file);
    auto key = keys_.begin();
    for (std::size_t run = 0; run < std::min({runs.size(), flags.size(), data.size() / 4}); ++run) {
        for (std::uint32_t left = lowBitsOf(runs[run]); left > 0 && key != keys_.end(); --left, ++key) {
            key->flags = lowBitsOf(flags[run]);
            for (const int end : {0, 1}) {
                const auto slope = std::bit_cast<float>(data[4 * run + end]);
                key->slopes[end] = std::isfinite(slope) ? slope : 0.0F;
                if ((key->flags & (end == 0 ? kWeightedStart : kWeightedEnd)) != 0) {
                    const auto weight = static_cast<float>(data[4 * run + 2] >> (16 * end) & 0xFFFFU);
                    key->weights[end] = std::min(weight * kTangentWeightUnit, 1.0F);
                }
            }
        }
    }
    std::ranges::stable_sort(keys_, {}, &CurveKey::seconds);
    fillAutomaticSlopes();
}

/// The file holds no slope for a key with an automatic tangent. It gets that of a Catmull-Rom spline.
void FbxCurve::fillAutomaticSlopes() {
    const auto slopeOf = [](const CurveKey& from, const CurveKey& to) {
        return to.seconds > from.seconds ? static_cast<float>((to.value - from.value) / (to.seconds - from.seconds))
                                         : 0.0F;
    };
    for (std::size_t index = 0; index < keys_.size(); ++index) {
        CurveKey& key = keys_[index];
        if ((key.flags & kCubicKey) == 0 || (key.flags & kGivenSlopes) != 0) {
            continue;
        }
        CurveKey& before = keys_[index > 0 ? index - 1 : 0];
        const CurveKey& after = keys_[std::min(index + 1, keys_.size() - 1)];
        const float in = slopeOf(before, key);
        const float out = slopeOf(key, after);
        float slope = slopeOf(before, after);
        if ((key.flags & kNoOvershoot) != 0) { // Fritsch and Carlson's limit keeps both spans monotonic
            const float limit = in * out > 0.0F ? 3.0F * std::min(std::abs(in), std::abs(out)) : 0.0F;
            slope = std::clamp(slope, -limit, limit);
        } else if ((key.flags & kFlatBesideEqual) != 0 && &before != &key && &after != &key && in * out == 0.0F) {
            slope = 0.0F;
        }
        key.slopes.x = slope;
        if (index > 0) {
            before.slopes.y = slope;
        }
    }
}

bool FbxCurve::isCubic() const {
    return std::ranges::any_of(keys_, [](const CurveKey& key) { return (key.flags & kCubicKey) != 0; });
}

float FbxCurve::at(double seconds) const {
    const auto next = std::ranges::upper_bound(keys_, seconds, {}, &CurveKey::seconds);
    if (next == keys_.begin()) {
        return next->value;
    }
    const CurveKey& key = *(next - 1);
    if (next == keys_.end() || seconds == key.seconds) {
        return key.value;
    }
    if ((key.flags & kStepKey) != 0) {
        return (key.flags & kStepsAtOnce) != 0 ? next->value : key.value;
    }
    const double span = next->seconds - key.seconds;
    const auto share = static_cast<float>((seconds - key.seconds) / span);
    if ((key.flags & kCubicKey) == 0) {
        return std::lerp(key.value, next->value, share);
    }
    const vec2 rise = key.slopes * key.weights * static_cast<float>(span);
    return cubicBezier({key.value, key.value + rise.x, next->value - rise.y, next->value},
                       bezierParameter(key.weights, share));
}

std::vector<double> FbxCurve::breakpoints() const {
    std::vector<double> times;
    for (std::size_t index = 0; index < keys_.size(); ++index) {
        const CurveKey& key = keys_[index];
        times.push_back(key.seconds);
        if ((key.flags & kStepKey) != 0 && index + 1 < keys_.size() && keys_[index + 1].value != key.value) {
            const double share = (key.flags & kStepsAtOnce) != 0 ? kFbxStepShare : 1.0 - kFbxStepShare;
            times.push_back(std::lerp(key.seconds, keys_[index + 1].seconds, share));
        }
    }
    return times;
}

} // namespace froblins::content
