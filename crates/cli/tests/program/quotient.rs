//! `remoteness quotient`.

use serde_json::json;

use crate::run::run;

#[test]
fn json_has_the_figures_and_the_monoid() {
    for (arguments, status, figures) in [
        ("kayles", 0, json!([40, 9, 71, 12])),
        ("kayles --to-heap 24 --misere", 0, json!([24, 8, null, null])),
        ("octal --code 0.3122 --step-limit 10^6", 3, json!([52, 10, null, null])),
        ("lasker --to-heap 5", 0, json!([10, 2, null, null])),
    ] {
        let ran = run(&format!("quotient {arguments} --json"), "");
        let answer = &ran.json()[0];
        let found =
            ["order", "p_portion", "preperiod", "period"].map(|field| answer[field].clone());
        assert_eq!((ran.status, json!(found)), (Some(status), figures), "{arguments}");
        assert_eq!(answer["stopped"].is_string(), status == 3);
        let length = |field: &str| answer[field].as_array().unwrap().len() as u64;
        assert_eq!(answer["order"], length("table"));
        assert_eq!(answer["p_portion"], length("p_elements"));
        assert_eq!(answer["heaps"], length("pretending") - 1);
    }
    let ran = run("quotient euclid", "");
    assert!(ran.status == Some(2) && ran.err.contains("take-and-break"), "{}", ran.err);
}
