#pragma once

#include "content/heightfield.hpp"
#include "render/frame/camera.hpp"

namespace froblins::render {

/// How high the ground stands around the eye, in each direction and out to each distance. From eye level the nearer
/// hills hide about half of the terrain's patches.
class Horizon {
public:
    Horizon(const content::Heightfield& terrain, const Camera& camera);

    /// Errs toward false, by more than the terrain's coarsest LOD strays from the heightfield.
    bool hides(const Box& box) const;

    /// No sky shows under this slope, in any direction.
    float lowestSkyline() const;

private:
    vec3 eye_;
    float ringsPerOctave_;
    Grid<float> slopes_; ///< By ring and ray: the steepest slope up to ground no further out than that ring
};

} // namespace froblins::render
