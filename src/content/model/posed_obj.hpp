#pragma once

#include <string>

#include "content/model/model.hpp"
#include "content/model/pose.hpp"

namespace froblins::content {

/// The text of an OBJ file of the model's surface in a pose, in the model's own units and axes. Vertices that land on
/// one point are written once.
std::string posedObj(const Model& model, const Pose& pose);

} // namespace froblins::content
