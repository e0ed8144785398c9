#include "app/demo/edit_history.hpp"

#include "content/patrol.hpp"

namespace froblins::app {
namespace {

std::int64_t stepOf(LiveScene& scene) {
    return static_cast<std::int64_t>(scene.crowd().stepCount());
}

} // namespace

void EditHistory::addPlace(LiveScene& scene, std::string_view name, const content::Place& place) {
    edits_.push_back({.name = name, .place = place, .placeUndo = scene.addPlace(place)});
}

void EditHistory::setHazards(LiveScene& scene, std::string_view name, std::vector<content::Hazard> hazards,
                             bool continues) {
    if (!continues || edits_.empty() || edits_.back().name != name) {
        edits_.push_back({.name = name, .hazardsBefore = scene.crowd().hazards(), .step = stepOf(scene)});
    }
    scene.simulation()->setHazards(std::move(hazards));
}

EditHistory::Edit EditHistory::undo(LiveScene& scene) {
    Edit edit = std::move(edits_.back());
    edits_.pop_back();
    if (edit.place) {
        scene.removePlace(edit.placeUndo);
        return edit;
    }
    // Those on patrol have walked on since then.
    std::vector<content::Hazard> hazards = edit.hazardsBefore;
    for (content::Hazard& hazard : hazards) {
        content::patrol(hazard, static_cast<float>(stepOf(scene) - edit.step) * shared::kStepSeconds);
    }
    scene.simulation()->setHazards(std::move(hazards));
    return edit;
}

EditHistory EditHistory::carriedOver(LiveScene& from, content::World& to) const {
    to.hazards = from.crowd().hazards();
    EditHistory history = *this;
    for (Edit& edit : history.edits_) {
        edit.step -= stepOf(from);
        if (edit.place) {
            edit.placeUndo = content::addPlace(to, *edit.place);
        }
    }
    return history;
}

} // namespace froblins::app
