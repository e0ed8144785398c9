#pragma once

#include "sculpt/piece.hpp"

namespace froblins::sculpt {

Piece bodyPiece();
Piece eyesPiece();
Piece lidsPiece();

/// A prop is modelled about its bone's pivot, where it is held, with its length along +Y.
Piece pickaxePiece(); ///< Its point is towards +Z
Piece nuggetPiece();
Piece mushroomPiece();

/// What only some individuals wear.
Piece hatPiece();
Piece packPiece();
Piece beardPiece();

inline std::vector<Piece> froblinPieces() {
    return {bodyPiece(),     eyesPiece(), lidsPiece(), pickaxePiece(), nuggetPiece(),
            mushroomPiece(), hatPiece(),  packPiece(), beardPiece()};
}

} // namespace froblins::sculpt
