#pragma once

#include <span>
#include <vector>

#include "content/model/model.hpp"
#include "content/model/reader/fbx_objects.hpp"

namespace froblins::content {

/// A clip for each animation stack that moves something, with its curves and layers resolved to linear keys and its
/// clock starting at zero. `nodes` holds the object of each of the model's nodes, or null, and `morphChannels` that of
/// each of its morph targets.
std::vector<ModelClip> readFbxClips(const FbxObjects& objects, std::span<const FbxObject* const> nodes,
                                    std::span<const FbxObject* const> morphChannels);

/// The weight of a blend shape's channel where no clip moves it, from 0 to 1.
float fbxRestWeight(const FbxObject& channel);

} // namespace froblins::content
