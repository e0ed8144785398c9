#pragma once

#include <vector>

#include "content/model/reader/fbx_objects.hpp"

namespace froblins::content {

inline constexpr double kFbxTicksPerSecond = 46'186'158'000.0;

/// One number's keys, joined by steps, straight lines or cubic Bézier spans. Its ends hold beyond them.
class FbxCurve {
public:
    /// Throws InputError if its keys are damaged.
    FbxCurve(const FbxObject& curve, const FbxFile& file, double ticksPerSecond);

    bool empty() const { return keys_.empty(); }
    bool isCubic() const;
    float at(double seconds) const;

    /// The times of its keys, and one just beside each step.
    std::vector<double> breakpoints() const;

private:
    /// With the span from it to the next.
    struct CurveKey {
        double seconds = 0.0;
        float value = 0.0F;
        std::uint32_t flags = 0;
        vec2 slopes{};             ///< At the span's start and end, for each second
        vec2 weights{1.0F / 3.0F}; ///< The shares of the span that its two tangents reach over
    };

    void fillAutomaticSlopes();

    std::vector<CurveKey> keys_;
};

} // namespace froblins::content
