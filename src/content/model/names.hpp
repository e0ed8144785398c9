#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace froblins::content {

/// The words of a name in lower case, without its digits: "mixamorig:LeftUpLeg_02" has mixamorig, left, up and leg.
std::vector<std::string> wordsOf(std::string_view name);

/// A bone's name without what exporters change: its namespace, Mixamo's prefix, case and punctuation.
/// "mixamorig1:Left_Hand" becomes "lefthand".
std::string plainBoneName(std::string_view name);

/// Whether any of `words` is one of `wanted`, a list separated by spaces.
bool hasWord(std::span<const std::string> words, std::string_view wanted);

} // namespace froblins::content
