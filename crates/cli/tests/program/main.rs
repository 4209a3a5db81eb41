//! The program, run as a user runs it. The tests use `sh` and signals, so they need Unix.
#![cfg(unix)]

mod advice;
mod commands;
mod files;
mod manual;
mod play;
mod prove;
mod quotient;
mod regions;
mod release;
mod rules;
mod run;
mod signals;
mod solve;
mod spelling;
mod table;
