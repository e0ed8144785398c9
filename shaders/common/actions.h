// What a character can be seen doing. The crowd picks an action; the character maps it to a clip.
#ifndef FROBLINS_ACTIONS_H
#define FROBLINS_ACTIONS_H

#include "shaders/common/shared.h"

SHARED_BEGIN

SHARED_CONST uint kActionIdle = 0u;
SHARED_CONST uint kActionWalk = 1u;
SHARED_CONST uint kActionRun = 2u;
SHARED_CONST uint kActionCarry = 3u;
SHARED_CONST uint kActionMine = 4u;
SHARED_CONST uint kActionEat = 5u;
SHARED_CONST uint kActionSleep = 6u;
SHARED_CONST uint kActionCount = 7u;

SHARED_END

#endif
