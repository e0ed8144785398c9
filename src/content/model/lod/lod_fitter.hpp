#pragma once

#include "content/model/lod/lod_mapper.hpp"
#include "content/model/lod/reference.hpp"

namespace froblins::content {

/// Adjusts a simplified mesh's positions, normals, tangents and UVs until its pictures match the cage's, in the sample
/// poses and from all round. Each round draws both, pairs their pixels and takes a least-squares step. Judging by
/// pictures follows Lindstrom and Turk's image-driven simplification (2000): what is hidden pulls on nothing.
void fitToPictures(const LodReference& cage, SimplifiedMesh& mesh);

} // namespace froblins::content
