#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "app/panel/theme.hpp"

/// The few widgets that the panel is built from. All show their text as it is, whatever characters it holds.
namespace froblins::app::widgets {

void text(std::string_view text, ImU32 color = theme::kText);
/// On the line of the previous item, against the right edge.
void textAtRight(std::string_view words, ImU32 color = theme::kText);
/// Wrapped at the window's edge.
void paragraph(std::string_view words, ImU32 color = theme::kText);
void title(std::string_view words);
void heading(std::string_view words);
/// For the previous item.
void tooltip(std::string_view words);

/// Button `index` of a grid with `columns` equal columns, gold when `lit`. Returns whether it was clicked.
/// A label that changes during a click needs an `id` that does not.
bool gridButton(std::string_view label, bool lit, std::size_t index, std::size_t columns, std::string_view id = "");

/// Takes a full-width strip of the layout, and returns its top-left corner and its size.
std::pair<vec2, vec2> takeStrip(float height);
void fillRectangle(vec2 corner, vec2 size, ImU32 color, float rounding = 0.0F);

/// Text on a rounded plate, outside any window. `pivot` is the point of the plate, from (0, 0) to (1, 1), that lies at
/// `at`.
void plate(ImDrawList& canvas, const std::string& text, vec2 at, vec2 pivot, float opacity = 1.0F);

/// Writes a label, and makes the next item fill the rest of its line.
void label(std::string_view words);

} // namespace froblins::app::widgets
