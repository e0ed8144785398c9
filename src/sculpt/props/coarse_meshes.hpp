#pragma once

#include "sculpt/props/assembly.hpp"

namespace froblins::sculpt::props {

/// A model of many pieces simplifies badly. So each of its coarse meshes is a skin that is wrapped around the whole,
/// and the model's look is baked onto that. The result has the meshes of those models that want them, in turn.
Atlas bakeCoarseMeshes(std::span<const Assembly> models, std::span<const Atlas> atlases, int size);

} // namespace froblins::sculpt::props
