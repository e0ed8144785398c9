#pragma once

#include "app/demo/live_scene.hpp"

namespace froblins::app {

/// What the user has done to a scene, so that it can be marked, undone, or carried over to a new crowd. The scene
/// must be a simulation, with no frame in flight when a place is added or undone.
class EditHistory {
public:
    struct Edit {
        std::string_view name; ///< Must outlive the history
        std::optional<content::Place> place;
        content::PlaceUndo placeUndo;
        std::vector<content::Hazard> hazardsBefore; ///< If it is no place
        std::int64_t step = 0;                      ///< Of the crowd, when it was made
    };

    void addPlace(LiveScene& scene, std::string_view name, const content::Place& place);
    /// With `continues`, it is part of the latest edit if that has the same name, as the moves of a drag are.
    void setHazards(LiveScene& scene, std::string_view name, std::vector<content::Hazard> hazards, bool continues);
    /// There must be an edit. Returns it.
    Edit undo(LiveScene& scene);

    /// Makes the same edits in a new world on the same ground, and returns their history there.
    EditHistory carriedOver(LiveScene& from, content::World& to) const;

    std::span<const Edit> edits() const { return edits_; }

private:
    std::vector<Edit> edits_;
};

} // namespace froblins::app
