//! What is proved so far, which the page shows during long work.

use std::sync::{Arc, Mutex, PoisonError};

use remoteness::{Answer, Budget, Progress};
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    /// The worker's function that passes it on to the page.
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(text: &str);
}

/// What is known of the answer in sentences, and the latest bounds.
#[derive(Clone, Default)]
pub(crate) struct Reporter(Arc<Mutex<[String; 2]>>);

impl Reporter {
    fn set(&self, index: usize, text: String) {
        let mut texts = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        texts[index] = text;
        report_progress(texts.join("\n").trim());
    }

    pub(crate) fn watching(&self, budget: Budget) -> Budget {
        let reporter = self.clone();
        budget.with_progress(move |progress| {
            if let Progress::Bounds(low, high) = progress {
                reporter.set(1, format!("The remoteness is at least {low} and at most {high}."));
            }
        })
    }

    /// A new answer has all the bounds so far.
    pub(crate) fn report(&self, known: &Answer) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)[1].clear();
        self.set(0, known.to_string());
    }
}
