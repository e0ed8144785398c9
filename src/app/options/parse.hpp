#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "content/scene.hpp"
#include "render/frame/frame.hpp"

/// Reads the values of flags, the same in every locale. Those that return no optional throw InputError.
namespace froblins::app {

inline constexpr int kMaxOutputSide = 8192;

std::vector<std::string_view> split(std::string_view text, char separator);

/// A finite decimal number that fills `text`, blanks aside.
std::optional<double> parseNumber(std::string_view text);

double parseNumberWithin(std::string_view flag, std::string_view text, double min, double max);

/// A whole number, which may end in k for thousands or M for millions, as "65k" and "1.5M" do. "10.000" is refused
/// wherever ten thousand would be in range, since much of the world writes it so.
std::uint32_t parseCount(std::string_view flag, std::string_view text, std::uint32_t min, std::uint32_t max);

/// Bytes, from a number of mebibytes: "250", "250M" or "250MiB"; or of gibibytes: "2G" or "1.5GiB".
std::uint64_t parseMemorySize(std::string_view flag, std::string_view text);

/// "1280x720".
ivec2 parseSize(std::string_view text);

/// "COL,ROW".
ivec2 parseCell(std::string_view text);

/// "walk@0.25", or "walk" for the clip's start.
render::PoseOverride parsePose(std::string_view text);

/// "X,Y,Z:X,Y,Z", the eye and its target in world space, with an optional ":DEGREES" of vertical field of view.
content::Viewpoint parseViewpoint(std::string_view text, const content::Coordinates& coordinates);

} // namespace froblins::app
