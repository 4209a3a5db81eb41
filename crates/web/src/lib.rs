//! The WebAssembly part of the page. It holds no mathematics.
//!
//! It keeps nothing between two requests, so the page can stop any work by ending its worker.
//! `page/protocol.ts` has the types of the requests and the replies.
#![cfg(feature = "page")]

mod games;
mod picture;
mod play;
mod progress;
mod see;
mod solve;

use remoteness::Error;
use remoteness_frontend::explained;
use serde::Deserialize;
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Request {
    Games,
    Line {
        line: String,
    },
    Solve {
        line: String,
    },
    OptimalPlay {
        line: String,
    },
    Turn(play::Request),
    Preview {
        #[serde(flatten)]
        game: play::Request,
        text: String,
    },
    Reply(play::Request),
    Hint(play::Request),
    Map(see::Request),
}

/// Answers a request in JSON. A failure is an object with the one field `error`.
#[wasm_bindgen]
pub fn reply(request: &str) -> String {
    let replied = match serde_json::from_str(request) {
        Ok(Request::Games) => games::list(),
        Ok(Request::Line { line }) => solve::conventions(&line),
        Ok(Request::Solve { line }) => solve::answer(&line),
        Ok(Request::OptimalPlay { line }) => solve::optimal_play(&line),
        Ok(Request::Turn(request)) => play::turn(&request),
        Ok(Request::Preview { game, text }) => play::preview(&game, &text),
        Ok(Request::Reply(request)) => play::reply(&request),
        Ok(Request::Hint(request)) => play::hint(&request),
        Ok(Request::Map(request)) => see::map(&request),
        Err(error) => Err(Error::Io(error.into())),
    };
    let message =
        |error| if let Error::Stopped(stop) = error { explained(&stop) } else { error.to_string() };
    replied.unwrap_or_else(|error| json!({ "error": message(error) })).to_string()
}
