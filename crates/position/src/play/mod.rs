//! Playing against the computer.

mod pile_move;
