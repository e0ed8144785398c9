#pragma once

#include "content/model/lod/lod_mapper.hpp"
#include "content/model/lod/reference.hpp"

namespace froblins::content {

/// CharacterLod::error: a high quantile of the distances between a simplified mesh and the cage, over the points that
/// pictures of them show in the sample poses. It takes the worse of the two directions.
float measureLodError(const LodReference& cage, const SimplifiedMesh& mesh);

} // namespace froblins::content
