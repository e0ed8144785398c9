#pragma once

#include "content/model/seams/seams.hpp"

namespace froblins::content {

/// Whether a map was plainly made with V running the other way: its blank background lies where the charts are, and its
/// detail where they would be if flipped. Tools disagree about V, and a map that the model does not name has no
/// convention to follow. Without such evidence the answer is no.
bool isUpsideDown(const GreyImage& map, const UvLayout& layout);

GreyImage flippedVertically(GreyImage map);

} // namespace froblins::content
