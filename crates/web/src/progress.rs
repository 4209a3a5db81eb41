//! Proved bounds, which the page shows during long work.

use remoteness::{Budget, Progress};
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    /// The worker's function that passes them on to the page.
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(text: &str);
}

pub(crate) fn reporting(budget: Budget) -> Budget {
    budget.with_progress(|progress| {
        if let Progress::Bounds(low, high) = progress {
            report_progress(&format!("The remoteness is at least {low} and at most {high}."));
        }
    })
}
