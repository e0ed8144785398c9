#pragma once

#include "content/bake/cage.hpp"

/// The meshes, charts and cages that the Froblin shares with `froblins bake`.
namespace froblins::sculpt {

using content::areaVector;
using content::centroid;
using content::cornerAfter;
using content::Corners;
using content::hasCorner;
using content::IndexLists;
using content::Mesh;
using content::shapeQuality;
using content::Triangle;
using content::bake::Cage;
using content::bake::CageVertex;
using content::bake::Chart;
using content::bake::ChartHint;
using content::bake::ChartPlan;
using content::bake::Influences;

} // namespace froblins::sculpt
