#pragma once

#include "content/model/reader/assimp_scene.hpp"

/// An FBX transform is a chain of pivots, offsets and extra rotations. Assimp 5.2 can flatten it, which loses the
/// pivots of whatever moves, or spell it out as helper nodes, which leaves the faults that these functions mend.
namespace froblins::content {

/// Folds each chain whose helpers have no keys into its node. A joint with only a pre- or post-rotation gets helpers,
/// but also keys that hold the whole chain, so that both would apply. Also marks the joints that do not inherit scale.
void foldPivots(const AssimpScene& source, Model& model);

/// The offset of a node's geometry from the node, which Assimp leaves out of a skin's bind matrices.
mat4 geometricTransform(const Model& model, std::uint32_t node);

} // namespace froblins::content
