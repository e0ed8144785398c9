// How an agent's state is packed: three uvec4 texels, at the agent's index in the table of bodies and in two layers of
// the table of states.
//
//   body             what neighbours see
//                    x, y: position   z: bits 0-25 velocity, 26-31 route
//                    w: bits 0-15 preferred direction, 16-26 radius, 27-30 precedence, 31 whether it is absent
//   behaviour state  x: steering velocity   y: bits 0-15 timer, 16-23 stall, 24-31 route
//                    z: bits 0-15 steps until hungry, 16-31 until tired
//                    w: bits 0-15 speed, 16-23 other route, 24 whether its routes' nodes are cell corners
//   render state     the last four words of Agent. Its status also has the state in bits 12-15, the flags of
//                    behaviour.h, and the course: its turn in bits 18-24, and 1 - its speed scale in 25-31.
//                    Until the agent enters, its odometer holds the step at which it is due
//
// crowd/agent_states.cpp packs the first state; body.glsl and agent_state.glsl unpack and pack it from then on.
#ifndef FROBLINS_AGENT_STATE_H
#define FROBLINS_AGENT_STATE_H

#include "shaders/crowd/behaviour.h"

SHARED_BEGIN

// A step moves each agent to its sorted index, so each part has two layers, which swap roles.
SHARED_CONST int kBehaviourLayers = 0;
SHARED_CONST int kRenderLayers = 2;
SHARED_CONST uint kAgentLayerCount = 4u;
SHARED_CONST int kFirstBodyLayer = 1; // where the agents are placed

// Fixed-point scales.
SHARED_CONST float kUnitsPerMetrePerSecond = 1024.0f;
SHARED_CONST float kBodyUnitsPerMetrePerSecond = 200.0f;
SHARED_CONST float kRadiusUnitsPerMetre = 1000.0f;
SHARED_CONST float kDirectionUnits = 127.0f;

SHARED_CONST uint kNoRoute = 63u;
SHARED_CONST uint kAbsentBit = 1u << 31u;

SHARED_END

#endif
