#include "content/patrol.hpp"

#include <algorithm>

namespace froblins::content {

Hazard withClosedPatrol(Hazard hazard) {
    if (!hazard.patrol.empty()) {
        hazard.patrol.push_back(hazard.position);
    }
    return hazard;
}

void patrol(Hazard& hazard, float seconds) {
    float round = 0.0F;
    for (std::size_t leg = 0; leg < hazard.patrol.size(); ++leg) {
        round += glm::distance(hazard.patrol[leg], hazard.patrol[(leg + 1) % hazard.patrol.size()]);
    }
    float metres = round > 0.0F ? std::fmod(hazard.speed * seconds, round) : hazard.speed * seconds;
    for (std::size_t leg = 0; leg <= hazard.patrol.size() && !hazard.patrol.empty(); ++leg) {
        const float toGo = glm::distance(hazard.position, hazard.patrol.front());
        if (metres < toGo) {
            hazard.position = glm::mix(hazard.position, hazard.patrol.front(), metres / toGo);
            return;
        }
        metres -= toGo;
        hazard.position = hazard.patrol.front();
        std::ranges::rotate(hazard.patrol, hazard.patrol.begin() + 1);
    }
}

} // namespace froblins::content
